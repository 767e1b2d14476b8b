import { TokenType } from "@csstools/css-tokenizer";
import { type CssValue, hasName, isSignificant, mapInner, sourceOf, splitAtCommas } from "./css-values.js";

type Values = readonly CssValue[];

const ONE_COLON = /^(?:before|after|first-line|first-letter)$/i;

function isCombinator({ type, text }: CssValue): boolean {
  return type === TokenType.Whitespace || /^[>+~]$/.test(text);
}

/** Whether a `:global()` starts at this index. */
export function isGlobalAt(values: Values, index: number): boolean {
  return values[index]?.text === ":" && hasName(values[index + 1], TokenType.Function, /^global$/i);
}

/** The text of a selector, with each `:global()` replaced by what it holds. */
export function unwrapGlobals(selector: Values): string {
  const texts = selector.map((value, index) => {
    if (isGlobalAt(selector, index)) return "";
    if (!isGlobalAt(selector, index - 1)) return mapInner(value, unwrapGlobals);
    const inner = unwrapGlobals(value.inner).trim();
    const isList = splitAtCommas(value.inner).length > 1;
    // A tag's name cannot follow a class.
    return isList || (index > 1 && /^[^.#:[]/.test(inner)) ? `:is(${inner})` : inner;
  });
  return texts.join("");
}

/** `:global(.a):hover` is global, and `.b:global(.a)` is not. */
function isGlobal(compound: Values): boolean {
  const isPseudo = (value: CssValue, index: number): boolean => value.text === ":" || compound[index - 1]?.text === ":";
  return compound.some((_, index) => isGlobalAt(compound, index)) && compound.every(isPseudo);
}

function isPageRoot(compound: Values): boolean {
  return compound.some((value, index) => {
    if (compound[index - 1]?.text !== ":") return index === 0 && hasName(value, TokenType.Ident, /^(?:html|body)$/i);
    if (!hasName(value, TokenType.Function, /^(?:is|where)$/i)) return hasName(value, TokenType.Ident, /^root$/i);
    return splitAtCommas(value.inner).every((each) => isPageRoot(compoundsOf(each).findLast(isCompound) ?? []));
  });
}

/** Cuts a selector into its compounds, such as `a.b:hover`, and the combinators between them. */
function compoundsOf(selector: Values): Values[] {
  const parts: CssValue[][] = [[]];
  for (const value of selector) {
    if (isCombinator(value)) parts.push([value], []);
    else parts.at(-1)?.push(value);
  }
  return parts;
}

function isCompound(part: Values): boolean {
  return part.some((value) => isSignificant(value) && !isCombinator(value));
}

/** Only the last element that is not global must be the component's, so `.dark .card` still works. */
function scopeSelector(selector: Values, own: string, isNested: boolean): string {
  const parts = compoundsOf(selector);
  const last = parts.findLast((part) => isCompound(part) && !isGlobal(part.filter(isSignificant)));
  const texts = parts.map((part) => {
    // The outer rule, which `&` stands for, has been scoped if it should be.
    const isLeftAlone = isPageRoot(part.filter(isSignificant)) || (isNested && part.some(({ text }) => text === "&"));
    if (part !== last || isLeftAlone) return unwrapGlobals(part);
    const pseudoElement = part.findIndex(
      ({ text }, index) =>
        text === ":" && (part[index + 1]?.text === ":" || hasName(part[index + 1], TokenType.Ident, ONE_COLON)),
    );
    const end = pseudoElement === -1 ? part.length : pseudoElement;
    return unwrapGlobals(part.slice(0, end)) + own + sourceOf(part.slice(end));
  });
  return texts.join("");
}

/** Adds `own` to each selector of a list. `isNested` says that the list stands inside another style rule. */
export function scopeSelectors(list: Values, own: string, isNested: boolean): string {
  return splitAtCommas(list)
    .map((selector) => scopeSelector(selector, own, isNested))
    .join(",");
}
