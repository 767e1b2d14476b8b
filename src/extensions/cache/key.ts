import { createHash } from "node:crypto";
import { Fragment } from "preact";
import { Tuple, WholeFloat } from "../../django/index.js";
import { isPreactNode, ownView, SafeString } from "../../tree/index.js";

const DEEPEST = 100;

class NotData extends Error {}

/** Writes text that differs for any two values that could render differently. */
class Describer {
  /** An object is described once, however often it occurs. */
  readonly #known = new Map<object, string>();
  #depth = 0;

  describe(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "function" || typeof value === "symbol") throw new NotData();
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    let text = this.#known.get(value);
    if (text === undefined) {
      if (++this.#depth > DEEPEST) throw new NotData();
      text = this.#object(value);
      this.#depth--;
      this.#known.set(value, text);
    }
    return text;
  }

  #all(items: Iterable<unknown>): string {
    let text = "";
    for (const item of items) text += `${this.describe(item)},`;
    return text;
  }

  #fields(value: object, names: readonly string[]): string {
    let text = "";
    for (const name of names)
      text += `${JSON.stringify(name)}:${this.describe((value as Record<string, unknown>)[name])},`;
    return text;
  }

  #object(value: object): string {
    if (value instanceof SafeString) return `safe${JSON.stringify(value.html)}`;
    if (isPreactNode(value)) return `node(${this.#all([value.type === Fragment ? "" : value.type, value.props])})`;
    // Hidden fields count too, as do those on a list (`rows.total`), since a component can read them.
    switch (Object.getPrototypeOf(value)) {
      case null:
      case Object.prototype:
        return `${ownView(value) ? "view" : ""}{${this.#fields(value, Object.getOwnPropertyNames(value))}}`;
      case Array.prototype: {
        const names = Object.keys(value);
        const { length } = value as unknown[];
        const isDense = names.length === length && names.at(-1) === String(length - 1);
        return isDense ? `[${this.#all(value as unknown[])}]` : `list(${length},${this.#fields(value, names)})`;
      }
      case Tuple.prototype:
        return `(${this.#all(value as Tuple)})`;
      case WholeFloat.prototype:
        return `float(${(value as WholeFloat).value})`;
      case Date.prototype:
        return `date(${Number(value)})`;
      case Map.prototype:
      case Set.prototype:
        return `${value.constructor.name}(${this.#all(value as Iterable<unknown>)})`;
      case URL.prototype:
        return `url${JSON.stringify(String(value))}`;
      default:
        // An instance can hold state that cannot be seen from outside.
        throw new NotData();
    }
  }
}

/** A hash of plain data, or `undefined` if there is a function, a class instance or a cycle in it. */
export function keyOf(value: unknown): string | undefined {
  try {
    return `djsx:${createHash("sha256").update(new Describer().describe(value)).digest("base64url")}`;
  } catch (error) {
    if (error instanceof NotData) return undefined;
    throw error;
  }
}
