import { type CSSToken, mirrorVariantType, TokenType, tokenizer } from "@csstools/css-tokenizer";

/** A "component value" of CSS: a token, or a pair of brackets with all that is between them. */
export interface CssValue {
  readonly type: TokenType;
  /** As it was written. */
  readonly text: string;
  /** The text of its first token alone, such as `var(`. */
  readonly opening: string;
  /** What a string, a URL, an identifier or a function's name says, with its escapes undone. */
  readonly name: string;
  readonly inner: readonly CssValue[];
}

export function sourceOf(values: readonly CssValue[]): string {
  return values.map(({ text }) => text).join("");
}

export function isSignificant({ type }: CssValue): boolean {
  return type !== TokenType.Whitespace && type !== TokenType.Comment;
}

export function hasName(value: CssValue | undefined, type: TokenType, name: RegExp): boolean {
  return value?.type === type && name.test(value.name);
}

export function splitAtCommas(values: readonly CssValue[]): CssValue[][] {
  const parts: CssValue[][] = [[]];
  for (const value of values) {
    if (value.type === TokenType.Comma) parts.push([]);
    else parts.at(-1)?.push(value);
  }
  return parts;
}

/** The value's text, with what is between its brackets rewritten. */
export function mapInner({ text, opening, inner }: CssValue, rewrite: (values: readonly CssValue[]) => string): string {
  return inner.length === 0 ? text : opening + rewrite(inner) + text.slice(opening.length + sourceOf(inner).length);
}

export function parseCss(css: string): CssValue[] {
  const { nextToken } = tokenizer({ css });
  let token: CSSToken;
  const readUntil = (closer: TokenType): CssValue[] => {
    const values: CssValue[] = [];
    for (token = nextToken(); token[0] !== closer && token[0] !== TokenType.EOF; token = nextToken()) {
      const [type, opening, start, , data] = token;
      const isOpen = type === TokenType.Function || /^[([{]$/.test(opening);
      const inner = isOpen ? readUntil(mirrorVariantType(type) ?? TokenType.CloseParen) : [];
      const text = css.slice(start, token[1] === "" ? undefined : token[3] + 1);
      values.push({ type, text, opening, name: data && "value" in data ? String(data.value) : "", inner });
    }
    return values;
  };
  return readUntil(TokenType.EOF);
}
