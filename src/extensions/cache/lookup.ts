import { andThen, type MaybePromise, type Recording, type TrackedInputs } from "../../tree/index.js";
import { keyOf } from "./key.js";
import { type Claimant, isLease, type Lease, type SharedCache } from "./shared-cache.js";

/**
 * One use of a cached component, from its lookup to the storing of its HTML. As with HTTP's Vary, its key
 * leads to the names of the outer inputs that earlier renders read, and their values lead to the HTML.
 */
export class Lookup {
  #lease: Lease | undefined;
  #known: readonly string[] = [];

  constructor(
    private readonly cache: SharedCache,
    private readonly key: string,
    /** `undefined` where the user's key answers for them. */
    private readonly inputs: TrackedInputs | undefined,
    private readonly claimant: Claimant,
  ) {}

  find(key = this.key): MaybePromise<Recording | undefined> {
    return andThen(this.cache.claim(key, this.claimant), (claim) => {
      if (isLease(claim)) this.#lease = claim;
      else if (claim.recording !== undefined) return claim.recording;
      else if (key === this.key) {
        this.#known = claim.inputs;
        const varied = this.#keyWith(claim.inputs);
        return varied === undefined ? undefined : this.find(varied);
      }
      return undefined;
    });
  }

  /** `record` is `undefined` for a render that failed. */
  finish(record: (() => Recording) | undefined, seconds: number): void {
    const lease = this.#lease;
    if (lease === undefined) return;
    try {
      if (record === undefined) lease.release();
      else this.#store(lease, record, seconds);
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  #store(lease: Lease, record: () => Recording, seconds: number): void {
    const read = this.inputs === undefined ? [] : this.inputs.names();
    if (read?.every((name) => this.#known.includes(name))) {
      lease.release({ recording: record() }, seconds);
      return;
    }
    const inputs = [...new Set([...this.#known, ...(read ?? [])])].sort();
    const varied = read && this.#keyWith(inputs);
    if (varied === undefined) {
      lease.decline();
      return;
    }
    this.cache.put(varied, { recording: record() }, seconds);
    if (this.#known.length === 0) lease.release({ inputs }, seconds);
    else {
      this.cache.put(this.key, { inputs }, seconds);
      lease.release();
    }
  }

  #keyWith(names: readonly string[]): string | undefined {
    try {
      return keyOf([this.key, names.map((name) => [name, this.inputs?.valueOf(name)])]);
    } catch {
      // A getter failed. Whether that matters is for the render to find out.
      return undefined;
    }
  }
}
