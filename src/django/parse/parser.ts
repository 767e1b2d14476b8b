import { annotate, errors, type Limits, nearestName, type Source, TemplateError } from "../../tree/index.js";
import type { AnyTagFunction, Filter, Library, TagNode, TagParser, TagToken, Token } from "../library/index.js";
import { parseArguments, type TagArguments } from "./arguments.js";
import { parseExpression } from "./expression.js";
import { type ElementFinder, type ReadyTag, tokenize } from "./lexer.js";
import type {
  Assignment,
  BuiltInTag,
  Node,
  NodeOf,
  Nodes,
  ParsedBody,
  ParsedExpression,
  SyntaxTree,
  Value,
} from "./nodes.js";
import { Scanner } from "./scanner.js";
import { Vocabulary } from "./vocabulary.js";
import { findWord, splitWords } from "./words.js";

export interface ParserSettings {
  readonly builtins: readonly Library[];
  readonly libraries: ReadonlyMap<string, Library>;
  readonly multilineTags: boolean | "tags";
  readonly limits: Limits;
  /** Only with Cotton's syntax. */
  readonly elementsIn?: ((text: string) => ElementFinder) | undefined;
}

/** A tag being parsed, with what it has asked the parser for. */
export interface OpenTag {
  readonly token: TagToken;
  readonly values: Value[];
  readonly expressions: ParsedExpression[];
  readonly bodies: ParsedBody[];
}

const CLOSING_NAME = /^(end.|else$|elif$|empty$|<\/)/;

/** A tag as a message shows it. The name of an element starts with its `<`. */
function written(name: string | undefined): string {
  return name?.startsWith("<") ? `${name}>` : `{% ${name} %}`;
}

function toTagToken(token: Token | ReadyTag): TagToken & Partial<ReadyTag> {
  if ("parse" in token) return { ...token, args: [] };
  const { kind, contents, offset } = token;
  const args = splitWords(contents);
  return { kind, contents, offset, name: args.shift() ?? "", args };
}

/** `blocktranslate` has both `with a as b` and `asvar name`. */
function targetOf(args: readonly string[]): string | undefined {
  const at = args.includes("asvar") ? args.lastIndexOf("asvar") : args.lastIndexOf("as");
  return at === -1 ? undefined : args[at + 1];
}

/** Turns a template's tokens into its syntax tree. Tags drive it to read their own arguments and bodies. */
export class Parser implements TagParser {
  readonly state = new Map<unknown, unknown>();
  readonly blocks = new Map<string, Nodes>();
  readonly partials = new Map<string, Nodes>();
  readonly vocabulary: Vocabulary;
  /** Nothing but text has come before the tag being parsed. */
  isAtStart = true;
  readonly loads: SyntaxTree["loads"][number][] = [];
  /** The template's `<c-vars>`, which holds for all of it. */
  vars: NodeOf<"vars"> | undefined;
  #tokens: readonly Token[] = [];
  #next = 0;
  #lastWord: { readonly token?: Token; readonly end: number } = { end: 0 };
  readonly #open: OpenTag[] = [];

  constructor(
    readonly source: Source,
    readonly templateName: string | undefined,
    readonly settings: ParserSettings,
  ) {
    this.vocabulary = new Vocabulary(settings.builtins, settings.libraries);
  }

  parse(): SyntaxTree {
    const { templateSize } = this.settings.limits;
    if (this.source.text.length > templateSize)
      throw this.locate(errors.limit("templateSize", templateSize, "The template's size"), 0);
    const { text } = this.source;
    const nodes = this.nested(text, 0, this.tokensOf(text, 0, this.settings.elementsIn?.(text)));
    const { blocks, partials, loads, vars } = this;
    return { nodes: vars ? [{ ...vars, body: nodes }] : nodes, blocks, partials, loads };
  }

  tokensOf(text: string, offset: number, elements?: ElementFinder): Token[] {
    const hasRichArguments = (name: string): boolean => this.vocabulary.hasRichArguments(name);
    return tokenize(text, { multilineTags: this.settings.multilineTags, hasRichArguments, elements }, offset);
  }

  /** Parses text that stands at `offset` as a template of its own, with the tags loaded so far. */
  nested(text: string, offset: number, given = this.tokensOf(text, offset)): Node[] {
    const [tokens, next] = [this.#tokens, this.#next];
    [this.#tokens, this.#next] = [given, 0];
    const nodes = this.rest();
    [this.#tokens, this.#next] = [tokens, next];
    return nodes;
  }

  /** Parses to the end of the template. */
  rest(): Node[] {
    return this.#parseUntil([]).nodes;
  }

  body(...endNames: string[]): ParsedBody {
    const opener = this.#tokens[this.#next - 1] as Token;
    const parsed = this.#parseUntil(endNames);
    const { nodes } = parsed;
    const end = parsed.end ?? this.unclosed(this.#current.token, endNames.at(-1), nodes);
    const { text } = this.source;
    const after = opener.offset + opener.contents.length;
    const start = "parse" in opener ? after : text.indexOf("}", after) + 1;
    const body = {
      nodes,
      end,
      text: text.slice(start, "parse" in end ? end.offset : text.lastIndexOf("{%", end.offset)),
    };
    this.#current.bodies.push(body);
    return body;
  }

  nextToken(): Token | undefined {
    return this.#tokens[this.#next++];
  }

  /** Parses a value that is part of `token`. */
  value(text: string, token: Token = this.#current.token): Value {
    const value = parseExpression(this.#scanner(text, token));
    if (token.kind === "tag") this.#current.values.push(value);
    return value;
  }

  /** Parses the value of the tag's word `key=text`. */
  assignment(key: string, text: string): Assignment {
    const value = this.value(text);
    return { key, value, offset: this.#current.token.offset + this.#lastWord.end - `${key}=${text}`.length };
  }

  expression(text: string, options?: { readonly missing?: "invalid" | "none" }): ParsedExpression {
    return this.expose({ text, value: this.value(text), missing: options?.missing ?? "invalid" });
  }

  /** Has an expression compiled for the tag being parsed to resolve. */
  expose(expression: ParsedExpression): ParsedExpression {
    this.#current.expressions.push(expression);
    return expression;
  }

  /** Parses component-style arguments: `text`, or else all that follows the tag's name. */
  arguments(flags: readonly string[], text?: string): TagArguments {
    const { token, values } = this.#current;
    const parsed = parseArguments(this.#scanner(text ?? token.contents.slice(token.name.length), token), flags);
    values.push({ kind: "arguments", list: parsed.list });
    return parsed;
  }

  filter(name: string, offset: number): Filter {
    const filter = this.vocabulary.filter(name);
    if (filter === undefined) throw this.locate(this.vocabulary.unknownFilter(name), offset);
    return filter;
  }

  checkNesting(depth: number, offset: number): void {
    const { nesting } = this.settings.limits;
    if (depth > nesting) throw this.locate(errors.limit("nesting", nesting, "The nesting here"), offset);
  }

  error(reason: string, at: Token = this.#current.token): TemplateError {
    return this.errorAt(reason, at.offset);
  }

  errorAt(reason: string, offset: number): TemplateError {
    return this.locate(errors.syntax(reason), offset);
  }

  locate(error: TemplateError, offset: number): TemplateError {
    return annotate(error, { source: this.source, offset });
  }

  // The tools' parser overrides these three, to go on after an error.

  /** The end tag that stands for a missing one. */
  protected unclosed(opener: TagToken, endName: string | undefined, _nodes: Node[]): TagToken {
    throw this.error(`${written(opener.name)} is never closed. Add ${written(endName)}.`);
  }

  /** Parses any token but an end tag that is expected. */
  protected parseNode(token: Token | TagToken, endNames: readonly string[]): Node {
    const { kind, contents, offset } = token;
    if (kind === "text") return { type: "text", text: contents, offset };
    if (contents === "") throw this.error(`This ${kind} is empty. Fill it in or remove it.`, token);
    if (!("name" in token)) return { type: "print", value: this.value(contents, token), offset };
    const parse = "parse" in token ? (token.parse as ReadyTag["parse"]) : this.vocabulary.tag(token);
    if (parse === undefined) throw this.locate(this.#unknownTag(token.name, endNames), offset);
    const open: OpenTag = { token, values: [], expressions: [], bodies: [] };
    this.isAtStart &&= this.#open.length === 0;
    this.checkNesting(this.#open.length + 1, offset);
    this.#open.push(open);
    try {
      return this.parseTag(parse, open);
    } finally {
      this.#open.pop();
    }
  }

  protected parseTag(parse: AnyTagFunction, { token, expressions, bodies }: OpenTag): Node {
    const { args, offset } = token;
    let parsed: TagNode | BuiltInTag;
    try {
      parsed = parse(token, this);
    } catch (thrown) {
      throw this.locate(thrown instanceof TemplateError ? thrown : errors.renderFailed(thrown), offset);
    }
    if ("render" in parsed)
      return {
        type: "tag",
        tag: parsed,
        parse,
        expressions,
        bodies,
        target: parsed.setsVariables ? targetOf(args) : undefined,
        token,
        offset,
      };
    return { ...parsed, token, offset };
  }

  get #current(): OpenTag {
    return this.#open.at(-1) as OpenTag;
  }

  #scanner(text: string, token: Token): Scanner {
    // Tags mostly parse their words in order, so the search goes on from the one before.
    const start = findWord(token.contents, text, this.#lastWord.token === token ? this.#lastWord.end : 0);
    if (start !== -1) this.#lastWord = { token, end: start + text.length };
    const index = start === -1 ? Math.max(0, token.contents.lastIndexOf(text)) : start;
    return new Scanner(text, token.offset + index, this);
  }

  #parseUntil(endNames: readonly string[]): { nodes: Node[]; end?: TagToken } {
    const nodes: Node[] = [];
    for (let token = this.nextToken(); token !== undefined; token = this.nextToken()) {
      if (token.kind === "comment") continue;
      const tag = token.kind === "tag" ? toTagToken(token) : undefined;
      if (tag !== undefined && endNames.includes(tag.name)) return { nodes, end: tag };
      nodes.push(this.parseNode(tag ?? token, endNames));
      if (token.kind !== "text") this.isAtStart = false;
    }
    return { nodes };
  }

  #unknownTag(name: string, endNames: readonly string[]): TemplateError {
    if (!CLOSING_NAME.test(name)) return this.vocabulary.unknownTag(name, endNames);
    if (endNames.length === 0) return errors.syntax(`${written(name)} has no opening tag. Add one, or remove it.`);
    const nearest = nearestName(name, endNames) ?? endNames.at(-1);
    const expected = nearest?.startsWith("<") ? written(nearest) : `'${nearest}'`;
    return errors.syntax(
      `${written(name)} does not belong to the open ${written(this.#current.token.name)}. Did you mean ${expected}?`,
    );
  }
}
