import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { types } from "node:util";
import { Fragment } from "preact";
import {
  AwareDate,
  CalendarDay,
  Decimal,
  LOOP,
  NaiveDate,
  TimeOfDay,
  Tuple,
  WholeFloat,
  ZonedDate,
} from "../../django/index.js";
import { isPreactNode, LazyText, OWN_VIEW, SafeString } from "../../tree/index.js";

const DEEPEST = 100;

/** Classes whose objects hold nothing but their fields, and for a date its time. */
const KINDS = new Map<unknown, string>([
  [null, "bare"],
  [Object.prototype, ""],
  [Array.prototype, "list"],
  [Tuple.prototype, "tuple"],
  [WholeFloat.prototype, "float"],
  [Decimal.prototype, "decimal"],
  [LazyText.prototype, "lazy"],
  [Date.prototype, "date"],
  [AwareDate.prototype, "aware"],
  [ZonedDate.prototype, "zoned"],
  [NaiveDate.prototype, "naive"],
  [CalendarDay.prototype, "day"],
  [TimeOfDay.prototype, "time"],
  [Map.prototype, "map"],
  [Set.prototype, "set"],
  [URL.prototype, "url"],
]);

const BYTES: readonly unknown[] = [Uint8Array.prototype, Buffer.prototype];

class NotData extends Error {}

/** Writes text that differs for any two values that could render differently. */
class Describer {
  /** An object that occurs again is named by its number, since `is` tells it from an equal one. */
  readonly #numbers = new Map<object, number>();
  readonly #open: object[] = [];

  constructor(readonly scopeOf?: (node: object) => string | undefined) {}

  describe(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "function" || typeof value === "symbol") throw new NotData();
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    // A proxy can answer for names that it does not list.
    if (types.isProxy(value) || this.#open.length > DEEPEST || this.#open.includes(value)) throw new NotData();
    if (value instanceof SafeString) return `safe${JSON.stringify(value.html)}`;
    const number = this.#numbers.get(value);
    if (number !== undefined) return `@${number}`;
    this.#numbers.set(value, this.#numbers.size);
    this.#open.push(value);
    const text = this.#object(value);
    this.#open.pop();
    return text;
  }

  #all(items: Iterable<unknown>): string {
    let text = "";
    for (const item of items) text += `${this.describe(item)},`;
    return text;
  }

  /** Hidden fields count too, as do those on a list (`rows.total`), since a component can read them. */
  #fields(value: object): string {
    let text = "";
    for (const name of Reflect.ownKeys(value)) {
      const field = Object.getOwnPropertyDescriptor(value, name) as PropertyDescriptor;
      // A getter may give another value each time.
      if (field.get !== undefined) throw new NotData();
      if (typeof name === "string")
        text += `${field.enumerable ? "" : "hidden"}${JSON.stringify(name)}:${this.describe(field.value)},`;
      else if (name === OWN_VIEW) text += "view,";
      else if (name !== LOOP && !(value instanceof URL)) throw new NotData();
    }
    return text;
  }

  #object(value: object): string {
    if (isPreactNode(value))
      return `node(${this.#all([value.type === Fragment ? "" : value.type, value.key, this.scopeOf?.(value), value.props])})`;
    if (value instanceof Uint8Array && BYTES.includes(Object.getPrototypeOf(value)))
      return `${value.constructor.name}(${Buffer.from(value).toString("base64")})`;
    const kind = KINDS.get(Object.getPrototypeOf(value));
    // Any other instance can hold state that cannot be seen from outside.
    if (kind === undefined) throw new NotData();
    let content = "";
    if (value instanceof Date || value instanceof URL)
      content = this.describe(value instanceof Date ? value.getTime() : value.href);
    else if (value instanceof Map || value instanceof Set) content = this.#all(value);
    return `${kind}{${content};${this.#fields(value)}}`;
  }
}

/** A hash of plain data, or `undefined` if there is anything in it that cannot be described in full. */
export function keyOf(value: unknown, scopeOf?: Describer["scopeOf"]): string | undefined {
  try {
    return `djsx:${createHash("sha256").update(new Describer(scopeOf).describe(value)).digest("base64url")}`;
  } catch (error) {
    if (error instanceof NotData) return undefined;
    throw error;
  }
}
