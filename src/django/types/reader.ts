import { TemplateError } from "../../tree/index.js";
import { ANY_FILTER, type CheckedSource } from "../check/index.js";
import type { ComponentTag } from "../components/index.js";
import type { VarsTag } from "../cotton/index.js";
import type { AnyTagFunction, Filter, TagNode, TagToken, Token } from "../library/index.js";
import {
  type Argument,
  type InlineTag,
  type Node,
  type ParsedBody,
  Parser,
  type ParserSettings,
  type TagArguments,
  type Value,
} from "../syntax/index.js";

/** A tag, with all that it asked the parser for. */
export interface ReadTag {
  readonly token: TagToken;
  readonly parse: AnyTagFunction;
  readonly values: Value[];
  readonly bodies: { readonly opener: TagToken; readonly items: Item[]; end?: TagToken }[];
  arguments?: readonly Argument[];
  /** `undefined` if the tag failed. */
  node?: Partial<TagNode & ComponentTag & VarsTag>;
}

export type Item = ReadTag | { readonly printed: Value };

/** A filter at one place. */
export interface PlacedFilter extends Filter {
  readonly original: Filter | undefined;
  readonly offset: number;
}

const HALF_TYPED = /\{([{%])[^{}<>\n]*/g;

export function tagsIn(items: readonly Item[]): ReadTag[] {
  return items.flatMap((item) => ("token" in item ? [item, ...item.bodies.flatMap((body) => tagsIn(body.items))] : []));
}

/** The variables of a template's `<c-vars>`. */
export function declaredIn({ all }: Reader): VarsTag["declared"] {
  return all.flatMap(({ node }) => node?.declared ?? []);
}

/** Reads a template into tags and printed values. It passes over what does not parse, which the checker reports. */
export class Reader extends Parser {
  readonly items: Item[] = [];
  /** For the strings in arguments that are templates. */
  readonly nestedItems = new Map<readonly Node[], Item[]>();
  readonly all: ReadTag[] = [];
  hasFailed = false;
  #into: Item[] | undefined;
  #tag: ReadTag | undefined;
  #last: Token | undefined;
  readonly #mends: boolean;

  /** `mends` takes a tag that is still being typed as if it were closed. */
  constructor(
    readonly template: CheckedSource,
    settings: ParserSettings,
    mends: boolean,
  ) {
    super(template.source, template.name, settings);
    this.#mends = mends;
    this.#persist(
      () => this.parse(),
      () => undefined,
      true,
    );
  }

  override nextToken(): Token | undefined {
    const token = super.nextToken();
    if (this.#mends && token?.kind === "text" && this.#tag?.token.name !== "verbatim") {
      for (const { 0: text, 1: kind, index } of token.contents.matchAll(HALF_TYPED)) {
        const quote = text.split('"').length % 2 === 0 ? '"' : "";
        this.#into?.push(...this.#read(`${text}${quote} ${kind === "{" ? "}}" : "%}"}`, token.offset + index));
      }
    }
    this.#last = token;
    return token;
  }

  override nested(text: string, offset: number, given?: Token[]): Node[] {
    const items = this.#into === undefined ? this.items : [];
    const nodes = this.#within(items, () => super.nested(text, offset, given));
    this.nestedItems.set(nodes, items);
    return nodes;
  }

  override rest(): Node[] {
    return this.#persist(
      () => super.rest(),
      () => [],
    );
  }

  override body(...endNames: string[]): ParsedBody {
    const tag = this.#tag as ReadTag;
    const body: ReadTag["bodies"][number] = { opener: tag.bodies.at(-1)?.end ?? tag.token, items: [] };
    tag.bodies.push(body);
    const unclosed = (): ParsedBody => ({
      nodes: [],
      text: "",
      end: { ...tag.token, name: endNames.at(-1) ?? "", args: [] },
    });
    const parsed = this.#within(body.items, () => this.#persist(() => super.body(...endNames), unclosed));
    body.end = parsed.end;
    return parsed;
  }

  override value(text: string, token?: Token): Value {
    const value = super.value(text, token);
    if (token?.kind === "variable") this.#into?.push({ printed: value });
    else this.#tag?.values.push(value);
    return value;
  }

  override readArguments<Given extends TagArguments>(read: () => Given): Given {
    const given = read();
    (this.#tag as ReadTag).arguments = given.list;
    return given;
  }

  override filter(name: string, offset: number): PlacedFilter {
    const original = this.vocabulary.filter(name);
    return { ...(original ?? ANY_FILTER), original, offset };
  }

  protected override runTag(parse: AnyTagFunction, token: TagToken): TagNode | InlineTag {
    const outer = this.#tag;
    const tag: ReadTag = { token, parse, values: [], bodies: [] };
    this.#into?.push(tag);
    this.all.push(tag);
    this.#tag = tag;
    try {
      const node = super.runTag(parse, token);
      tag.node = node;
      return node;
    } catch {
      this.hasFailed = true;
      return { emit() {} };
    } finally {
      this.#tag = outer;
    }
  }

  #read(text: string, offset: number): Item[] {
    return this.nestedItems.get(this.nested(text, offset)) ?? [];
  }

  #within<Result>(items: Item[], read: () => Result): Result {
    const outer = this.#into;
    this.#into = items;
    try {
      return read();
    } finally {
      this.#into = outer;
    }
  }

  /** Goes on from the next token after each error. */
  #persist<Result>(read: () => Result, giveUp: () => Result, isOnce = false): Result {
    for (;;) {
      try {
        return read();
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        this.hasFailed = true;
        if (isOnce || this.#last === undefined || error.code === "limit") return giveUp();
      }
    }
  }
}
