import { errors, suggest } from "../../tree/index.js";
import { Library, type TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

function findLibrary(name: string, parser: Parser): Library {
  const { libraries } = parser.vocabulary;
  const library = libraries.get(name);
  if (library === undefined) throw errors.unknownLibrary(name, libraries.keys());
  return library;
}

function pick(names: readonly string[], libraryName: string, parser: Parser): Library {
  const { tags, filters, richTags, family } = findLibrary(libraryName, parser);
  const picked = new Library();
  for (const name of names) {
    const [tag, filter] = [tags.get(name), filters.get(name)];
    if (tag !== undefined) picked.inlineTag(name, tag, richTags.has(name) ? "rich" : "django");
    if (filter !== undefined) picked.filters.set(name, filter);
    if (tag !== undefined || filter !== undefined) continue;
    if (family?.owns(name)) picked.family = family;
    else
      throw parser.error(
        `The library '${libraryName}' has no tag or filter '${name}'.${suggest(name, [...tags.keys(), ...filters.keys()])}`,
      );
  }
  return picked;
}

export function loadTag({ args, offset }: TagToken, parser: Parser): BuiltInTag {
  parser.loads.push({ offset, args });
  if (args.length >= 3 && args.at(-2) === "from")
    parser.vocabulary.load(pick(args.slice(0, -2), args.at(-1) as string, parser));
  else for (const name of args) parser.vocabulary.load(findLibrary(name, parser));
  return { type: "group", body: [] };
}
