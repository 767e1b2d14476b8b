// Works on tokens, as `makemessages` does, since a tag of an unknown library has no syntax tree but may hold a `_("…")`.
import {
  type CompilerSettings,
  literalMessageId,
  parseBlockMessage,
  splitWords,
  type TagToken,
  type Token,
  tokenize,
  unquote,
} from "../../django/index.js";
import { annotate, errors, type Source, type TemplateError } from "../../tree/index.js";
import { linesForTranslators, type Message, type Occurrence, PendingComments } from "./message.js";

export type Syntax = Pick<CompilerSettings, "multilineTags" | "elementsIn">;

const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const STRINGS = new RegExp(STRING, "gs");
const LEADING_STRING = new RegExp(`^(?:${STRING})`, "s");
const MARKED = new RegExp(String.raw`(?<![\p{L}\p{N}_])_\((${STRING})\)`, "gsu");
const DYNAMIC_ATTRIBUTE = /(?<=\s):[^\s:=][^\s=]*\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]+)/g;
const TEMPLATE_SYNTAX = /\{[{%]/;

/** A message, and its offset in the text that was searched. */
type Found = readonly [Message, number];

function markedIn(text: string, base: number): Found[] {
  return Array.from(text.matchAll(MARKED), ({ 1: literal = "", index }) => [
    { context: undefined, id: unquote(literal), plural: undefined },
    base + index,
  ]);
}

function contextIn(options: readonly string[]): string | undefined {
  const literal = options.find((word, index) => options[index - 1] === "context" && LEADING_STRING.test(word));
  return (literal && unquote(LEADING_STRING.exec(literal)?.[0] as string)) || undefined;
}

/** Removes the backslashes from quotes in a string that is a template, and keeps every offset. */
function withNestedUnquoted(contents: string): string {
  return contents.replace(STRINGS, (literal) =>
    TEMPLATE_SYNTAX.test(literal) ? ` ${unquote(literal)}`.padEnd(literal.length) : literal,
  );
}

/** Reads the tokens of a template, or of the inside of one of its tags. */
class TokenReader {
  readonly #tokens: readonly Token[];
  readonly #source: Source;
  readonly #syntax: Syntax;
  #next = 0;

  constructor(text: string, base: number, source: Source, syntax: Syntax) {
    // Which tags are components' is known only once the project's modules have run.
    const hasRichArguments = (name: string): boolean => name !== "comment";
    const options = { multilineTags: syntax.multilineTags, hasRichArguments, elements: syntax.elementsIn?.(text) };
    this.#tokens = tokenize(text, options, base);
    this.#source = source;
    this.#syntax = syntax;
  }

  nextToken(): Token | undefined {
    return this.#tokens[this.#next++];
  }

  error(reason: string, at?: Token): TemplateError {
    return annotate(errors.syntax(reason), { source: this.#source, offset: at?.offset ?? 0 });
  }

  /** Each message with its offset and its comments. */
  *read(): Generator<readonly [Message, number, readonly string[]]> {
    const comments = new PendingComments(this.#source.text);
    for (let token = this.nextToken(); token !== undefined; token = this.nextToken()) {
      if (token.kind === "text") continue;
      const { text } = this.#source;
      const start = "parse" in token ? token.offset : text.lastIndexOf("{", token.offset - 1);
      if (token.kind === "comment" || (token.kind === "tag" && /^comment(?:\s|$)/.test(token.contents))) {
        const [comment, last] = token.kind === "comment" ? [token.contents, token] : this.#commentAfter(token);
        comments.add(linesForTranslators(comment), start, text.indexOf("}", last.offset + last.contents.length) + 1);
        continue;
      }
      for (const [message, offset, own = []] of this.#messagesIn(token))
        yield [message, offset, [...comments.takeAt(start), ...own]];
    }
  }

  #commentAfter(opening: Token): [string, Token] {
    let comment = "";
    for (let token = this.nextToken(); token !== undefined; token = this.nextToken()) {
      if (token.kind === "tag" && token.contents === "endcomment") return [comment, token];
      comment += token.contents;
    }
    throw this.error("{% comment %} is never closed. Add {% endcomment %}.", opening);
  }

  #messagesIn(token: Token): (readonly [Message, number, (readonly string[])?])[] {
    const { contents, offset } = token;
    const inside = (text: string) => new TokenReader(text, offset, this.#source, { multilineTags: true }).read();
    if ("parse" in token) {
      // Cotton's other attributes are text.
      const dynamic = [...contents.matchAll(DYNAMIC_ATTRIBUTE)];
      return [...dynamic.flatMap(({ 0: text, index }) => markedIn(text, offset + index)), ...inside(contents)];
    }
    const marked = markedIn(contents, offset);
    if (token.kind !== "tag") return marked;
    const [name = "", ...args] = splitWords(contents);
    if (/^blocktrans(?:late)?$/.test(name))
      return [[this.#block({ ...token, kind: "tag", name, args }), offset], ...marked];
    const literal = /^trans(?:late)?$/.test(name) ? LEADING_STRING.exec(args[0] ?? "")?.[0] : undefined;
    if (literal === undefined) return [...inside(withNestedUnquoted(contents)), ...marked];
    return [
      [{ context: contextIn(args), id: literalMessageId(unquote(literal)), plural: undefined }, offset],
      ...marked,
    ];
  }

  #block(opening: TagToken): Message {
    const end = `end${opening.name}`;
    const isTrimmed = opening.args.includes("trimmed");
    const hasPlural = opening.args.some((word, index, all) => word === "count" && !/^as/.test(all[index - 1] ?? ""));
    const { id } = parseBlockMessage(opening, hasPlural ? "plural" : end, isTrimmed, this);
    const plural = hasPlural ? parseBlockMessage(opening, end, isTrimmed, this).id : "";
    return { context: contextIn(opening.args), id, plural: plural || undefined };
  }
}

/** Gives the line of each offset, counting on from the one before. */
function lineCounter(text: string): (offset: number) => number {
  let [line, counted] = [1, 0];
  return (offset) => {
    for (; counted < offset; counted++) if (text[counted] === "\n") line++;
    return line;
  };
}

/** The messages of a template, in order. */
export function messagesInTemplate(source: Source, syntax: Syntax): Occurrence[] {
  const found = [...new TokenReader(source.text, 0, source, syntax).read()].sort(([, a], [, b]) => a - b);
  const lineOf = lineCounter(source.text);
  return found.map(([message, offset, comments]) => ({ ...message, line: lineOf(offset), comments }));
}
