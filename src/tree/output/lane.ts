import type { Lifetime } from "../context/index.js";
import type { Output } from "./output.js";

/**
 * A part of a stream that the browser may be told to replace. `first` is a placeholder or the content of an error
 * fallback, and `second` is the deferred content or the fallback.
 */
export class Exchange {
  isReplaced = false;
  markReadable = (): void => {};
  /** Resolves when `current` is whole. */
  readonly readable = new Promise<void>((resolve) => (this.markReadable = resolve));
  readonly #lane: Lane;
  readonly #lifetime: Lifetime;
  /** For an error fallback: the exchanges in its content that may still fail. */
  readonly #inner = new Set<Exchange>();
  readonly #listeners: (() => void)[] = [];
  /** Set while `second` is being written. */
  #stopWatching: (() => void) | undefined;

  /** Only an error fallback has `onDeferredFailure`. */
  constructor(
    readonly first: Output,
    readonly second: Output,
    around: Output,
    readonly onDeferredFailure?: (error: unknown) => void,
  ) {
    this.#lane = around.lane as Lane;
    this.#lifetime = around.lifetime;
  }

  get isDeferred(): boolean {
    return this.onDeferredFailure === undefined;
  }

  get current(): Output {
    return this.isReplaced ? this.second : this.first;
  }

  /** The content around it was thrown away. */
  get isDropped(): boolean {
    return this.#lifetime.isOver;
  }

  get mayChange(): boolean {
    return this.#stopWatching !== undefined || this.#inner.size > 0;
  }

  whenSettled(listener: () => void): void {
    if (this.mayChange) this.#listeners.push(listener);
    else listener();
  }

  /** Notes that `second` is being written. */
  expect(): void {
    if (this.isDropped) return;
    for (const guard of this.#lane.guards) guard.#inner.add(this);
    this.#stopWatching = this.#lifetime.onEnd(() => this.giveUp());
  }

  /** For when `second` is whole. */
  replace(): void {
    this.isReplaced = true;
    this.first.drop();
    this.markReadable();
    this.#stopExpecting();
  }

  /** For when `second` has failed, or is no longer wanted. */
  giveUp(): void {
    if (this.isReplaced) return;
    this.second.drop();
    this.#stopExpecting();
  }

  #stopExpecting(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    for (const each of [this, ...this.#lane.guards]) {
      each.#inner.delete(this);
      if (!each.mayChange) for (const listener of each.#listeners.splice(0)) listener();
    }
    this.#lane.stream.wake();
  }
}

/** What all the outputs of one stream share. */
interface Stream {
  readonly mayDefer: boolean;
  /** How many parts are being written that have no place in the HTML. The stream ends only after them. */
  asides: number;
  /** Tells the reader that there may be more to read. */
  wake(): void;
  /** Takes a failure that the rest of the page can do without. */
  report(error: unknown): void;
}

/** An output's link to a stream. An output that is captured as text has none. */
export class Lane {
  constructor(
    readonly stream: Stream,
    /** Called with the error of a late part that fails. */
    readonly fail: (error: unknown) => void,
    /** The reader sees this output while it is written, so a loop in it can wait for the reader. */
    readonly isPaced: boolean,
    /** The error fallbacks around it. */
    readonly guards: readonly Exchange[] = [],
  ) {}

  /** The lane for a part that the reader gets only once all of it is written. */
  held(fail = this.fail, guards = this.guards): Lane {
    return new Lane(this.stream, fail, false, guards);
  }

  /** The failure of a deferred part goes to the nearest error fallback. With none, it is only reported. */
  failDeferred(error: unknown): void {
    (this.guards.at(-1)?.onDeferredFailure ?? this.stream.report)(error);
  }
}

/** Lets a loop wait until the reader has taken all that it wrote. */
export interface Pace {
  onRead: (() => void) | undefined;
}
