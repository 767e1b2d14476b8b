import { combineAttributes, errors, formatEntries } from "../../../tree/index.js";
import type { TagNode, TagToken } from "../../library/index.js";
import type { Parser } from "../../parse/index.js";
import { type CollectedArguments, isGroup } from "../../runtime/index.js";
import { dictEntries, isDict, isText, isTruthy, repr, toText } from "../../values/index.js";

type Entry = [string, unknown];

/** Other values print as a template prints them, which for a list or a float is not JavaScript's way. */
function asAttribute([name, value]: readonly [unknown, unknown]): Entry {
  const isStructured = name === "class" || name === "style";
  const isKept = isStructured || value === null || value === undefined || typeof value === "boolean" || isText(value);
  return [toText(name), isKept ? value : toText(value)];
}

/** `hx-on:click=…` was read as the group `hx-on`, but is one attribute's name. */
function asAttributes([name, value]: readonly [unknown, unknown]): Entry[] {
  if (!isGroup(value) || name === "class" || name === "style") return [asAttribute([name, value])];
  return Object.entries(value).map(([key, item]) => asAttribute([`${name}:${key}`, item]));
}

export function entriesOf(value: unknown, tag = "html_attrs"): Entry[] {
  if (isDict(value)) return dictEntries(value).flatMap(asAttributes);
  if (!isTruthy(value)) return [];
  throw errors.invalidValue(`{% ${tag} %} takes dicts of attributes, not ${repr(value)}.`);
}

export function htmlAttrsTag(token: TagToken, parser: Parser): TagNode {
  const { list } = parser.arguments([]);
  const given = parser.expose({ text: token.contents, value: { kind: "arguments", list }, missing: "blank" });
  return {
    render(context) {
      const { args, entries } = context.resolve(given) as CollectedArguments;
      if (args.length > 2)
        throw errors.syntax("{% html_attrs %} takes at most two dicts: the attributes and their defaults.");
      let attrs = args[0];
      let defaults = args[1];
      const extras: Entry[] = [];
      for (const entry of entries) {
        if (entry[0] === "attrs") attrs = entry[1];
        else if (entry[0] === "defaults") defaults = entry[1];
        else extras.push(...asAttributes(entry));
      }
      const base = entriesOf(defaults).concat(entriesOf(attrs));
      return formatEntries(combineAttributes(base.length === 0 ? extras : [...new Map(base), ...extras]));
    },
  };
}
