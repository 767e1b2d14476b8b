import { DevalueError, defaultStringifyOperations, stringify } from "devalue";
import { AttributeMap, asDate, asDecimal, Tuple, toPlain } from "../django/index.js";
import { errors, isPreactNode, isThenable, LazyText, type Props, SafeString } from "../tree/index.js";
import type { EncodedProps } from "./decode.js";

const PLAIN_TEMPORAL = /^Temporal\.Plain(?:Date|Time|DateTime)$/;

/** The date, if it prints in its own way. Temporal's days and times become ours, as not every browser has Temporal. */
function printedDate(value: unknown): Date | undefined {
  const date = PLAIN_TEMPORAL.test(defaultStringifyOperations.tagOf(value)) ? asDate(value) : value;
  return date instanceof Date && date.toString !== Date.prototype.toString ? date : undefined;
}

/** What `decode.ts` needs of a value that prints in its own way. */
function reducePrinted(value: unknown): unknown[] | undefined {
  if (typeof value !== "object") return undefined;
  const decimal = asDecimal(value)?.toString();
  if (decimal !== undefined) return [decimal, decimal];
  const date = printedDate(value);
  return date && [date.toString(), date.toJSON(), date.getTime()];
}

/** A lazy text as a string, and likewise a template's own form of a text or a number. */
function toPrimitive(value: unknown): unknown {
  return value instanceof LazyText ? value.toString() : toPlain(value);
}

/** devalue refuses an instance whose tag is "Object". It would send a subclass, such as `Buffer`, as its base class. */
function tagOf(value: object): string {
  const tag = defaultStringifyOperations.tagOf(value);
  // It needs a global `Temporal` to read that library's other classes.
  if (tag.startsWith("Temporal.")) return "Object";
  const type = Object.getPrototypeOf(value)?.constructor;
  // The name holds in another realm, and the global under a test's fake clock.
  const isBuiltIn = type?.name === tag || value.constructor === Reflect.get(globalThis, tag);
  return isBuiltIn || value instanceof Tuple || value instanceof AttributeMap ? tag : "Object";
}

const OPERATIONS = {
  typeOf: (value: unknown) => defaultStringifyOperations.typeOf(toPrimitive(value)),
  toPrimitive: (value: unknown) => toPrimitive(value) as string,
  tagOf,
  // devalue would take a node for plain data.
  shapeOf: (value: object) =>
    isPreactNode(value) ? ({ kind: "not-plain" } as const) : defaultStringifyOperations.shapeOf(value),
};

function describe({ value, message }: DevalueError): string {
  if (value instanceof SafeString || isPreactNode(value)) return "is HTML. Pass it as children or in a slot.";
  if (typeof value === "function") return "is a function. Define it inside the island.";
  if (isThenable(value)) return "is a promise. Await it first.";
  if (typeof value === "symbol") return "is a symbol. Pass its description.";
  const name = (value as object).constructor?.name;
  if (typeof name === "string" && name !== "Object")
    return `is an instance of ${name || "a class"}. Pass the fields that the island needs as a plain object.`;
  return `is not plain data (${message}).`;
}

/** Throws for a prop that cannot reach the browser as it is. */
export function encodeProps(props: Props, island: string): EncodedProps {
  try {
    return JSON.parse(stringify({ ...props }, { Printed: reducePrinted }, { operations: OPERATIONS }));
  } catch (error) {
    if (!(error instanceof DevalueError)) throw error;
    throw errors.islandProp(island, error.path.replace(/^\./, ""), describe(error));
  }
}
