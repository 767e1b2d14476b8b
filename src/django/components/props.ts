import { adoptSafe, NO_ARGS, type Props, SafeString } from "../../tree/index.js";
import { type Emitter, emitArguments, emitUncalled, quoteKey } from "../compile/index.js";
import { TextWithValues } from "../runtime/index.js";
import type { Argument, Value } from "../syntax/index.js";
import { WholeFloat } from "../values/index.js";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#x27": "'" };
const MARKUP = /<|&(?!(?:amp|lt|gt|quot|#x27);)[#\w]+;/;

/**
 * A template's value as JavaScript code expects it. A safe string with no markup, such as a
 * translation, becomes the plain text that it shows.
 */
export function toPlain(value: unknown): unknown {
  if (value instanceof WholeFloat) return value.value;
  if (!(value instanceof SafeString) || MARKUP.test(value.html)) return value;
  // HTML from elsewhere may be trusted again by the component, so an escaped tag in it stays escaped.
  if (!(value instanceof TextWithValues) && value.html.includes("&lt;")) return value;
  return value.html.replace(/&(amp|lt|gt|quot|#x27);/g, (_, name: string) => ENTITIES[name] as string);
}

/** Whether `makePlain` or `makePlainWhereSame` could change a value. */
function mayChange(value: unknown): boolean {
  return typeof value === "object" ? value instanceof SafeString || value instanceof WholeFloat : value === undefined;
}

/** Makes the props plain, and gives the template's own form of each one that this changed. */
export function makePlain(props: Props): [string, unknown][] | undefined {
  let originals: [string, unknown][] | undefined;
  for (const key in props) {
    const value = props[key];
    if (value !== undefined && typeof value !== "object") continue;
    const plain = toPlain(value);
    if (value !== undefined && plain === value) continue;
    props[key] = plain;
    originals ??= [];
    originals.push([key, value ?? ""]);
  }
  return originals;
}

/** For data that reaches both code and templates as it is: plain only where that prints the same. */
export function makePlainWhereSame(data: Props): Props {
  for (const key in data) {
    const value = data[key];
    if (value instanceof WholeFloat || (value instanceof SafeString && !/[&<>"']/.test(value.html)))
      data[key] = toPlain(value);
  }
  return data;
}

export interface EmittedArguments {
  /** Code for an array, and for a new object. */
  readonly args: string;
  readonly kwargs: string;
  /** Code that is false where no keyword argument needs to be made plain. */
  readonly mayChange: string;
}

export function emitCallArguments(
  code: Emitter,
  list: readonly Argument[],
  missing: "blank" | "undefined",
  /** The key of an argument that takes any function as it is. */
  uncalledKey?: string,
): EmittedArguments {
  const emit = (value: Value, key: string | undefined): string => {
    if (key !== undefined && key === uncalledKey && value.kind === "variable")
      return code.call(adoptSafe, emitUncalled(code, value));
    return code.handedOn(value, key === undefined ? "blank" : missing);
  };
  // A constant for each of very many arguments would overflow the stack.
  if (list.length > 1000 || list.some(({ key, value }) => value.kind === "spread" || key?.includes(":"))) {
    const collected = code.assign("given", emitArguments(code, list, emit));
    return { args: `${collected}.args`, kwargs: `Object.fromEntries(${collected}.entries)`, mayChange: "true" };
  }
  const args: string[] = [];
  const kwargs: string[] = [];
  const tests: string[] = [];
  for (const { key, value } of list) {
    const isPlain = value.kind === "literal" && !mayChange(value.value);
    const given = isPlain ? emit(value, key) : code.assign("given", emit(value as Value, key));
    if (key === undefined) args.push(given);
    else kwargs.push(`${quoteKey(key)}: ${given}`);
    if (key !== undefined && !isPlain) tests.push(code.call(mayChange, given));
  }
  return {
    args: args.length === 0 ? code.constant(NO_ARGS) : `[${args.join(", ")}]`,
    kwargs: `{ ${kwargs.join(", ")} }`,
    mayChange: tests.join(" || ") || "false",
  };
}
