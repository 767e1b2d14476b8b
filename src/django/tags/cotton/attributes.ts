// Reads the attributes of a Cotton tag, in either spelling, to the arguments of a call.
import { SafeString } from "../../../tree/index.js";
import type { TagToken, Token } from "../../library/index.js";
import {
  type Argument,
  type Nodes,
  type Parser,
  parseWholeValue,
  type ReadyTag,
  Scanner,
  type TagArguments,
  type Value,
} from "../../parse/index.js";
import { variableName } from "../../runtime/cotton/index.js";
import { parseBuiltLiteral } from "./built-literal.js";
import { AttributeScanner, type ScannedTag, type Span, type WrittenAttribute } from "./scan.js";

const TEMPLATE_SYNTAX = /\{[{%]/;
const UNQUOTED_VALUE = /^(?:[+-]?\d+(?:\.\d+)?|\p{L}[\p{L}\p{N}_]*(?:\.[\p{L}\p{N}][\p{L}\p{N}_]*)*)(?:\|\w.*)?$/u;
const AFTER_VALUE = "a |filter or the end of the value (for an attribute of Alpine's, write two colons, as in ::class)";

function spreadOf(value: Value, offset: number): Argument {
  return { key: undefined, value: { kind: "spread", value }, offset };
}

function inBranch(attribute: Argument): ReadyTag {
  const parse: ReadyTag["parse"] = () => ({ type: "attribute", args: [attribute] });
  return { kind: "tag", name: "<attribute", contents: attribute.key ?? "attrs", offset: attribute.offset, parse };
}

class AttributeParser {
  readonly flags = new Set<string>();
  readonly #token: TagToken;
  readonly #parser: Parser;
  readonly #allowedFlags: readonly string[];

  constructor(token: TagToken, parser: Parser, allowedFlags: readonly string[]) {
    this.#token = token;
    this.#parser = parser;
    this.#allowedFlags = allowedFlags;
  }

  parse(pieces: ScannedTag["pieces"]): Argument[] {
    const attributes: Argument[] = [];
    let branches: Token[] = [];
    let depth = 0;
    for (const piece of pieces) {
      if (piece.kind === "syntax" && !this.#text(piece).startsWith("{{")) {
        const tag = this.#branchTag(piece);
        branches.push(tag);
        depth += /^if\b/.test(tag.contents) ? 1 : tag.contents === "endif" ? -1 : 0;
        if (depth > 0) continue;
        attributes.push(this.#conditional(branches));
        branches = [];
      } else if (piece.kind === "attribute" && this.#isFlag(piece)) this.#addFlag(piece.name, depth);
      else {
        const attribute = piece.kind === "syntax" ? this.#printed(piece) : this.#attribute(piece);
        if (depth === 0) attributes.push(attribute);
        else branches.push(inBranch(attribute));
      }
    }
    // The parser reports the {% if %} that is still open.
    if (branches.length > 0) this.#conditional(branches);
    return attributes;
  }

  #text({ start, end }: Span): string {
    return this.#token.contents.slice(start, end);
  }

  #isFlag({ name, value }: WrittenAttribute): boolean {
    return value === undefined && this.#allowedFlags.includes(this.#text(name));
  }

  #branchTag(piece: Span): Token {
    const offset = this.#token.offset + piece.start;
    const [tag] = this.#parser.tokensOf(this.#text(piece), offset);
    if (tag?.kind === "tag" && /^(?:if|elif|else|endif)\b/.test(tag.contents)) return tag;
    throw this.#parser.errorAt(
      "Of the tags, only {% if %} can stand among the attributes of a component. Move this one into a value.",
      offset,
    );
  }

  #addFlag(name: Span, depth: number): void {
    const offset = this.#token.offset + name.start;
    if (depth > 0)
      throw this.#parser.errorAt(`'${this.#text(name)}' cannot stand in an {% if %}. Move it out.`, offset);
    this.flags.add(this.#text(name));
  }

  #conditional(tokens: Token[]): Argument {
    const { offset } = tokens[0] as Token;
    return spreadOf({ kind: "branches", nodes: this.#parser.nested("", offset, tokens) }, offset);
  }

  /** `{{ attrs }}` hands them on, as `:attrs="attrs"` does. */
  #printed({ start, end }: Span): Argument {
    const offset = this.#token.offset + start + 2;
    const text = this.#text({ start: start + 2, end: end - 2 });
    const value = parseWholeValue(new Scanner(text, offset, this.#parser), "a |filter or }}");
    if (value.kind !== "filtered") return spreadOf(value, offset);
    // They are not printed here, so they need not become text.
    const filters = value.filters.filter(({ name }) => name !== "safe");
    return spreadOf(filters.length === 0 ? value.input : { ...value, filters }, offset);
  }

  #attribute({ name: span, value: valueSpan, isQuoted }: WrittenAttribute): Argument {
    const key = this.#text(span);
    const offset = this.#token.offset + span.start;
    const text = valueSpan && this.#text(valueSpan);
    const at = this.#token.offset + (valueSpan?.start ?? span.start + 1);
    const name = key.replace(/^:/, "");
    if (name === "") throw this.#parser.errorAt("This attribute needs a name after its colon.", offset);
    const isDynamic = name !== key && !name.startsWith(":");
    if (isDynamic && text !== "") {
      const value = this.#dynamic(text?.trim() ? text : variableName(name), at);
      return name === "attrs" ? spreadOf(value, offset) : { key: name, value, offset };
    }
    // Cotton takes `:a=""` for True too.
    if (text === undefined || isDynamic)
      return { key: name, value: { kind: "literal", value: true }, offset, isHtml: !isDynamic };
    if (TEMPLATE_SYNTAX.test(text)) {
      const nodes = this.#parser.nested(text, at);
      if (nodes.some(({ type }) => type !== "text")) return { key: name, value: { kind: "template", nodes }, offset };
    }
    if (!isQuoted && name === key && UNQUOTED_VALUE.test(text)) return { key, value: this.#unquoted(text, at), offset };
    return { key: name, value: { kind: "literal", value: text }, offset, isHtml: true };
  }

  #dynamic(text: string, offset: number): Value {
    const parser = this.#parser;
    if (TEMPLATE_SYNTAX.test(text)) return parseBuiltLiteral(text, offset, parser);
    const value = parseWholeValue(new Scanner(text, offset, parser), AFTER_VALUE);
    // As in Django's own tags, a string that the author wrote is safe.
    return value.kind === "literal" && typeof value.value === "string"
      ? { kind: "literal", value: new SafeString(value.value) }
      : value;
  }

  #unquoted(text: string, offset: number): Value {
    const value = parseWholeValue(new Scanner(text, offset, this.#parser), "a |filter or a space");
    return value.kind === "variable" ? { kind: "word", path: value.path } : value;
  }
}

export function isElement({ name }: TagToken): boolean {
  return name.startsWith("<");
}

/** Reads the attributes that start at `from` in the tag's contents. */
export function parseAttributes(
  token: TagToken,
  parser: Parser,
  allowedFlags: readonly string[] = [],
  from = token.name.length,
): TagArguments {
  const { pieces, isSelfClosing, problem } = new AttributeScanner(token.contents).scan(from, isElement(token));
  if (problem !== undefined) throw parser.errorAt(problem.reason, token.offset + problem.index);
  const attributes = new AttributeParser(token, parser, allowedFlags);
  return { list: attributes.parse(pieces), flags: attributes.flags, isSelfClosing };
}

export function parseBody(token: TagToken, parser: Parser, isSelfClosing: boolean): { body: Nodes; text: string } {
  if (isSelfClosing) return { body: [], text: "" };
  const { nodes, text } = parser.body(isElement(token) ? token.name.replace("<", "</") : `end${token.name}`);
  return { body: nodes, text };
}
