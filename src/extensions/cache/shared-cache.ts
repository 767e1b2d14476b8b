import {
  type Abort,
  andThen,
  isThenable,
  type Lifetime,
  type MaybePromise,
  RecentMap,
  type Recording,
} from "../../tree/index.js";
import { type GuardedStore, within } from "./guarded-store.js";
import { digestOf } from "./key.js";
import type { LargeValues } from "./large-values.js";
import { type Entry, fromStored, toStored } from "./store.js";

// How long a render waits for another that is making the same entry, before it makes its own.
const LONGEST_JOIN = 10_000;

const LONGEST_PLAIN_KEY = 1000;

/** The render that was making an entry has been cancelled, or has thrown that part away. */
const LEFT = "left";

/** A miss. Its holder renders, and must then call one of these. */
export interface Lease {
  /** Hands an entry to those who wait, and stores it for `seconds`. With none, each of them renders. */
  release(entry?: Entry, seconds?: number): void;
  /** For HTML that belongs to one caller. Later renders of the key do not wait for each other in vain. */
  decline(): void;
}

/** What the cached parts of one render have in common. */
export interface RenderNotes {
  readonly abort: Abort | undefined;
  readonly large: LargeValues;
  /** Those that have proved to be this engine's own. */
  readonly fingerprints: Set<string | undefined>;
}

export interface Claimant {
  /** How many recordings are open around it. `undefined` if it cannot wait, as in a sync render. */
  readonly depth: number | undefined;
  readonly notes: RenderNotes;
  /** That of the content around it. Once it is over, the iterables inside are closed, so the HTML may be wrong. */
  readonly lifetime: Lifetime;
  accepts?(entry: Entry): boolean;
}

/** An entry that some render is making. */
interface Flight {
  readonly entry: Promise<Entry | typeof LEFT | undefined>;
  readonly depth: number;
}

/** A cache whose concurrent misses of one key render once, and in which an entry made from older sources is a miss. */
export class SharedCache {
  readonly #flights = new Map<string, Flight>();
  readonly #declined = new RecentMap<string, true>(1000);
  readonly #store: GuardedStore;
  readonly #fingerprint: (recording: Recording) => MaybePromise<string>;
  readonly #isSealed: boolean;

  /** `isSealed` hashes keys and gives entries a checksum, which a store that nothing else reaches can do without. */
  constructor(store: GuardedStore, fingerprint: (recording: Recording) => MaybePromise<string>, isSealed: boolean) {
    this.#isSealed = isSealed;
    this.#store = store;
    this.#fingerprint = fingerprint;
  }

  /** The entry, or a lease to make it. */
  claim(text: string, claimant: Claimant): MaybePromise<Entry | Lease> {
    const key = this.#keyFor(text);
    const hasLeft = claimant.notes.abort?.signal.aborted || claimant.lifetime.isOver;
    const depth = claimant.depth === undefined || this.#declined.has(key) || hasLeft ? undefined : claimant.depth;
    const flight = depth === undefined ? undefined : this.#flights.get(key);
    // A flight waits only for deeper ones, so no two can wait for each other.
    if (flight !== undefined && depth !== undefined && flight.depth >= depth) {
      const abandon = (): undefined => void this.#land(key, flight);
      return within(flight.entry, LONGEST_JOIN, abandon).then((entry) =>
        // The first to ask again takes over, and the others wait for that one.
        entry === LEFT ? this.claim(text, claimant) : (entry ?? this.#lease(key, undefined)),
      );
    }
    const found = this.#read(key, claimant);
    if (!isThenable(found)) return found ?? this.#lease(key, depth, claimant);
    const lease = this.#lease(key, depth, claimant);
    return found.then((entry) => {
      if (entry === undefined) return lease;
      lease.release(entry);
      return entry;
    });
  }

  put(text: string, entry: Entry, seconds: number): void {
    // Finished, so that a render of any depth may take it.
    this.#lease(this.#keyFor(text), Number.POSITIVE_INFINITY).release(entry, seconds);
  }

  /** A store need have no way to delete, so this leaves a value that is no entry. */
  drop(text: string): void {
    this.#store.set(this.#keyFor(text), {}, 1);
  }

  #keyFor(text: string): string {
    return this.#isSealed || text.length > LONGEST_PLAIN_KEY ? `djsx:${digestOf(text)}` : text;
  }

  #read(key: string, claimant: Claimant): MaybePromise<Entry | undefined> {
    return andThen(this.#store.get(key), (stored) => {
      const found = fromStored(stored, this.#isSealed);
      if (found === undefined || claimant.accepts?.(found) === false) return undefined;
      const { fingerprints } = claimant.notes;
      if (found.recording === undefined || fingerprints.has(found.fingerprint)) return found;
      return andThen(this.#fingerprint(found.recording), (own) =>
        fingerprints.add(own).has(found.fingerprint) ? found : undefined,
      );
    });
  }

  #write(key: string, entry: Entry, seconds: number): MaybePromise<unknown> {
    const ttl = Number.isFinite(seconds) ? Math.ceil(seconds * 1000) : undefined;
    return andThen(entry.recording && this.#fingerprint(entry.recording), (fingerprint) =>
      this.#store.set(key, toStored(entry, fingerprint, ttl, this.#isSealed), ttl),
    );
  }

  #lease(key: string, depth: number | undefined, claimant?: Claimant): Lease {
    let announce: ((entry: Entry | typeof LEFT | undefined) => void) | undefined;
    let flight: Flight | undefined;
    if (depth !== undefined && !this.#flights.has(key)) {
      const made = new Promise<Entry | typeof LEFT | undefined>((resolve) => (announce = resolve));
      const leave = (): typeof LEFT => {
        this.#land(key, flight);
        return LEFT;
      };
      flight = { depth, entry: claimant?.notes.abort?.race(made).catch(leave) ?? made };
      this.#flights.set(key, flight);
    }
    const release: Lease["release"] = (entry, seconds = 0) => {
      announce?.(entry === undefined && claimant?.lifetime.isCutShort ? LEFT : entry);
      if (entry !== undefined) this.#declined.delete(key);
      // The flight answers for the entry until the store has it.
      andThen(entry !== undefined && seconds > 0 && this.#write(key, entry, seconds), () => this.#land(key, flight));
    };
    const decline = (): void => {
      if (!claimant?.lifetime.isCutShort) this.#declined.set(key, true);
      release();
    };
    return { release, decline };
  }

  #land(key: string, flight: Flight | undefined): void {
    if (this.#flights.get(key) === flight) this.#flights.delete(key);
  }
}

export function isLease(claim: Entry | Lease): claim is Lease {
  return "release" in claim;
}
