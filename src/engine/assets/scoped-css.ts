import { LABELS } from "../../deps/index.js";
import { type CssValue, parseCss, sourceOf } from "./css-values.js";

type Values = readonly CssValue[];

/** A rule has a block, and a declaration or a statement has none. */
interface Item {
  readonly head: Values;
  readonly block: CssValue | undefined;
}

const GROUPING = /^(?:media|supports|container|layer|scope|starting-style)$/i;
const KEYFRAMES = /^(?:-\w+-)?keyframes$/i;
const NAMES_KEYFRAMES = /^(?:--.*|(?:-\w+-)?animation(?:-name)?)$/i;
const ONE_COLON = /^(?:before|after|first-line|first-letter)$/i;

function isToken(value: CssValue | undefined, text: string): boolean {
  return value?.text === text;
}

/** The name of a value of one of these kinds. */
function textOf(value: CssValue | undefined, ...kinds: CssValue["kind"][]): string | undefined {
  return value && kinds.includes(value.kind) ? value.name : undefined;
}

function wordsOf(values: Values): CssValue[] {
  return values.filter((value) => value.kind !== "space");
}

function itemsOf(values: Values): Item[] {
  const items: Item[] = [];
  let head: CssValue[] = [];
  for (const value of values) {
    const isBraces = value.text.startsWith("{");
    const isBlock = isBraces && !textOf(wordsOf(head)[0], "word")?.startsWith("--");
    if (!isBlock) head.push(value);
    if (!isBlock && !isToken(value, ";")) continue;
    items.push({ head, block: isBlock ? value : undefined });
    head = [];
  }
  return [...items, { head, block: undefined }];
}

function atRuleOf({ head }: Item): string | undefined {
  return textOf(wordsOf(head)[0], "at-word");
}

function keyframesIn(values: Values): string[] {
  return itemsOf(values).flatMap((item) => {
    if (!KEYFRAMES.test(atRuleOf(item) ?? "")) return item.block ? keyframesIn(item.block.inner) : [];
    return textOf(wordsOf(item.head)[1], "word", "string") ?? [];
  });
}

/** Only the element that a selector styles must be the component's, so `.dark .card` still works. */
function scopeSelector(selector: Values, own: string): string {
  const startsPseudoElement = (value: CssValue, index: number): boolean =>
    isToken(value, ":") &&
    (isToken(selector[index + 1], ":") || ONE_COLON.test(textOf(selector[index + 1], "word") ?? ""));
  const pseudo = selector.findIndex(startsPseudoElement);
  const end = pseudo === -1 ? selector.findLastIndex((value) => value.kind !== "space") + 1 : pseudo;
  // An empty selector stays as invalid as it was.
  return wordsOf(selector).length === 0
    ? sourceOf(selector)
    : sourceOf(selector.slice(0, end)) + own + sourceOf(selector.slice(end));
}

function scopeSelectors(list: Values, own: string): string {
  const selectors: CssValue[][] = [[]];
  for (const value of list) {
    if (isToken(value, ",")) selectors.push([]);
    else selectors.at(-1)?.push(value);
  }
  return selectors.map((selector) => scopeSelector(selector, own)).join(",");
}

/** Rewrites a style sheet so that it reaches only the elements that carry `label`, and has keyframes of its own. */
export function scopeCss(css: string, label: string): string {
  const sheet = parseCss(css);
  const keyframes = new Set(keyframesIn(sheet));
  // `:where` leaves each selector's specificity as it is.
  const own = `:where([${LABELS}~="${label}"])`;

  const rename = (value: CssValue): string => {
    const { text } = value;
    if (/^var$/i.test(textOf(value, "function") ?? ""))
      return `${text.slice(0, text.indexOf("(") + 1)}${value.inner.map(rename).join("")})`;
    if (!keyframes.has(textOf(value, "word", "string") as string)) return text;
    return /^["']/.test(text) ? `${text.slice(0, -1)}-${label}${text.at(-1)}` : `${text}-${label}`;
  };

  const rewrite = (item: Item): string => {
    const { head, block } = item;
    const atRule = atRuleOf(item);
    if (block === undefined) {
      const colon = head.findIndex((value) => isToken(value, ":"));
      if (!NAMES_KEYFRAMES.test(textOf(wordsOf(head)[0], "word") ?? "")) return sourceOf(head);
      return head.map((value, index) => (index > colon ? rename(value) : value.text)).join("");
    }
    if (atRule !== undefined && !GROUPING.test(atRule))
      return (KEYFRAMES.test(atRule) ? head.map(rename).join("") : sourceOf(head)) + block.text;
    return `${atRule === undefined ? scopeSelectors(head, own) : sourceOf(head)}{${itemsOf(block.inner).map(rewrite).join("")}}`;
  };

  return itemsOf(sheet).map(rewrite).join("");
}
