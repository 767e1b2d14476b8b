import { errors, type TemplateError } from "../../tree/index.js";
import type { AnyTagFunction, Filter, Library, TagToken } from "../library/index.js";

/** The tags and filters that one template can use: the built-in ones, and what it has loaded so far. */
export class Vocabulary {
  /** Latest first, as a later library wins. */
  readonly #loaded: Library[];

  constructor(
    builtins: readonly Library[],
    readonly libraries: ReadonlyMap<string, Library>,
  ) {
    this.#loaded = builtins.toReversed();
  }

  load(library: Library): void {
    const index = this.#loaded.indexOf(library);
    if (index !== -1) this.#loaded.splice(index, 1);
    this.#loaded.unshift(library);
  }

  filter(name: string): Filter | undefined {
    return this.#loaded.find((library) => library.filters.has(name))?.filters.get(name);
  }

  tag(token: TagToken): AnyTagFunction | undefined {
    const library = this.#loaded.find(({ tags }) => tags.has(token.name));
    const parse = library?.tags.get(token.name);
    if (library?.givesWay === false) return parse;
    const families = this.#loaded.flatMap(({ family }) => (family?.owns(token.name) ? [family] : []));
    const family = families.length > 1 ? (families.find((each) => each.knows(token)) ?? families[0]) : families[0];
    return family?.parse ?? parse;
  }

  hasRichArguments(name: string): boolean {
    const has = (library: Library): boolean => library.tags.has(name) && !library.givesWay;
    const library = this.#loaded.find(has) ?? [...this.libraries.values()].find(has);
    if (library !== undefined) return library.richTags.has(name);
    return [...this.#loaded, ...this.libraries.values()].some((each) => each.family?.owns(name));
  }

  unknownFilter(name: string): TemplateError {
    const known = this.#loaded.flatMap((library) => [...library.filters.keys()]);
    return errors.unknownFilter(
      name,
      known,
      this.#libraryThat((library) => library.filters.has(name)),
    );
  }

  unknownTag(name: string, endNames: readonly string[]): TemplateError {
    const known = this.#loaded.flatMap((library) => [...library.tags.keys(), ...(library.family?.names() ?? [])]);
    const home = this.#libraryThat((library) => library.tags.has(name) || library.family?.owns(name) === true);
    return errors.unknownTag(name, [...endNames, ...known], home);
  }

  #libraryThat(has: (library: Library) => boolean): string | undefined {
    return [...this.libraries].find(([, library]) => has(library))?.[0];
  }
}
