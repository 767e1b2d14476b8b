import type { Output } from "./output.js";

/** A part of a stream that the browser may be told to replace: a placeholder, or the content of an error fallback. */
export class Exchange {
  /** The content that takes its place. Set once all of that is written. */
  replacement: Output | undefined = undefined;
  /** The replacement while it is still being written. */
  coming: Output | undefined = undefined;
  isDropped = false;
  /** For an error fallback: the exchanges inside its content. It is replaced if one of them fails. */
  readonly inner: Exchange[] = [];

  get mayChange(): boolean {
    return this.coming !== undefined || this.inner.some(({ coming, isDropped }) => coming !== undefined && !isDropped);
  }
}

/** An output's link to a stream. An output that is captured as text has none. */
export class Lane {
  constructor(
    /** Tells the stream's reader that there may be more to read. */
    readonly wake: () => void,
    /** Called with the error of a late part that fails. */
    readonly fail: (error: unknown) => void,
    /** The reader sees this output while it is written, so a loop in it can wait for the reader. */
    readonly isPaced: boolean,
    /** The error fallbacks around it. */
    readonly guards: readonly Exchange[] = [],
  ) {}

  /** The lane for a part that the reader gets only once all of it is written. */
  held(fail = this.fail, guards = this.guards): Lane {
    return new Lane(this.wake, fail, false, guards);
  }
}

/** Lets a loop wait until the reader has taken all that it wrote. */
export interface Pace {
  onRead: (() => void) | undefined;
}
