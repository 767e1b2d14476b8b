import type { AnyComponent } from "../../tree/index.js";
import { keyOf } from "./key.js";

interface Identity {
  key: string;
}

/**
 * What stands for a component in keys: its name and its source, which are the same in every process.
 * Components from one factory can have both in common and still differ, so those get a random key each.
 */
export class Identities {
  readonly #sources = new WeakMap<AnyComponent, { digest: string; byName: Map<string, Identity> }>();
  readonly #first = new Map<string, Identity>();

  add(component: AnyComponent, sources: readonly string[]): void {
    this.#sources.set(component, { digest: keyOf(sources) as string, byName: new Map() });
  }

  of(component: AnyComponent, name: string): string | undefined {
    const source = this.#sources.get(component);
    if (source === undefined) return undefined;
    let identity = source.byName.get(name);
    if (identity === undefined) {
      const key = `${source.digest} ${name}`;
      const twin = this.#first.get(key);
      identity = { key: twin === undefined ? key : crypto.randomUUID() };
      if (twin === undefined) this.#first.set(key, identity);
      else if (twin.key === key) twin.key = crypto.randomUUID();
      source.byName.set(name, identity);
    }
    return identity.key;
  }
}
