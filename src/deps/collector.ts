import type { Assets } from "./assets.js";
import { Labeller } from "./labeller.js";
import { KnownLabels } from "./labels.js";
import type { Content } from "./pieces.js";

const LOOK_BACK = 16;

/** A loop uses the same few components again and again. This keeps them off the list for less than a set costs. */
function isAmongLatest(assets: Assets, entries: readonly unknown[]): boolean {
  const oldest = Math.max(0, entries.length - LOOK_BACK);
  for (let index = entries.length - 1; index >= oldest; index--) if (entries[index] === assets) return true;
  return false;
}

/**
 * Gathers assets in the order of the page. A part of the page that renders later than its
 * neighbours reserves a branch first, so the order never depends on which part ran first.
 */
export class Collector {
  #entries: (Assets | Collector)[] | undefined;
  readonly #root: Collector;
  /** Shared by all branches of a render. */
  readonly labels: KnownLabels;
  /** How many entries are known to be no branch. */
  #flat = 0;
  /** On the root: hears of what any branch gathers. */
  onAdd: ((assets: Assets) => void) | undefined = undefined;

  constructor(root?: Collector) {
    this.#root = root ?? this;
    this.labels = root?.labels ?? new KnownLabels();
  }

  /** That of the whole render. */
  get root(): Collector {
    return this.#root;
  }

  /** The HTML of an output that is complete, with its labels. On a branch, that is a part of the page. */
  finish(content: Content): string {
    const isPart = this.#root !== this;
    if (typeof content === "string") return isPart ? content : this.labels.repair("", content);
    const labeller = new Labeller(this.labels, isPart);
    return labeller.label(content) + labeller.end();
  }

  add(assets: Assets): void {
    if (this.#entries === undefined) this.#entries = [assets];
    else if (assets.kind !== "call" && isAmongLatest(assets, this.#entries)) return;
    else this.#entries.push(assets);
    this.labels.add(assets);
    this.#root.onAdd?.(assets);
  }

  branch(): Collector {
    const branch = new Collector(this.#root);
    this.#entries ??= [];
    this.#entries.push(branch);
    return branch;
  }

  /** Forgets what was gathered, for a part of the page that was thrown away. */
  clear(): void {
    this.#entries = undefined;
  }

  /** For a finished part that only a replay shows, which pushes to the portals by itself. */
  removePushes(): void {
    this.#entries = this.list().filter(({ kind }) => kind !== "push");
  }

  /** Keeps what the branches have gathered and lets them go, once nothing more is written to them. */
  flatten(): void {
    const entries = this.#entries ?? [];
    const latest = new Collector();
    latest.#entries = entries.splice(this.#flat);
    for (const assets of latest.list()) if (!isAmongLatest(assets, entries)) entries.push(assets);
    this.#flat = entries.length;
  }

  /** Everything gathered here and in the branches, each once. */
  list(skipped?: ReadonlySet<Collector>): Assets[] {
    const first = this.#entries?.[0];
    if (first === undefined) return [];
    if (this.#entries?.length === 1 && !(first instanceof Collector)) return [first];
    const found = new Set<Assets>();
    // No recursion, as each pause of a long loop is a branch of the one before.
    const pending: (Assets | Collector)[] = [this];
    for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
      if (!(entry instanceof Collector)) found.add(entry);
      else if (!skipped?.has(entry)) for (const inner of entry.#entries?.toReversed() ?? []) pending.push(inner);
    }
    return [...found];
  }
}
