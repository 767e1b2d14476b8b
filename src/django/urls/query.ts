import { errors } from "../../tree/index.js";
import { dictEntries, isDict, isQuery, isText, listsOf, lookup, repr, toList, toText } from "../values/index.js";
import { quote } from "./quote.js";

/** A query's values by key, in the order that the keys first came. */
export type Query = Map<string, readonly unknown[]>;

/** The query of a web `Request`, a `URL`, Node's request, or an object with `GET` as Django's has. */
export function queryOf(request: unknown): unknown {
  if (typeof request !== "object" || request === null) return undefined;
  if (request instanceof URL) return request.searchParams;
  const url = "url" in request ? request.url : undefined;
  if (typeof url !== "string") return lookup(request, "GET");
  return new URLSearchParams(/^[^?#]*(\?[^#]*)/.exec(url)?.[1]);
}

function entriesOf(mapping: unknown): [unknown, unknown][] {
  if (isQuery(mapping)) return listsOf(mapping);
  if (isDict(mapping)) return dictEntries(mapping);
  throw errors.syntax(
    `'querystring' takes dicts or URLSearchParams by position, not ${repr(mapping)}. Write key=value to set one key.`,
  );
}

function valuesOf(value: unknown): readonly unknown[] {
  return (isText(value) ? undefined : toList(value)) ?? [value];
}

/** Replaces the keys that the mapping has. `None` removes its key, and a list repeats it. */
export function updateQuery(query: Query, mapping: unknown): void {
  for (const [key, value] of entriesOf(mapping)) {
    if (!isText(key))
      throw errors.syntax(`'querystring' needs text for keys, not ${repr(key)}. Convert the keys first.`);
    if (value === null || value === undefined) query.delete(key.toString());
    else query.set(key.toString(), valuesOf(value));
  }
}

function quoteField(value: unknown): string {
  return quote(toText(value), " ").replaceAll(" ", "+");
}

export function encodeQuery(query: Query): string {
  const fields = [...query].flatMap(([key, values]) =>
    values
      .filter((value) => value !== null && value !== undefined)
      .map((value) => `${quoteField(key)}=${quoteField(value)}`),
  );
  return `?${fields.join("&")}`;
}
