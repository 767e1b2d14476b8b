import { errors } from "./errors/index.js";
import { escapeHtml, SafeString } from "./safe.js";

/** HTML attributes by name. `class` and `style` also take lists and objects. */
export type Attributes = Readonly<Record<string, unknown>>;

const VALID_NAME = /^[^\s"'<>/=\p{Cc}]+$/u;
const CSS_COMMENT = /\/\*.*?(?:\*\/|$)/gs;

function isAbsent(value: unknown): value is null | undefined | false {
  return value === null || value === undefined || value === false;
}

/** Visits the texts and the entries of objects in a value that may nest lists. */
function visit(value: unknown, onText: (text: string) => void, onEntry: (key: string, value: unknown) => void): void {
  if (isAbsent(value) || value === true) return;
  if (typeof value !== "object" || value instanceof SafeString) onText(String(value));
  else if (Array.isArray(value) || value instanceof Set) for (const item of value) visit(item, onText, onEntry);
  else for (const [key, item] of value instanceof Map ? value : Object.entries(value)) onEntry(String(key), item);
}

function isOn(value: unknown): boolean {
  if (value instanceof SafeString) return value.html !== "";
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

function classText(value: unknown): string {
  const classes = new Map<string, boolean>();
  const set = (text: string, state: unknown = true): void => {
    for (const name of text.split(/\s+/)) if (name !== "") classes.set(name, isOn(state));
  };
  visit(value, set, (names, state) => set(names, state ?? false));
  return [...classes].flatMap(([name, isKept]) => (isKept ? [name] : [])).join(" ");
}

/** Splits at semicolons that are outside quotes and parentheses. */
function declarationsOf(css: string): string[] {
  const declarations = [""];
  let closer: string | undefined;
  for (const character of css.replace(CSS_COMMENT, "")) {
    if (character === ";" && closer === undefined) declarations.push("");
    else declarations[declarations.length - 1] += character;
    if (character === closer) closer = undefined;
    else closer ??= character === "(" ? ")" : character === '"' || character === "'" ? character : undefined;
  }
  return declarations;
}

function styleText(value: unknown): string {
  const properties = new Map<string, unknown>();
  const set = (name: string, setting: unknown): void => {
    if (setting !== null && setting !== undefined) properties.set(name, setting);
  };
  const setAll = (css: string): void => {
    for (const declaration of declarationsOf(css)) {
      const colon = declaration.indexOf(":");
      if (colon !== -1) set(declaration.slice(0, colon).trim(), declaration.slice(colon + 1).trim());
    }
  };
  visit(value, setAll, set);
  return [...properties].flatMap(([name, setting]) => (setting === false ? [] : [`${name}: ${setting};`])).join(" ");
}

const NORMALISERS = new Map([
  ["class", classText],
  ["style", styleText],
]);

function join(first: unknown, second: unknown): unknown {
  if (isAbsent(second)) return isAbsent(first) ? second : first;
  if (isAbsent(first) || first === true) return second;
  return second === true ? first : `${first} ${second}`;
}

/**
 * Merges sets of attributes. Values of one name are joined with a space. In `class` and `style`
 * objects, later entries win and `false` removes one.
 */
export function mergeAttributes(...sets: readonly (Attributes | null | undefined)[]): Record<string, unknown> {
  const merged = new Map<string, unknown>();
  for (const [name, value] of sets.flatMap((set) => Object.entries(set ?? {}))) {
    if (!NORMALISERS.has(name)) merged.set(name, merged.has(name) ? join(merged.get(name), value) : value);
  }
  for (const [name, normalise] of NORMALISERS) {
    const text = normalise(sets.map((set) => set?.[name]));
    if (text !== "") merged.set(name, text);
  }
  return Object.fromEntries(merged);
}

/** Attributes as HTML, with values escaped. `true` gives the bare name; `false`, `null` and `undefined` give nothing. */
export function formatAttributes(attributes: Attributes): SafeString {
  const parts: string[] = [];
  for (const [name, given] of Object.entries(attributes)) {
    if (!VALID_NAME.test(name)) {
      throw errors.invalidValue(
        `${JSON.stringify(name)} cannot be an attribute's name. Leave out spaces, quotes, '<', '>', '/' and '='.`,
      );
    }
    if (isAbsent(given)) continue;
    const value = typeof given === "object" ? (NORMALISERS.get(name)?.(given) ?? given) : given;
    // Safe HTML may hold quotes, which here would end the attribute.
    const html = value instanceof SafeString ? value.html.replaceAll('"', "&quot;") : escapeHtml(String(value));
    parts.push(value === true ? name : `${name}="${html}"`);
  }
  return new SafeString(parts.join(" "));
}
