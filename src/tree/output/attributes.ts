import { decodeHTMLAttribute } from "entities/decode";
import { LazyText } from "../app/index.js";
import { errors, refuseUnsettled } from "../errors/index.js";
import { isThenable } from "../promises.js";
import { declarationsOf, isOneDeclaration } from "./declarations.js";
import { escapeHtml, SafeString } from "./safe.js";

/** HTML attributes by name. `class` and `style` also take lists and objects. */
export type Attributes = Readonly<Record<string, unknown>>;

const VALID_NAME = /^[^\s"'<>/=\p{Cc}]+$/u;

function refusePromise(value: unknown): void {
  if (isThenable(value)) refuseUnsettled(value);
}

function isAbsent(value: unknown): value is null | undefined | false {
  return value === null || value === undefined || value === false;
}

/** Safe HTML counts as the text that a browser reads from it, so that it is not escaped twice. */
function textOf(value: unknown): string {
  refusePromise(value);
  return value instanceof SafeString ? decodeHTMLAttribute(value.html) : String(value);
}

/** Visits the texts and the entries of objects in a value that may nest lists. */
function visit(value: unknown, onText: (text: string) => void, onEntry: (key: string, value: unknown) => void): void {
  if (isAbsent(value) || value === true) return;
  refusePromise(value);
  if (typeof value !== "object" || value instanceof SafeString || value instanceof LazyText) onText(textOf(value));
  else if (Array.isArray(value) || value instanceof Set) for (const item of value) visit(item, onText, onEntry);
  else for (const [key, item] of value instanceof Map ? value : Object.entries(value)) onEntry(textOf(key), item);
}

function isOn(value: unknown): boolean {
  refusePromise(value);
  if (value instanceof SafeString) return value.html !== "";
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

function classText(value: unknown): string {
  const classes = new Map<string, boolean>();
  const set = (text: string, state: unknown = true): void => {
    for (const name of text.split(/\s+/)) if (name !== "") classes.set(name, isOn(state));
  };
  visit(value, set, (names, state) => set(names, state ?? false));
  let text = "";
  for (const [name, isKept] of classes) if (isKept) text += text === "" ? name : ` ${name}`;
  return text;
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
  // A value in an object may be a user's text, which must not set other properties.
  visit(value, setAll, (name, setting) => {
    if (isAbsent(setting)) return set(name, setting);
    const text = textOf(setting);
    if (!name.includes(":") && isOneDeclaration(`${name}: ${text}`)) return set(name, text);
    throw errors.invalidValue(
      `The style '${name}' cannot be ${JSON.stringify(text)}. Give one value, with its quotes, brackets and comments closed.`,
    );
  });
  return [...properties].flatMap(([name, setting]) => (setting === false ? [] : [`${name}: ${setting};`])).join(" ");
}

const NORMALISERS = new Map([
  ["class", classText],
  ["style", styleText],
]);

function join(first: unknown, second: unknown): unknown {
  if (isAbsent(second)) return isAbsent(first) ? second : first;
  if (isAbsent(first) || first === true) return second;
  return second === true ? first : `${textOf(first)} ${textOf(second)}`;
}

type AttributeSets = readonly (Attributes | null | undefined)[];

type Entries = Iterable<readonly [name: string, value: unknown]>;

/** Joins the values of one name with a space. A safe value that is joined to nothing stays safe. */
export function combineAttributes(entries: Entries): Map<string, unknown> {
  const merged = new Map<string, unknown>();
  const classes: unknown[] = [];
  const styles: unknown[] = [];
  for (const [name, value] of entries) {
    if (name === "class") classes.push(value);
    else if (name === "style") styles.push(value);
    else merged.set(name, merged.has(name) ? join(merged.get(name), value) : value);
  }
  const names = classes.length > 0 && classText(classes);
  const css = styles.length > 0 && styleText(styles);
  if (names) merged.set("class", names);
  if (css) merged.set("style", css);
  return merged;
}

/** For TSX, which escapes each value itself. */
export function withPlainValues(attributes: Entries): Record<string, unknown> {
  return Object.fromEntries(
    [...attributes].map(([name, value]) => [name, value instanceof SafeString ? textOf(value) : value]),
  );
}

/** Merges `class` and `style`. For any other name the last value wins. */
export function overlayAttributes(sets: AttributeSets): Record<string, unknown> {
  const composed = new Map(sets.flatMap((set) => Object.entries(set ?? {})));
  for (const [name, value] of composed) {
    const text = NORMALISERS.get(name)?.(sets.map((set) => set?.[name]));
    if (text === "") composed.delete(name);
    else composed.set(name, text ?? value);
  }
  return withPlainValues(composed);
}

export function checkAttributeName(name: string): void {
  if (VALID_NAME.test(name)) return;
  throw errors.invalidValue(
    `${JSON.stringify(name)} cannot be an attribute's name. Leave out spaces, quotes, '<', '>', '/' and '='.`,
  );
}

/**
 * Attributes as HTML, with values escaped. `true` gives the bare name; `false`, `null` and `undefined` give nothing.
 *
 * @example
 * formatAttributes({ title: "A & B", disabled: true, hidden: false }); // title="A &amp; B" disabled
 */
export function formatAttributes(attributes: Attributes): SafeString {
  return formatEntries(Object.entries(attributes));
}

export function formatEntries(attributes: Entries): SafeString {
  let all = "";
  for (const [name, given] of attributes) {
    checkAttributeName(name);
    if (isAbsent(given)) continue;
    refusePromise(given);
    const value = typeof given === "object" ? (NORMALISERS.get(name)?.(given) ?? given) : given;
    // Safe HTML may hold quotes, which here would end the attribute.
    const html = value instanceof SafeString ? value.html.replaceAll('"', "&quot;") : escapeHtml(String(value));
    if (all !== "") all += " ";
    all += value === true ? name : `${name}="${html}"`;
  }
  return new SafeString(all);
}
