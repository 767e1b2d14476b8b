import { errors } from "../../tree/index.js";

export interface ParseOptions {
  /** How deep brackets and operators may nest. */
  readonly nesting: number;
  /** Makes the syntax error to throw for an index of the text. */
  fail(reason: string, index: number): Error;
}

const BLANK = /\s+|\\\r?\n|#[^\n]*/y;
const TOKEN = /[\p{XID_Start}_]\p{XID_Continue}*|\*\*|\/\/|<<|>>|&&|\|\||[<>=!]=|./suy;
const NAME = /^[\p{XID_Start}_]/u;
const KEYWORDS: ReadonlySet<string> = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);
const HINTS: ReadonlyMap<string, string> = new Map([
  ["&&", " Write 'and'."],
  ["||", " Write 'or'."],
  ["!", " Write 'not'."],
  ["?", " Write 'a if test else b'."],
  ["=", " To compare, write '=='."],
  [":", " A filter goes after the closing parenthesis."],
]);

/** Reads tokens on demand, because the expression ends in the middle of a tag and f-strings hold expressions. */
export class Scanner {
  readonly text: string;
  index: number;
  readonly #options: ParseOptions;
  #depth = 0;
  #peeked = { index: -1, token: "" };

  constructor(text: string, index: number, options: ParseOptions) {
    this.text = text;
    this.index = index;
    this.#options = options;
  }

  /** Takes what a sticky pattern matches exactly here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text)?.[0];
    this.index += found?.length ?? 0;
    return found;
  }

  /** Skips white space and tells the next word or sign, which is empty at the end of the text. */
  peek(): string {
    if (this.#peeked.index !== this.index) {
      while (this.match(BLANK) !== undefined);
      TOKEN.lastIndex = this.index;
      this.#peeked = { index: this.index, token: TOKEN.exec(this.text)?.[0] ?? "" };
    }
    return this.#peeked.token;
  }

  /** Takes the next token if it is one of these. */
  eat<Token extends string>(...tokens: readonly Token[]): Token | undefined {
    const token = this.peek() as Token;
    if (!tokens.includes(token)) return undefined;
    this.index += token.length;
    return token;
  }

  expect(token: string): void {
    if (!this.eat(token)) throw this.unexpected(`'${token}'`);
  }

  /** Takes a name, or any word where `isAttribute`: JavaScript objects have fields such as `from` and `class`. */
  name(expected: string, isAttribute = false): string {
    const token = this.peek();
    if (!NAME.test(token) || (KEYWORDS.has(token) && !isAttribute)) throw this.unexpected(expected);
    this.index += token.length;
    return token;
  }

  /** Takes a name together with the sign after it, or else nothing. */
  nameBefore(sign: RegExp): string | undefined {
    const token = this.peek();
    const start = this.index;
    this.index += token.length;
    if (NAME.test(token) && !KEYWORDS.has(token) && this.match(sign) !== undefined) return token;
    this.index = start;
    return undefined;
  }

  /** Reads items up to and including `close`. A comma may follow the last one. */
  separated(close: string, readItem: () => void): void {
    while (!this.eat(close)) {
      readItem();
      if (!this.eat(",") && this.peek() !== close) throw this.unexpected(`',' or '${close}'`);
    }
  }

  nested<T>(parse: () => T): T {
    const { nesting } = this.#options;
    if (++this.#depth > nesting) throw errors.limit("nesting", nesting, "The nesting of a Python expression");
    const result = parse();
    this.#depth--;
    return result;
  }

  error(reason: string, index: number = this.index): Error {
    return this.#options.fail(reason, index);
  }

  unexpected(expected: string): Error {
    const token = this.peek();
    const found = token === "" ? "the end of the tag" : `'${token}'`;
    return this.error(`Expected ${expected} in the Python expression, but found ${found}.${HINTS.get(token) ?? ""}`);
  }
}
