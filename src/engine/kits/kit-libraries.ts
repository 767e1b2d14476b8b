import { Library, type TagFunction } from "../../django/index.js";
import type { Kit } from "./kit.js";

/** The tags and filters of a kit's libraries for the app. A tag there still includes the kit's own templates. */
function forApp(given: readonly unknown[], namePrefix: string): Library {
  const merged = new Library();
  for (const { filters, tags, richTags } of given.filter((each) => each instanceof Library)) {
    for (const [name, filter] of filters) merged.filters.set(name, filter);
    for (const [name, parse] of tags) {
      const prefixed: TagFunction = (...args) =>
        Object.assign((parse as TagFunction)(...args), { namePrefix }) as ReturnType<TagFunction>;
      // The type checker finds where a tag was defined through its function.
      merged.inlineTag(name, Object.setPrototypeOf(prefixed, parse), richTags.has(name) ? "rich" : "django");
    }
  }
  return merged;
}

/** What an app can load from a kit: its `builtins` as `acme`, and its library `ui` as `acme/ui`. */
export function librariesOf(key: string, { builtins, libraries }: Kit): [string, Library][] {
  const named = Object.entries(libraries).map(([name, library]) => [`${key}/${name}`, [library]] as const);
  return [[key, builtins] as const, ...named].map(([name, given]) => [name, forApp(given, `${key}/`)]);
}
