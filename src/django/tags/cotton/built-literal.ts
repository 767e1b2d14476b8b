// A `:dynamic` value with template syntax in it, as in "[{% for x in xs %}'{{ x }}',{% endfor %}]".
// Only the template's own text is read as syntax. What a variable or a tag prints is a string's content, or one item.
import { decodeHTMLAttribute } from "entities/decode";
import { errors, SafeString } from "../../../tree/index.js";
import type { Token } from "../../library/index.js";
import { isQuote, isSpace, type Parser, type ReadyTag, type Value, withFilter } from "../../parse/index.js";
import { dictOf } from "../../runtime/index.js";
import { CONSTANTS, toFloat, toInt, tuple } from "../../values/index.js";

/** A character of the template's, or all of one printed text. */
type Piece = string | { readonly html: string };

const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "(": ")", "{": "}" };
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' };
const NUMBER = /^[+-]?\d+(\.\d+)?$/;
const DEEPEST = 100;

let secret: string | undefined;

/** Stands on both sides of the template's own text. Data cannot guess it, and no filter changes digits. */
function fence(): string {
  secret ??= crypto.getRandomValues(new Uint32Array(4)).join("");
  return secret;
}

function joinPieces(pieces: readonly Piece[]): string {
  return pieces.map((piece) => (typeof piece === "string" ? piece : decodeHTMLAttribute(piece.html))).join("");
}

function scalarOf(text: string): unknown {
  if (CONSTANTS.has(text)) return CONSTANTS.get(text);
  return NUMBER.test(text) ? (toInt(text) ?? toFloat(text)) : undefined;
}

class LiteralParser {
  readonly #pieces: readonly Piece[];
  #index = 0;

  constructor(pieces: readonly Piece[]) {
    this.#pieces = pieces;
  }

  read(): unknown {
    const first = this.#peek();
    if (typeof first !== "string" || !(first in CLOSERS || isQuote(first))) {
      const text = joinPieces(this.#pieces);
      const scalar = scalarOf(text.trim());
      return scalar === undefined ? text : scalar;
    }
    const value = this.#value(0);
    return this.#peek() === undefined ? value : this.#fail();
  }

  #fail(): never {
    throw errors.invalidValue(
      `This :dynamic value comes to ${JSON.stringify(joinPieces(this.#pieces).slice(0, 200))}, which is no list, dict or string. Check its quotes, commas and brackets.`,
    );
  }

  #peek(): Piece | undefined {
    for (let piece = this.#pieces[this.#index]; ; piece = this.#pieces[++this.#index])
      if (typeof piece !== "string" || !isSpace(piece)) return piece;
  }

  #eat(wanted: string): boolean {
    const isThere = this.#peek() === wanted;
    if (isThere) this.#index++;
    return isThere;
  }

  #value(depth: number): unknown {
    const first = this.#peek();
    if (depth > DEEPEST) this.#fail();
    if (typeof first !== "string" || !(first in CLOSERS || isQuote(first))) return this.#word();
    this.#index++;
    if (isQuote(first)) return this.#string(first);
    const items: unknown[] = [];
    let hasComma = false;
    while (!this.#eat(CLOSERS[first] as string)) {
      items.push(this.#value(depth + 1));
      if (first === "{") items.push(this.#eat(":") ? this.#value(depth + 1) : this.#fail());
      if (this.#eat(",")) hasComma = true;
      else if (this.#peek() !== CLOSERS[first]) this.#fail();
    }
    if (first === "{") return dictOf(items, new Array(items.length / 2).fill(false));
    if (first === "[") return items;
    return items.length === 1 && !hasComma ? items[0] : Object.assign(tuple(), items);
  }

  #string(quote: string): string {
    const content: Piece[] = [];
    for (let piece = this.#pieces[this.#index++]; piece !== quote; piece = this.#pieces[this.#index++]) {
      const next = this.#pieces[this.#index];
      const escaped = piece === "\\" && typeof next === "string" ? ESCAPES[next] : undefined;
      if (escaped !== undefined) this.#index++;
      content.push(escaped ?? piece ?? this.#fail());
    }
    return joinPieces(content);
  }

  #word(): unknown {
    const start = this.#index;
    const isPart = (piece: Piece | undefined): boolean => typeof piece === "object" || /[\w.+-]/.test(piece ?? "");
    while (isPart(this.#pieces[this.#index])) this.#index++;
    const pieces = this.#pieces.slice(start, this.#index);
    const scalar = scalarOf(joinPieces(pieces));
    if (scalar !== undefined) return scalar;
    return pieces.length === 1 && typeof pieces[0] === "object" ? joinPieces(pieces) : this.#fail();
  }
}

function readLiteral(rendered: unknown): unknown {
  const parts = (rendered as SafeString).html.split(fence());
  const pieces = parts.flatMap((part, index): Piece[] => (index % 2 === 1 ? [...part] : part ? [{ html: part }] : []));
  return new LiteralParser(pieces).read();
}

function fenced(text: unknown): SafeString {
  return new SafeString(fence() + text + fence());
}

function ownText({ contents, offset }: Token): ReadyTag {
  const value = withFilter({ kind: "literal", value: contents }, "fence", fenced);
  return { kind: "tag", name: "<text", contents, offset, parse: () => ({ type: "print", value }) };
}

export function parseBuiltLiteral(text: string, offset: number, parser: Parser): Value {
  let isMessage = false;
  const tokens = parser.tokensOf(text, offset).map((token) => {
    // The text of a message is its translator's, and so counts as printed.
    if (token.kind === "tag" && /^(?:end)?blocktrans/.test(token.contents))
      isMessage = !token.contents.startsWith("end");
    return token.kind === "text" && !isMessage ? ownText(token) : token;
  });
  const nodes = parser.nested(text, offset, tokens);
  const [only] = nodes;
  if (nodes.length === 1 && only?.type === "print" && only.value.kind === "variable") return only.value;
  return withFilter({ kind: "template", nodes }, "literal", readLiteral);
}
