import {
  type Attributes,
  combineAttributes,
  currentValue,
  overlayAttributes,
  SafeString,
  styleSpellingOf,
  withPlainValues,
} from "../tree/index.js";

/** Sets of attributes to combine. A missing one is skipped. */
export type AttributeSets = readonly (Attributes | null | undefined)[];

const CAMEL_CASE = /^[A-Za-z]*[a-z][A-Z][A-Za-z]*$/;
/** These take a bare number too, although Preact would add `px`. */
const ALSO_UNITLESS =
  /^(?:aspect-ratio|scale|columns|reading-order|grid-(?:area|row|column)(?:-start|-end)?|initial-letter|font-size-adjust|math-depth|shape-image-threshold|mask-border-\w+)$/;

function cssEntry([key, value]: readonly [unknown, unknown]): [unknown, unknown] {
  if (typeof key !== "string") return [key, value];
  const name = CAMEL_CASE.test(key) ? styleSpellingOf(key).start.slice(0, -1) : key;
  if (typeof value !== "number" || value === 0) return [name, value];
  const unprefixed = name.toLowerCase().replace(/^-\w+-/, "");
  return [name, ALSO_UNITLESS.test(unprefixed) ? value : value + styleSpellingOf(unprefixed).unit];
}

function cssStyle(style: unknown): unknown {
  if (typeof style !== "object" || style === null || style instanceof SafeString) return style;
  if (Array.isArray(style) || style instanceof Set) return [...style].map(cssStyle);
  return new Map((style instanceof Map ? [...style] : Object.entries(style)).map(cssEntry));
}

/** A set with HTML's names in place of JSX's. */
function inHtmlSpelling(set: Attributes | null | undefined): Attributes {
  const entries = Object.entries(set ?? {}).flatMap(([name, value]): [string, unknown][] => {
    if (name === "class" || name === "className")
      return [["class", [currentValue(set?.class), currentValue(set?.className)]]];
    if (name === "htmlFor") return set?.for === undefined ? [["for", value]] : [];
    if (name === "for" && value === undefined && set?.htmlFor !== undefined) return [];
    return [[name, name === "style" ? cssStyle(currentValue(value)) : value]];
  });
  return Object.fromEntries(entries);
}

/**
 * Merges sets of attributes, to spread in TSX or to format. Values of one name are joined with a space.
 * In `class` and `style` objects, later entries win and `false` removes one.
 *
 * @example
 * <button {...mergeAttributes({ class: "btn" }, { className: "wide", style: { fontSize: 12 } })} />
 */
export function mergeAttributes(...sets: AttributeSets): Record<string, unknown> {
  return withPlainValues(combineAttributes(sets.flatMap((set) => Object.entries(inHtmlSpelling(set)))));
}

/**
 * Like `mergeAttributes`, except that for names other than `class` and `style` the last value wins.
 *
 * @example
 * composeAttributes({ class: "btn", type: "button" }, { class: "wide", type: "submit" });
 * // { class: "btn wide", type: "submit" }
 */
export function composeAttributes(...sets: AttributeSets): Record<string, unknown> {
  return overlayAttributes(sets.map(inHtmlSpelling));
}

/**
 * Gives a promise the type of its result, for an element's attribute, whose type in Preact takes no promise.
 * It returns the promise itself, which an async render waits for.
 *
 * @example
 * <a href={awaited(signedUrl(file))}>Download</a>
 */
export function awaited<T>(promise: PromiseLike<T>): T {
  return promise as T;
}
