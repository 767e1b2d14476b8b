import { andThen, type MaybePromise, type Recording, type TrackedInputs } from "../../tree/index.js";
import { keyOf } from "./key.js";
import { type Claimant, isLease, type Lease, type SharedCache } from "./shared-cache.js";

/** Hashing all inputs after each of very many waits would cost more than the cache saves. */
const MOST_CHECKS = 32;

/**
 * One use of a cached component, from its lookup to the storing of its HTML. As with HTTP's Vary, its key
 * leads to the names of the outer inputs that earlier renders read, and their values lead to the HTML.
 */
export class Lookup {
  #lease: Lease | undefined;
  #known: readonly string[] = [];
  /** A digest of each outer input, from when it was first read. */
  readonly #asRead = new Map<string, string | undefined>();
  /** Other code changed an input during the render, so no key stands for the HTML. */
  #hasChanged = false;
  #checks = 0;
  readonly #cache: SharedCache;
  readonly #key: string;
  /** What `key` was made of. */
  readonly #parts: unknown;
  /** `undefined` where the user's key answers for them. */
  readonly #inputs: TrackedInputs | undefined;
  readonly #claimant: Claimant;

  constructor(cache: SharedCache, key: string, parts: unknown, inputs: TrackedInputs | undefined, claimant: Claimant) {
    this.#cache = cache;
    this.#key = key;
    this.#parts = parts;
    this.#inputs = inputs;
    this.#claimant = claimant;
    inputs?.watch({
      onFirstRead: (name) => this.#note(name),
      onResume: () => void (this.#checks++ < MOST_CHECKS && this.#check()),
    });
  }

  find(key = this.#key): MaybePromise<Recording | undefined> {
    return andThen(this.#cache.claim(key, this.#claimant), (claim) => {
      if (isLease(claim)) this.#lease = claim;
      else if (claim.recording !== undefined) return claim.recording;
      else if (key === this.#key) {
        this.#known = claim.inputs;
        const varied = this.#keyWith(claim.inputs);
        if (varied === undefined) return undefined;
        const found = this.find(varied);
        // A hit that is at hand reads nothing more.
        if (this.#lease !== undefined || found instanceof Promise) for (const name of claim.inputs) this.#note(name);
        return found;
      }
      return undefined;
    });
  }

  /** `record` is `undefined` for a render that failed. */
  finish(record: (() => Recording) | undefined, seconds: number): void {
    const lease = this.#lease;
    if (lease === undefined) return;
    try {
      if (record !== undefined) this.#check();
      if (record === undefined || this.#hasChanged) lease.release();
      else this.#store(lease, record(), seconds);
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  #note(name: string): void {
    if (!this.#asRead.has(name))
      this.#asRead.set(
        name,
        this.#digestOf(() => this.#inputs?.valueOf(name)),
      );
  }

  #check(): void {
    this.#hasChanged ||=
      keyOf(this.#parts) !== this.#key ||
      [...this.#asRead].some(([name, digest]) => this.#digestOf(() => this.#inputs?.valueOf(name)) !== digest);
  }

  #store(lease: Lease, recording: Recording, seconds: number): void {
    const read =
      this.#inputs === undefined ? [] : this.#inputs.hasLostIds(recording) ? undefined : this.#inputs.names();
    if (read?.every((name) => this.#known.includes(name))) {
      lease.release({ recording }, seconds);
      return;
    }
    const inputs = [...new Set([...this.#known, ...(read ?? [])])].sort();
    const varied = read && this.#keyWith(inputs);
    if (varied === undefined) {
      lease.decline();
      return;
    }
    this.#cache.put(varied, { recording }, seconds);
    if (this.#known.length === 0) lease.release({ inputs }, seconds);
    else {
      this.#cache.put(this.#key, { inputs }, seconds);
      lease.release();
    }
  }

  /** Of the parts themselves and not of their key, as an outer input may be the very object that a prop is. */
  #keyWith(names: readonly string[]): string | undefined {
    return this.#digestOf(() => [this.#parts, names.map((name) => [name, this.#inputs?.valueOf(name)])]);
  }

  #digestOf(read: () => unknown): string | undefined {
    try {
      return keyOf(read());
    } catch {
      // A getter failed. Whether that matters is for the render to find out.
      return undefined;
    }
  }
}
