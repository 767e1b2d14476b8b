/** What one component needs in the browser. */
export interface Assets {
  readonly js?: string | undefined;
  readonly css?: string | undefined;
}

/**
 * Gathers assets in the order of the page. A part of the page that renders later than its
 * neighbours reserves a branch first, so the order never depends on which part ran first.
 */
export class Collector {
  #entries: (Assets | Collector)[] | undefined;

  add(assets: Assets): void {
    if (this.#entries === undefined) this.#entries = [assets];
    else if (this.#entries[this.#entries.length - 1] !== assets) this.#entries.push(assets);
  }

  branch(): Collector {
    const branch = new Collector();
    this.#entries ??= [];
    this.#entries.push(branch);
    return branch;
  }

  /** Forgets what was gathered, for a part of the page that was thrown away. */
  clear(): void {
    this.#entries = undefined;
  }

  /** Everything gathered here and in the branches, each once. */
  list(): Assets[] {
    const found = new Set<Assets>();
    this.#gather(found);
    return [...found];
  }

  #gather(found: Set<Assets>): void {
    if (this.#entries === undefined) return;
    for (const entry of this.#entries) {
      if (entry instanceof Collector) entry.#gather(found);
      else found.add(entry);
    }
  }
}
