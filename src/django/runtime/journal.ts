import { andThen, type Frame, type Lifetime } from "../../tree/index.js";
import { withRefusedSettled } from "../values/index.js";
import { settle } from "./settle.js";

type State = Map<unknown, unknown>;

interface SeenState {
  readonly real: State;
  /** What it held when the tag first asked for it. */
  readonly before: State;
  /** What a later attempt gets in its place. */
  copy: State | undefined;
}

/** What a tag has done so far, so that it can run again from its start with the same answers and no second effect. */
export class Journal {
  #results: unknown[] = [];
  #next = 0;
  #states: SeenState[] | undefined;

  get isReplaying(): boolean {
    return this.#next < this.#results.length;
  }

  replay(): unknown {
    return this.#results[this.#next++];
  }

  add(result: unknown): void {
    this.#next = this.#results.push(result);
  }

  hasSeen(real: State): boolean {
    return this.#states?.some((seen) => seen.real === real) === true;
  }

  /** The state as this attempt must find it: without the changes of the attempts before. */
  viewOf(real: State): State {
    const seen = this.#states?.find((each) => each.real === real);
    if (seen !== undefined) return seen.copy ?? real;
    this.#states ??= [];
    this.#states.push({ real, before: new Map(real), copy: undefined });
    return real;
  }

  rewind(): void {
    this.close();
    this.#next = 0;
    for (const seen of this.#states ?? []) seen.copy = new Map(seen.before);
  }

  /** Ends an attempt, and carries what it changed over to the real state. */
  close(): void {
    this.#next = this.#results.length;
    if (this.#states === undefined) return;
    for (const { real, before, copy } of this.#states) {
      for (const [key, value] of copy ?? []) if (before.get(key) !== value) real.set(key, value);
      for (const key of before.keys()) if (copy?.has(key) === false) real.delete(key);
    }
  }

  /** If the tag failed on a promise inside a value that it was given: a promise of when that value is mended. */
  settleRefused(thrown: unknown, render: Frame["render"], lifetime: Lifetime): Promise<void> | undefined {
    const mended = withRefusedSettled(thrown, this.#results);
    if (mended === undefined) return undefined;
    return Promise.resolve(
      andThen(settle(mended, render, lifetime), ([results]) => {
        this.#results = results as unknown[];
      }),
    );
  }
}
