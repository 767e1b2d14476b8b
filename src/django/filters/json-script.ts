import {
  type Environment,
  errors,
  isAsyncIterable,
  isThenable,
  refuseUnsettled,
  SafeString,
} from "../../tree/index.js";
import { asDate } from "../locale/calendar/index.js";
import {
  asDecimal,
  asNumber,
  conditionalEscape,
  dictEntries,
  isDict,
  isList,
  isText,
  isTruthy,
  toText,
} from "../values/index.js";
import { unicodeEscape } from "./escaping.js";
import { checkDepth, describe } from "./operands.js";

function quote(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\uffff]/g, (character) => unicodeEscape(character).toLowerCase());
}

/** `undefined` for a value that is not null, a boolean or a number. */
function scalar(value: unknown): string | undefined {
  if (value === null || value === undefined) return "null";
  if (typeof value === "boolean" || (typeof value === "number" && !Number.isFinite(value))) return String(value);
  return asNumber(value) === undefined ? undefined : toText(value);
}

function refuse(what: string): never {
  throw errors.invalidValue(
    `'json_script' cannot write ${what} as JSON. Pass text, numbers, lists, dicts, dates, or objects with a toJSON method.`,
  );
}

function keyText(key: unknown): string {
  return isText(key) ? key.toString() : (scalar(key) ?? refuse(`the key ${describe(key)}`));
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof value === "object" && value !== null && "toJSON" in value && typeof value.toJSON === "function";
}

/** JSON as Python writes it: in ASCII, with a space after each comma and colon. */
function toJson(value: unknown, depth: number, environment: Environment): string {
  if (isText(value)) return quote(value.toString());
  if (asDecimal(value) !== undefined) return quote(toText(value));
  const simple = scalar(value);
  if (simple !== undefined) return simple;
  checkDepth("json_script", depth, environment);
  const inner = (item: unknown): string => toJson(item, depth + 1, environment);
  if (isThenable(value) || isAsyncIterable(value)) refuseUnsettled(value);
  const date = asDate(value);
  if (date !== undefined) return inner(date.toJSON()?.replace(".000Z", "Z"));
  if (hasToJson(value)) return inner(value.toJSON());
  if (isList(value)) return `[${Array.from(value, inner).join(", ")}]`;
  if (!isDict(value)) refuse(describe(value));
  const members = dictEntries(value).map(([key, item]) => `${quote(keyText(key))}: ${inner(item)}`);
  return `{${members.join(", ")}}`;
}

export function jsonScript(value: unknown, id: unknown, environment: Environment): SafeString {
  const json = toJson(value, 1, environment).replace(/[<>&]/g, unicodeEscape);
  const idAttribute = isTruthy(id) ? ` id="${conditionalEscape(id)}"` : "";
  return new SafeString(`<script${idAttribute} type="application/json">${json}</script>`);
}
