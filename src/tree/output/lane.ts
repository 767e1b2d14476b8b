import type { Output } from "./output.js";

/** A part of a stream that the browser may be told to replace: a placeholder, or the content of an error fallback. */
export class Exchange {
  /** Set once it is whole. */
  replacement: Output | undefined = undefined;
  /** What will be the replacement, while it is being written. */
  coming: Output | undefined = undefined;
  isDropped = false;
  /** The exchanges in its content, whose failure it would catch. */
  readonly inner: Exchange[] = [];

  get mayChange(): boolean {
    return this.coming !== undefined || this.inner.some(({ coming, isDropped }) => coming !== undefined && !isDropped);
  }
}

/** What an output belongs to if it goes to a stream as it is, and not into a text first. */
export class Lane {
  constructor(
    /** Tells the stream's reader that there may be more to read. */
    readonly wake: () => void,
    /** Hears of a late part that has failed. */
    readonly fail: (error: unknown) => void,
    /** The reader sees this output while it is written, so a loop in it can wait for the reader. */
    readonly isPaced: boolean,
    /** The error fallbacks around it. */
    readonly guards: readonly Exchange[] = [],
  ) {}

  /** For a part that the reader gets only once it is whole. */
  held(fail = this.fail, guards = this.guards): Lane {
    return new Lane(this.wake, fail, false, guards);
  }
}

/** Lets a loop wait until the reader has taken all that it wrote. */
export interface Pace {
  onRead: (() => void) | undefined;
}
