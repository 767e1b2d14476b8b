import { type AnyComponent, ownText } from "../../tree/index.js";
import { shortDigestOf } from "./key.js";

// Components that are defined for one request could fill the memory. One that is not noted gets a random key.
const MOST_NOTED = 5000;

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
    this.#sources.set(component, { digest: shortDigestOf(sources), byName: new Map() });
  }

  of(component: AnyComponent, name: string): string | undefined {
    const source = this.#sources.get(component);
    if (source === undefined) return undefined;
    let identity = source.byName.get(name);
    if (identity === undefined) {
      const key = ownText(`${source.digest} ${name}`);
      const twin = this.#first.get(key);
      const isFirst = twin === undefined && this.#first.size < MOST_NOTED;
      identity = { key: isFirst ? key : crypto.randomUUID() };
      if (isFirst) this.#first.set(key, identity);
      else if (twin?.key === key) twin.key = crypto.randomUUID();
      source.byName.set(name, identity);
    }
    return identity.key;
  }
}
