import { SafeString } from "../../tree/index.js";
import type { FilterFunction } from "../library/index.js";
import type { Value } from "./nodes.js";
import type { Scanner } from "./scanner.js";
import { isQuote } from "./words.js";

/** Django's own expression: an operand and its filters. The template's author is trusted, so strings are safe. */
export function parseExpression(scanner: Scanner): Value {
  const operand = (): Value =>
    isQuote(scanner.next) ? { kind: "literal", value: new SafeString(scanner.string()) } : scanner.word();
  const value = scanner.filters(operand(), () => (scanner.eat(":") ? operand() : undefined));
  if (scanner.next === undefined) return value;
  scanner.skipSpace();
  throw scanner.unexpected(
    scanner.next === "(" ? "no parentheses, as functions are called without them" : "a |filter or the end of the value",
  );
}

/** `input`, passed through a filter that a tag adds itself. */
export function withFilter(input: Value, name: string, apply: FilterFunction): Value {
  const filter = { argument: "none", text: false, apply } as const;
  return { kind: "filtered", input, filters: [{ name, filter, argument: undefined }] };
}
