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
import type { LargeValues, Reading } from "./large-values.js";

const DEEPEST = 100;
/** A value with more text than this goes into a key by its digest. */
const LARGE = 2000;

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

type ScopeOf = (node: object) => string | undefined;

/** In UTF-8, all lone surrogates would be alike. */
export function digestOf(text: string): string {
  return createHash("sha256").update(text, "utf16le").digest("base64url");
}

/** As `Reflect.ownKeys`, which takes twice as long. */
export function ownKeysOf(object: object): (string | symbol)[] {
  const [names, symbols] = [Object.getOwnPropertyNames(object), Object.getOwnPropertySymbols(object)];
  return symbols.length === 0 ? names : [...names, ...symbols];
}

/** Enough to tell versions and components apart. Each character of a key takes time. */
export function shortDigestOf(texts: readonly string[]): string {
  return digestOf(JSON.stringify(texts)).slice(0, 20);
}

/** Which objects have a place in both of two values. `is` tells one object from two equal ones. */
function overlapOf(first: Reading["numbers"], second: Reading["numbers"]): string {
  let text = "";
  for (const [object, number] of first) if (second.has(object)) text += `${number}=${second.get(object)},`;
  return text;
}

/** Text that differs for any two series of values that could render differently. */
export class Key {
  #text: string;
  #isData = true;
  #hasNodes = false;
  /** An object that occurs again is named by its number. */
  #numbers: Map<object, number> | undefined = undefined;
  #readings: Map<object, Reading> | undefined = undefined;
  #apart: Key[] | undefined = undefined;
  #open: object[] | undefined = undefined;
  readonly #large: LargeValues | undefined;
  readonly #scopeOf: ScopeOf | undefined;

  /** Without `large`, values of any size are written out. `scopeOf` gives the scoped CSS that reaches a node. */
  constructor(start: string, large?: LargeValues, scopeOf?: ScopeOf) {
    this.#text = start;
    this.#large = large;
    this.#scopeOf = scopeOf;
  }

  get isData(): boolean {
    return this.#isData;
  }

  /** `undefined` if there is anything in it that cannot be described in full. */
  get text(): string | undefined {
    if (!this.#isData) return undefined;
    return this.#readings === undefined ? this.#text : this.#text + this.#overlaps([...this.#readings.values()]);
  }

  add(value: unknown): this {
    try {
      if (this.#isData) this.#text += `${this.#describe(value)},`;
    } catch (error) {
      if (!(error instanceof NotData)) throw error;
      this.#isData = false;
    }
    return this;
  }

  /** Adds a value by itself, so that it does not count which objects it shares with others. False if it is no plain data. */
  addAlone(value: unknown): boolean {
    const alone = new Key("", this.#large).add(value);
    const { text } = alone;
    if (text === undefined) return false;
    this.#text += `(${text})`;
    if (alone.#readings !== undefined) this.#apart = [...(this.#apart ?? []), alone];
    return true;
  }

  /** For a list that was made for this one key, and so is never a large value itself. */
  addEach(values: readonly unknown[]): this {
    for (const value of values) this.add(value);
    this.#text += ";";
    return this;
  }

  /** Has `undo` called if a large value in the key turns out to have changed before it was added. */
  ifOutdated(undo: () => void): void {
    for (const value of this.#readings?.keys() ?? []) this.#large?.ifChanged(value, undo);
    for (const key of this.#apart ?? []) key.ifOutdated(undo);
  }

  #describe(value: unknown): string {
    if (typeof value === "string") return this.#string(value);
    if (typeof value === "function" || typeof value === "symbol") throw new NotData();
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    this.#open ??= [];
    this.#numbers ??= new Map();
    const [open, numbers] = [this.#open, this.#numbers];
    // A proxy can answer for names that it does not list.
    if (types.isProxy(value) || open.length > DEEPEST || open.includes(value)) throw new NotData();
    if (value instanceof SafeString) return `safe${this.#string(value.html)}`;
    const number = numbers.get(value);
    if (number !== undefined) return `@${number}`;
    const count = numbers.set(value, numbers.size).size;
    if (this.#large?.has(value)) return this.#byDigest(value, this.#large);
    const readings = this.#readings?.size ?? 0;
    open.push(value);
    const text = this.#object(value);
    open.pop();
    if (this.#large === undefined || text.length <= LARGE) return text;
    // The key must be what it will be next time, when the value is known to be large.
    for (const inner of [...numbers.keys()].slice(count)) numbers.delete(inner);
    for (const inner of [...(this.#readings?.keys() ?? [])].slice(readings)) this.#readings?.delete(inner);
    return this.#byDigest(value, this.#large);
  }

  #string(text: string): string {
    return text.length > LARGE && this.#large ? `#${this.#large.ofText(text, digestOf)}` : `${text.length}"${text}`;
  }

  #byDigest(value: object, large: LargeValues): string {
    const reading = large.of(value, () => {
      const alone = new Key("", undefined, this.#scopeOf).add(value);
      const { text } = alone;
      return { digest: text && digestOf(text), numbers: alone.#numbers ?? new Map(), hasNodes: alone.#hasNodes };
    });
    if (reading.digest === undefined) throw new NotData();
    this.#readings ??= new Map();
    this.#readings.set(value, reading);
    return `large${reading.digest}`;
  }

  #overlaps(readings: readonly Reading[]): string {
    const large = this.#large as LargeValues;
    const ofEach = readings.map((reading, index) => [
      overlapOf(this.#numbers as Reading["numbers"], reading.numbers),
      readings
        .slice(0, index)
        .map((other) => large.overlapOf(reading, other, () => digestOf(overlapOf(reading.numbers, other.numbers)))),
    ]);
    return ofEach.join(";");
  }

  /** The rest of a large value is not written, as its digest takes its place. */
  #isCut(text: string): boolean {
    return text.length > LARGE && this.#large !== undefined;
  }

  #all(items: Iterable<unknown>): string {
    let text = "";
    for (const item of items) {
      text += `${this.#describe(item)},`;
      if (this.#isCut(text)) break;
    }
    return text;
  }

  /** Hidden fields count too, as do those on a list (`rows.total`), since a component can read them. */
  #fields(value: object): string {
    let text = "";
    for (const name of ownKeysOf(value)) {
      const field = Object.getOwnPropertyDescriptor(value, name) as PropertyDescriptor;
      // A getter may give another value each time.
      if (field.get !== undefined) throw new NotData();
      if (typeof name === "string")
        text += `${name.length}${field.enumerable ? '"' : "'"}${name}${this.#describe(field.value)},`;
      else if (name === OWN_VIEW) text += "view,";
      else if (name !== LOOP && !(value instanceof URL)) throw new NotData();
      if (this.#isCut(text)) break;
    }
    return text;
  }

  #object(value: object): string {
    if (isPreactNode(value)) {
      this.#hasNodes = true;
      return `node(${this.#all([value.type === Fragment ? "" : value.type, value.key, this.#scopeOf?.(value), value.props])})`;
    }
    if (value instanceof Uint8Array && BYTES.includes(Object.getPrototypeOf(value)))
      return `${value.constructor.name}(${Buffer.from(value).toString("base64")})`;
    const kind = KINDS.get(Object.getPrototypeOf(value));
    // Any other instance can hold state that cannot be seen from outside.
    if (kind === undefined) throw new NotData();
    let content = "";
    if (value instanceof Date || value instanceof URL)
      content = this.#describe(value instanceof Date ? value.getTime() : value.href);
    else if (value instanceof Map || value instanceof Set) content = this.#all(value);
    return `${kind}{${content};${this.#fields(value)}}`;
  }
}
