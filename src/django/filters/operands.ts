import { type Environment, errors, isAsyncIterable, refuseUnsettled, type TemplateError } from "../../tree/index.js";
import { checkSize, isDict, isList, isNode, isText, REPR, repr, Tuple, toInt, toList } from "../values/index.js";

const SHOWN_LENGTH = 40;
/** A character costs about this much more as an item of a list than in a text. */
const ITEM_COST = 10;

/** Names a value in an error, without spelling out the data of a whole collection. */
export function describe(value: unknown): string {
  if (isNode(value)) return "a TSX node";
  if (isDict(value)) return "a dict";
  if (isList(value)) return isSequence(value) ? "a list" : "the items, keys or values of a dict";
  const text = repr(value);
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
}

export function wrongValue(filter: string, wanted: string, value: unknown): TemplateError {
  return errors.invalidValue(
    `The '${filter}' filter works on ${wanted}, but got ${describe(value)}. Check the value with {% if %} first, or give it a default.`,
  );
}

export function wrongArgument(filter: string, wanted: string, argument: unknown): TemplateError {
  return errors.invalidValue(
    `The argument of '${filter}' cannot be ${describe(argument)}. Put ${wanted} after the colon.`,
  );
}

/** A list that Python can index and slice, which the views `.items`, `.keys` and `.values` are not. */
export function isSequence(value: unknown): value is Iterable<unknown> {
  if (isAsyncIterable(value)) refuseUnsettled(value);
  return isList(value) && (value instanceof Tuple || !(REPR in value));
}

export function listValue(filter: string, value: unknown, { limits }: Environment): readonly unknown[] {
  if (isText(value)) {
    const what = `The text that '${filter}' takes apart, with each character counted ${ITEM_COST} times,`;
    checkSize(value.toString().length * ITEM_COST, what, limits);
  }
  const items = toList(value);
  if (items === undefined) throw wrongValue(filter, "a list", value);
  return items;
}

export function textArgument(filter: string, argument: unknown): string {
  if (!isText(argument)) throw wrongArgument(filter, "quoted text", argument);
  return argument.toString();
}

export function intArgument(filter: string, argument: unknown): number {
  const number = toInt(argument);
  if (number === undefined) throw wrongArgument(filter, "a whole number", argument);
  return Number(number);
}

/** Some filters forgive text that is no number, and do nothing. A value of another type is still an error. */
export function isMalformedInt(value: unknown): boolean {
  return (isText(value) || Number.isNaN(value)) && toInt(value) === undefined;
}

export function checkAskedSize(filter: string, size: number, { limits }: Environment): void {
  checkSize(size, `The size of ${size} asked of '${filter}'`, limits);
}

/** Stops a filter that walks nested data before the stack runs out, as it would on data that contains itself. */
export function checkDepth(filter: string, depth: number, { limits }: Environment): void {
  if (depth > limits.depth) throw errors.limit("depth", limits.depth, `The depth of the data given to '${filter}'`);
}
