import { TokenType } from "@csstools/css-tokenizer";
import { LABELS } from "../../deps/index.js";
import type { Asset, AssetTable } from "./asset-table.js";
import { type CssValue, hasName, isSignificant, mapInner, parseCss, sourceOf, splitAtCommas } from "./css-values.js";
import { rewriteCssUrls } from "./references.js";
import { isGlobalAt, scopeSelectors, unwrapGlobals } from "./scoped-selectors.js";

type Values = readonly CssValue[];

/** A rule has a block, and a declaration or a statement has none. */
interface Item {
  /** The property, or the at-rule with its `@`. */
  readonly name: string;
  readonly head: Values;
  readonly block: CssValue | undefined;
}

const GROUPING = /^@(?:media|supports|container|layer|scope|starting-style)$/i;
const KEYFRAMES = /^@(?:-\w+-)?keyframes$/i;
const ANIMATION = /^(?:-\w+-)?animation(?:-name)?$/i;
/** In the `animation` shorthand, the first word of each of these kinds is no name. */
const KEYWORDS = [
  /^(?:linear|ease(?:-in)?(?:-out)?|step-(?:start|end))$/i,
  /^infinite$/i,
  /^(?:normal|reverse|alternate(?:-reverse)?)$/i,
  /^(?:forwards|backwards|both)$/i,
  /^(?:running|paused)$/i,
];

function itemsOf(values: Values): Item[] {
  const items: Item[] = [];
  let head: CssValue[] = [];
  let name: string | undefined;
  for (const value of values) {
    if (isSignificant(value)) name ??= value.type === TokenType.AtKeyword ? `@${value.name}` : value.name;
    const isBlock = value.type === TokenType.OpenCurly && !name?.startsWith("--");
    if (!isBlock) head.push(value);
    if (!isBlock && value.type !== TokenType.Semicolon) continue;
    items.push({ name: name ?? "", head, block: isBlock ? value : undefined });
    [head, name] = [[], undefined];
  }
  return [...items, { name: name ?? "", head, block: undefined }];
}

function allItemsIn(values: Values): Item[] {
  return itemsOf(values).flatMap((item) => (item.block ? [item, ...allItemsIn(item.block.inner)] : item));
}

function isName({ type }: CssValue): boolean {
  return type === TokenType.Ident || type === TokenType.String;
}

function isVar(value: CssValue): boolean {
  return hasName(value, TokenType.Function, /^var$/i);
}

function variablesIn(values: Values): string[] {
  return values.filter(isVar).flatMap(({ inner }) => [inner.find(isSignificant)?.name ?? "", ...variablesIn(inner)]);
}

/** Rewrites a style sheet, and the served sheets that it imports, to reach only the elements that carry a label. */
export class CssScoper {
  readonly #keyframes = new Set<string>();
  /** The variables whose values end up in an animation. */
  readonly #animationVariables = new Set<string>();

  constructor(
    readonly label: string,
    readonly table: AssetTable,
    /** Keeps the scoped copies of imported sheets. */
    readonly owner: object,
  ) {}

  scope(css: string): string {
    const items = this.#itemsWithImports(css);
    const pending = items.filter(({ name }) => ANIMATION.test(name));
    for (const { head } of pending) {
      for (const variable of variablesIn(head)) {
        if (!this.#animationVariables.has(variable)) pending.push(...items.filter(({ name }) => name === variable));
        this.#animationVariables.add(variable);
      }
    }
    for (const { name, head } of items) {
      const named = KEYFRAMES.test(name) && head.find(isName);
      if (named) this.#keyframes.add(named.name);
    }
    return this.#rewriteSheet(css);
  }

  #rewriteImports(css: string, rewrite: (imported: string, asset: Asset) => string | undefined): string {
    return rewriteCssUrls(css, (url, isImport) => {
      const { prefix } = this.table;
      const name = isImport && url.startsWith(prefix) && url.slice(prefix.length).replace(/[?#].*/s, "");
      const asset = name ? this.table.get(name) : undefined;
      return asset && rewrite(new TextDecoder().decode(asset.body), asset);
    });
  }

  #itemsWithImports(css: string): Item[] {
    const sheets = [allItemsIn(parseCss(css))];
    this.#rewriteImports(css, (imported) => void sheets.push(this.#itemsWithImports(imported)));
    return sheets.flat();
  }

  #rewriteSheet(css: string): string {
    const linked = this.#rewriteImports(
      css,
      (imported, { name }) =>
        this.table.add(name.replace(/\.\w+\./, "."), this.#rewriteSheet(imported), this.owner).url,
    );
    return this.#rewriteItems(parseCss(linked), false);
  }

  #rewriteItems(values: Values, isNested: boolean): string {
    return itemsOf(values)
      .map((item) => this.#rewriteItem(item, isNested))
      .join("");
  }

  #rewriteItem({ name, head, block }: Item, isNested: boolean): string {
    if (block === undefined) {
      if (!ANIMATION.test(name) && !this.#animationVariables.has(name)) return sourceOf(head);
      const start = head.findIndex(({ type }) => type === TokenType.Colon) + 1;
      return sourceOf(head.slice(0, start)) + this.#renameAnimations(head.slice(start), /animation$/i.test(name));
    }
    if (KEYFRAMES.test(name)) {
      const at = head.findIndex((_, index) => isGlobalAt(head, index));
      const unwrapped = at === -1 ? undefined : sourceOf(head.toSpliced(at, 2, ...(head[at + 1] as CssValue).inner));
      return (unwrapped ?? this.#renameAnimations(head, false)) + block.text;
    }
    const isAtRule = name.startsWith("@");
    if (isAtRule && !GROUPING.test(name)) return sourceOf(head) + block.text;
    // `:where` leaves each selector's specificity as it is.
    const prelude = isAtRule
      ? unwrapGlobals(head)
      : scopeSelectors(head, `:where([${LABELS}~="${this.label}"])`, isNested);
    return `${prelude}{${this.#rewriteItems(block.inner, isNested || !isAtRule)}}`;
  }

  #renameAnimations(values: Values, isShorthand: boolean): string {
    const animations = splitAtCommas(values).map((animation) => {
      const keywords = isShorthand
        ? KEYWORDS.map((kind) => animation.find((each) => hasName(each, TokenType.Ident, kind)))
        : [];
      const texts = animation.map((value) => {
        const { type, text, name } = value;
        if (isVar(value)) return mapInner(value, (inner) => this.#renameAnimations(inner, isShorthand));
        if (!isName(value) || !this.#keyframes.has(name) || keywords.includes(value)) return text;
        return type === TokenType.String ? `${text.slice(0, -1)}-${this.label}${text.at(-1)}` : `${text}-${this.label}`;
      });
      return texts.join("");
    });
    return animations.join(",");
  }
}
