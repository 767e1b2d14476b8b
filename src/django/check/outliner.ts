import { errors, nearestName, TemplateError } from "../../tree/index.js";
import type { ComponentTag } from "../components/index.js";
import type { AnyTagFunction, Filter, TagNode, TagToken, Token } from "../library/index.js";
import {
  type InlineTag,
  type Node,
  type ParsedBody,
  Parser,
  type ParserSettings,
  type TagArguments,
  type Value,
} from "../syntax/index.js";
import type { Outline, OutlinedTag } from "./outline.js";
import { type CheckedSource, isNunjucks } from "./project.js";

const MOST_ERRORS = 100;
const MIDDLE_TAG = /^(else|elif|empty|plural)$/;
/** Django has no such tags, or had none until lately, so many libraries have their own. */
const OFTEN_REDEFINED = "component slot fill provide attrs html_attrs querystring partial partialdef".split(" ");
/** Stands for an unknown filter, so that the parse goes on. */
export const ANY_FILTER: Filter = { argument: "optional", text: false, apply: (value) => value };
const NOTHING: InlineTag = { emit() {} };

/** Ends the parse of a template that is past a limit, or has too many errors to be worth going on with. */
class GiveUp extends TemplateError {}

/** A parser that notes how tags nest, and goes on after an error without reporting what merely follows from it. */
class Outliner extends Parser {
  readonly errors: TemplateError[] = [];
  readonly all: OutlinedTag[] = [];
  readonly root = { children: [] } as unknown as OutlinedTag;
  #tags: OutlinedTag[] = [this.root];
  #last: Token | undefined;
  /** Tags that failed, whose end tags are still to come. `undefined` stands for an unknown tag. */
  readonly #unclosed: (string | undefined)[] = [];
  /** Once an end tag is missing or misplaced, the later ones all seem so. */
  #isUnbalanced = false;
  #lacksLibrary = false;
  /** Tags of ours for which a library that could not be loaded may have its own. */
  readonly #foreign = new Set<string>();

  get #top(): OutlinedTag {
    return this.#tags.at(-1) as OutlinedTag;
  }

  override nextToken(): Token | undefined {
    const token = super.nextToken();
    if (token?.kind === "text") this.#top.hasText ||= /\S/.test(token.contents);
    else if (token?.kind === "variable") this.#top.hasVariable = true;
    this.#last = token;
    return token;
  }

  override rest(): Node[] {
    return this.#persist(() => super.rest(), []);
  }

  override body(...endNames: string[]): ParsedBody {
    return this.#persist(() => super.body(...endNames), endNames);
  }

  override value(text: string, token?: Token): Value {
    const value = super.value(text, token);
    this.#top.value ??= value;
    return value;
  }

  override readArguments<Given extends TagArguments>(read: () => Given): Given {
    const tags = this.#tags;
    // A string can hold a template, which is no part of the tag's body.
    this.#tags = [{ token: this.#top.token, children: [] }];
    try {
      const given = read();
      Object.assign(tags.at(-1) as OutlinedTag, { arguments: given.list, flags: given.flags });
      return given;
    } finally {
      this.#tags = tags;
    }
  }

  override filter(name: string, offset: number): Filter {
    const filter = this.vocabulary.filter(name);
    if (filter === undefined) this.#report(this.locate(this.vocabulary.unknownFilter(name), offset));
    return filter ?? ANY_FILTER;
  }

  protected override runTag(parse: AnyTagFunction, token: TagToken): TagNode | InlineTag {
    if (token.name === "load" && token.args.length > 1 && token.args.at(-2) !== "from") {
      for (const name of token.args) this.runTag(parse, { ...token, args: [name] });
      return NOTHING;
    }
    if (this.#foreign.has(token.name)) {
      this.#unclosed.push(undefined);
      this.#damage(token.offset);
      return NOTHING;
    }
    const tag: OutlinedTag = { token, children: [] };
    this.#top.children.push(tag);
    this.#tags.push(tag);
    try {
      const node = super.runTag(parse, token);
      tag.component = (node as Partial<ComponentTag> | undefined)?.component;
      this.all.push(tag);
      return node;
    } catch (thrown) {
      const error = this.locate(thrown instanceof TemplateError ? thrown : errors.renderFailed(thrown), token.offset);
      const isAtEnd = this.#last === undefined && tag.damagedAt === this.source.text.length;
      if (!isAtEnd || !this.#isUnbalanced || error instanceof GiveUp) this.#report(error);
      this.#isUnbalanced ||= isAtEnd;
      this.#lacksLibrary ||= token.name === "load";
      if (token.name === "load")
        for (const name of token.args.at(-2) === "from" ? token.args.slice(0, -2) : OFTEN_REDEFINED)
          this.#foreign.add(name);
      this.#unclosed.push(token.name);
      this.#damage(token.offset);
      return NOTHING;
    } finally {
      this.#tags.pop();
    }
  }

  /** Parses on from the next token after each error. */
  #persist<Result>(parse: () => Result, endNames: readonly string[]): Result {
    for (;;) {
      try {
        return parse();
      } catch (error) {
        if (!(error instanceof TemplateError) || error instanceof GiveUp) throw error;
        const token = this.#last;
        if (token === undefined && endNames.length > 0) {
          this.#top.damagedAt = this.source.text.length;
          throw error;
        }
        if (token?.kind === "tag" && error.code !== "limit") this.#strayTag(token, error, endNames);
        else this.#report(error);
      }
    }
  }

  #strayTag(token: Token, error: TemplateError, endNames: readonly string[]): void {
    const [name = ""] = token.contents.replace(/^<\//, "end<").split(/\s|(?<=<.*)>/, 1);
    this.#damage(token.offset);
    if (!/^end./.test(name) && !MIDDLE_TAG.test(name)) {
      this.#report(error);
      this.#unclosed.push(undefined);
      this.#isUnbalanced ||= nearestName(name, endNames) !== undefined;
      return;
    }
    if (MIDDLE_TAG.test(name) && this.#unclosed.length > 0) return;
    const opener = [name.slice("end".length), undefined].map((each) => this.#unclosed.lastIndexOf(each));
    const index = opener.find((each) => each !== -1);
    if (index !== undefined) this.#unclosed.splice(index, 1);
    else if (!this.#isUnbalanced) this.#report(error);
    this.#isUnbalanced ||= index === undefined;
  }

  #damage(offset: number): void {
    for (const tag of this.#tags) tag.damagedAt ??= offset;
  }

  #report(error: TemplateError): void {
    if (error instanceof GiveUp) throw error;
    // The library that could not be loaded may well have these.
    if (this.#lacksLibrary && (error.code === "unknown-tag" || error.code === "unknown-filter")) return;
    this.errors.push(error);
    if (error.code === "limit" || this.errors.length >= MOST_ERRORS) throw new GiveUp(error.code, error.reason);
  }
}

export function outline(template: CheckedSource, settings: ParserSettings): Outline {
  // A Nunjucks template is known to exist, and nothing more.
  if (isNunjucks(template)) return { ...template, tags: [], all: [], partials: new Set(), errors: [], isDamaged: true };
  const parser = new Outliner(template.source, template.name, settings);
  let isDamaged = false;
  try {
    parser.parse();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    if (!(error instanceof GiveUp)) parser.errors.push(error);
    isDamaged = true;
  }
  return {
    ...template,
    tags: parser.root.children,
    all: parser.all,
    partials: new Set(parser.partials.keys()),
    errors: parser.errors,
    isDamaged: isDamaged || parser.root.damagedAt !== undefined,
  };
}
