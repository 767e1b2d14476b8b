// Reads the attributes of a Cotton tag, in either spelling, to the values that the compiler knows.

import { SafeString } from "../../tree/index.js";
import type { TagToken, Token } from "../library/index.js";
import { laterOr, lookupPath } from "../runtime/index.js";
import {
  type Argument,
  type Node,
  type Parser,
  parseWholeValue,
  type ReadyTag,
  Scanner,
  type TagArguments,
  type Value,
} from "../syntax/index.js";
import { parseBuiltLiteral } from "./built-literal.js";
import { type Attribute, branchAttributeTag, variableName } from "./gather.js";
import { type ScannedTag, type Span, TagScanner, type WrittenAttribute } from "./scan.js";

export interface TagAttributes extends TagArguments {
  readonly attributes: readonly Attribute[];
}

const TEMPLATE_SYNTAX = /\{[{%]/;
const UNQUOTED_VALUE = /^(?:[+-]?\d+(?:\.\d+)?|\p{L}[\p{L}\p{N}_]*(?:\.[\p{L}\p{N}][\p{L}\p{N}_]*)*)(?:\|\w.*)?$/u;
const AFTER_VALUE = "a |filter or the end of the value (for an attribute of Alpine's, write two colons, as in ::class)";

class AttributeReader {
  readonly flags = new Set<string>();
  readonly #token: TagToken;
  readonly #parser: Parser;
  readonly #allowedFlags: readonly string[];

  constructor(token: TagToken, parser: Parser, allowedFlags: readonly string[]) {
    this.#token = token;
    this.#parser = parser;
    this.#allowedFlags = allowedFlags;
  }

  read(pieces: ScannedTag["pieces"]): Attribute[] {
    const attributes: Attribute[] = [];
    let branches: Token[] = [];
    let depth = 0;
    for (const piece of pieces) {
      if (piece.kind === "syntax") {
        const tag = this.#branchTag(piece);
        branches.push(tag);
        depth += /^if\b/.test(tag.contents) ? 1 : tag.contents === "endif" ? -1 : 0;
        if (depth > 0) continue;
        attributes.push(this.#conditional(branches));
        branches = [];
      } else if (depth > 0) branches.push(this.#inBranch(piece, branches.length));
      else if (this.#isFlag(piece)) this.flags.add(this.#text(piece.name));
      else attributes.push(this.#attribute(piece));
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
      'Only {% if %} can stand among the attributes of a component. To hand on a dict of them, write :attrs="attrs".',
      offset,
    );
  }

  #inBranch(piece: WrittenAttribute, index: number): ReadyTag {
    const [contents, offset] = [this.#text(piece.name), this.#token.offset + piece.name.start];
    if (this.#isFlag(piece))
      throw this.#parser.errorAt(`'${contents}' cannot stand in an {% if %}. Move it out.`, offset);
    const parse: ReadyTag["parse"] = (_token, parser) =>
      branchAttributeTag(
        parser.readArguments(() => described([this.#attribute(piece)])).attributes[0] as Attribute,
        index,
      );
    return { kind: "tag", name: "<attribute", contents, offset, parse };
  }

  #conditional(tokens: Token[]): Attribute {
    const { offset } = tokens[0] as Token;
    const nodes: Node[] = this.#parser.nested("", offset, tokens);
    return { kind: "conditional", name: "", value: { kind: "template", nodes }, offset };
  }

  #attribute({ name: span, value: valueSpan, isQuoted }: WrittenAttribute): Attribute {
    const key = this.#text(span);
    const offset = this.#token.offset + span.start;
    const text = valueSpan && this.#text(valueSpan);
    const at = this.#token.offset + (valueSpan?.start ?? span.start + 1);
    const name = key.replace(/^:/, "");
    if (name === "") throw this.#parser.errorAt("This attribute needs a name after its colon.", offset);
    if (name !== key && !name.startsWith(":")) {
      const value = this.#dynamic(text?.trim() ? text : variableName(name), at);
      return { kind: name === "attrs" ? "spread" : "dynamic", name, value, offset };
    }
    if (text === undefined) return { kind: "boolean", name, value: { kind: "literal", value: true }, offset };
    if (TEMPLATE_SYNTAX.test(text)) {
      const nodes = this.#parser.nested(text, at);
      if (nodes.some(({ kind }) => kind !== "text"))
        return { kind: "dynamic", name, value: { kind: "template", nodes }, offset };
    }
    if (!isQuoted && name === key && UNQUOTED_VALUE.test(text))
      return { kind: "dynamic", name, value: this.#unquoted(text, at), offset };
    return { kind: "text", name, value: { kind: "literal", value: text }, offset };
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

  /** `type=email` is the variable if there is one, and else the word. */
  #unquoted(text: string, offset: number): Value {
    const value = parseWholeValue(new Scanner(text, offset, this.#parser), "a |filter or a space");
    if (value.kind !== "variable") return value;
    const [root, ...steps] = value.path;
    return { kind: "python", evaluate: (get) => laterOr(lookupPath(get(root), steps), true, text) };
  }
}

/** The attribute as an argument of `{% component %}`, which is what the checkers know. */
function asArgument({ kind, name, value, offset }: Attribute): Argument {
  if (kind === "spread") return { key: undefined, value: { kind, value }, offset };
  if (kind !== "conditional") return { key: name, value, offset };
  const whatever: Value = { kind: "dict", entries: [[value, { kind: "literal", value: null }]] };
  return { key: undefined, value: { kind: "spread", value: whatever }, offset };
}

function described(attributes: readonly Attribute[], flags = new Set<string>(), isSelfClosing = false): TagAttributes {
  return { attributes, list: attributes.map(asArgument), flags, isSelfClosing };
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
): TagAttributes {
  return parser.readArguments(() => {
    const { pieces, isSelfClosing, problem } = new TagScanner(token.contents).scan(from, isElement(token));
    if (problem !== undefined) throw parser.errorAt(problem.reason, token.offset + problem.index);
    const reader = new AttributeReader(token, parser, allowedFlags);
    return described(reader.read(pieces), reader.flags, isSelfClosing);
  });
}

/** The name of the tag that closes this one. */
export function endOf(token: TagToken): string {
  return isElement(token) ? token.name.replace("<", "</") : `end${token.name}`;
}
