import {
  type ComponentValue,
  isFunctionNode,
  isSimpleBlockNode,
  isTokenNode,
  isWhiteSpaceOrCommentNode,
  parseListOfComponentValues,
  type SimpleBlockNode,
} from "@csstools/css-parser-algorithms";
import { type CSSToken, tokenize } from "@csstools/css-tokenizer";
import { LABELS } from "../../deps/index.js";

type Values = readonly ComponentValue[];

/** A rule has a block, and a declaration or a statement has none. */
interface Item {
  readonly head: Values;
  readonly block: SimpleBlockNode | undefined;
}

const GROUPING = /^(?:media|supports|container|layer|scope|starting-style)$/i;
const KEYFRAMES = /^(?:-\w+-)?keyframes$/i;
const NAMES_KEYFRAMES = /^(?:--.*|(?:-\w+-)?animation(?:-name)?)$/i;
const ONE_COLON = /^(?:before|after|first-line|first-letter)$/i;

function isToken(value: ComponentValue | undefined, text: string): boolean {
  return isTokenNode(value) && value.value[1] === text;
}

/** The value of a token of one of these types, with its escapes undone. */
function textOf(value: ComponentValue | undefined, ...types: string[]): string | undefined {
  const token: CSSToken | undefined = isTokenNode(value) ? value.value : undefined;
  return token && types.includes(token[0]) ? (token[4] as { value: string }).value : undefined;
}

function wordsOf(values: Values): ComponentValue[] {
  return values.filter((value) => !isWhiteSpaceOrCommentNode(value));
}

function itemsOf(values: Values): Item[] {
  const items: Item[] = [];
  let head: ComponentValue[] = [];
  for (const value of values) {
    const isBraces = isSimpleBlockNode(value) && value.startToken[1] === "{";
    const isBlock = isBraces && !textOf(wordsOf(head)[0], "ident-token")?.startsWith("--");
    if (!isBlock) head.push(value);
    if (!isBlock && !isToken(value, ";")) continue;
    items.push({ head, block: isBlock ? value : undefined });
    head = [];
  }
  return [...items, { head, block: undefined }];
}

function atRuleOf({ head }: Item): string | undefined {
  return textOf(wordsOf(head)[0], "at-keyword-token");
}

function keyframesIn(values: Values): string[] {
  return itemsOf(values).flatMap((item) => {
    if (!KEYFRAMES.test(atRuleOf(item) ?? "")) return item.block ? keyframesIn(item.block.value) : [];
    return textOf(wordsOf(item.head)[1], "ident-token", "string-token") ?? [];
  });
}

/** Only the element that a selector styles must be the component's, so `.dark .card` still works. */
function scopeSelector(selector: Values, own: string): string {
  const startsPseudoElement = (value: ComponentValue, index: number): boolean =>
    isToken(value, ":") &&
    (isToken(selector[index + 1], ":") || ONE_COLON.test(textOf(selector[index + 1], "ident-token") ?? ""));
  const pseudo = selector.findIndex(startsPseudoElement);
  const end = pseudo === -1 ? selector.findLastIndex((value) => !isWhiteSpaceOrCommentNode(value)) + 1 : pseudo;
  // An empty selector stays as invalid as it was.
  return wordsOf(selector).length === 0
    ? selector.join("")
    : selector.slice(0, end).join("") + own + selector.slice(end).join("");
}

function scopeSelectors(list: Values, own: string): string {
  const selectors: ComponentValue[][] = [[]];
  for (const value of list) {
    if (isToken(value, ",")) selectors.push([]);
    else selectors.at(-1)?.push(value);
  }
  return selectors.map((selector) => scopeSelector(selector, own)).join(",");
}

/** Rewrites a style sheet so that it reaches only the elements that carry `label`, and has keyframes of its own. */
export function scopeCss(css: string, label: string): string {
  const sheet = parseListOfComponentValues(tokenize({ css }));
  const keyframes = new Set(keyframesIn(sheet));
  // `:where` leaves each selector's specificity as it is.
  const own = `:where([${LABELS}~="${label}"])`;

  const rename = (value: ComponentValue): string => {
    const text = value.toString();
    if (isFunctionNode(value) && /^var$/i.test(value.getName()))
      return `${value.name[1]}${value.value.map(rename).join("")})`;
    if (!keyframes.has(textOf(value, "ident-token", "string-token") as string)) return text;
    return /^["']/.test(text) ? `${text.slice(0, -1)}-${label}${text.at(-1)}` : `${text}-${label}`;
  };

  const rewrite = (item: Item): string => {
    const { head, block } = item;
    const atRule = atRuleOf(item);
    if (block === undefined) {
      const colon = head.findIndex((value) => isToken(value, ":"));
      if (!NAMES_KEYFRAMES.test(textOf(wordsOf(head)[0], "ident-token") ?? "")) return head.join("");
      return head.map((value, index) => (index > colon ? rename(value) : value)).join("");
    }
    if (atRule !== undefined && !GROUPING.test(atRule))
      return (KEYFRAMES.test(atRule) ? head.map(rename) : head).join("") + block.toString();
    return `${atRule === undefined ? scopeSelectors(head, own) : head.join("")}{${itemsOf(block.value).map(rewrite).join("")}}`;
  };

  return itemsOf(sheet).map(rewrite).join("");
}
