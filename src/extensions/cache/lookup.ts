import { andThen, type KeyInputs, type MaybePromise, type Recording } from "../../tree/index.js";
import { Key } from "./key.js";
import { type Claimant, isLease, type Lease, type SharedCache } from "./shared-cache.js";
import type { Entry } from "./store.js";

/** Hashing all inputs after each of very many waits would cost more than the cache saves. */
const MOST_CHECKS = 32;

/**
 * One use of a cached component, from its lookup to the storing of its HTML. As with HTTP's Vary, its key
 * leads to the names of the outer inputs that earlier renders read, and their values lead to the HTML.
 */
export class Lookup {
  #lease: Lease | undefined;
  #known: readonly string[] = [];
  /** The text of each outer input, from when it was first read. */
  #asRead: Map<string, string | undefined> | undefined;
  /** Other code changed an input during the render, so no key stands for the HTML. */
  #hasChanged = false;
  #checks = 0;
  readonly #cache: SharedCache;
  /** The text of the key when the use began. */
  #key: string | undefined;
  /** Makes the key from the props as they are now. */
  readonly #keyNow: () => Key;
  readonly #inputs: KeyInputs;
  readonly #claimant: Claimant;

  constructor(cache: SharedCache, keyNow: () => Key, inputs: KeyInputs, claimant: Claimant) {
    this.#cache = cache;
    this.#keyNow = keyNow;
    this.#inputs = inputs;
    this.#claimant = claimant;
  }

  find(): MaybePromise<Recording | undefined> {
    const key = this.#keyNow();
    this.#key = key.text;
    if (this.#key === undefined) return undefined;
    this.#inputs.watch(this);
    return andThen(this.#cache.claim(this.#key, this.#claimant), (claim) =>
      isLease(claim) || claim.recording !== undefined ? this.#take(claim) : this.#findVaried(key, claim.inputs),
    );
  }

  onFirstRead(name: string): void {
    this.#asRead ??= new Map();
    if (!this.#asRead.has(name)) this.#asRead.set(name, this.#textOf(name));
  }

  onResume(): void {
    if (this.#checks++ < MOST_CHECKS) this.#check();
  }

  /** `record` is `undefined` for a render that failed. */
  finish(record: (() => Recording) | undefined, seconds: number): void {
    const lease = this.#lease;
    if (lease === undefined) return;
    try {
      const key = record && this.#check();
      if (record === undefined || key === undefined) lease.release();
      else this.#store(lease, key, record(), seconds);
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  #take(claim: Entry | Lease): Recording | undefined {
    if (!isLease(claim)) return claim.recording;
    this.#lease = claim;
    return undefined;
  }

  #findVaried(key: Key, names: readonly string[]): MaybePromise<Recording | undefined> {
    this.#known = names;
    const varied = this.#vary(key, names);
    if (varied === undefined) return undefined;
    const found = andThen(this.#cache.claim(varied, this.#claimant), (claim) => this.#take(claim));
    // A hit that is at hand reads nothing more.
    if (this.#lease !== undefined || found instanceof Promise) for (const name of names) this.onFirstRead(name);
    return found;
  }

  /** Gives the key, unless an input has changed. */
  #check(): Key | undefined {
    if (this.#hasChanged) return undefined;
    const key = this.#keyNow();
    this.#hasChanged =
      key.text !== this.#key || [...(this.#asRead ?? [])].some(([name, text]) => this.#textOf(name) !== text);
    return this.#hasChanged ? undefined : key;
  }

  #store(lease: Lease, key: Key, recording: Recording, seconds: number): void {
    const read = this.#inputs.hasLostIds(recording) ? undefined : this.#inputs.names();
    const inputs = [...new Set([...this.#known, ...(read ?? [])])].sort();
    const text = inputs.length === 0 ? this.#key : this.#vary(key, inputs);
    if (read === undefined || text === undefined || recording.isPersonal) {
      lease.decline();
      return;
    }
    key.ifOutdated(() => this.#cache.drop(text));
    if (inputs.length === this.#known.length) {
      lease.release({ recording }, seconds);
      return;
    }
    this.#cache.put(text, { recording }, seconds);
    if (this.#known.length === 0) lease.release({ inputs }, seconds);
    else {
      this.#cache.put(this.#key as string, { inputs }, seconds);
      lease.release();
    }
  }

  #textOf(name: string): string | undefined {
    return this.#vary(new Key("", this.#claimant.notes.large), [name]);
  }

  /** Goes on with the same key, as an outer input may be the very object that a prop is. */
  #vary(key: Key, names: readonly string[]): string | undefined {
    try {
      for (const name of names) key.add(name).addEach(this.#inputs.valuesOf(name) ?? []);
      return key.text;
    } catch {
      // A getter failed. Whether that matters is for the render to find out.
      return undefined;
    }
  }
}
