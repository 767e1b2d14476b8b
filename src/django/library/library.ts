import { COPY, errors, noteSite, ownCopy } from "../../tree/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";
import { createFilter, type Filter, type FilterFunction, type FilterOptions } from "./filter.js";
import {
  type BlockTagCall,
  inclusionTag,
  simpleBlockTag,
  simpleTag,
  type TagCall,
  type TemplateTagCall,
  type TemplateTagOptions,
  templateTag,
} from "./simple-tags.js";
import type { TagFunction, TagNode, TagToken } from "./tag.js";

const FILTER_NAME = /^[\p{L}\p{N}_]+$/u;

/** A tag's function as the parser calls it. A built-in one may give a node of the syntax tree. */
export type AnyTagFunction = (token: TagToken, parser: Parser) => TagNode | BuiltInTag;

/** Tags whose names are not fixed: those of a registry's components. */
export interface TagFamily {
  owns(tagName: string): boolean;
  /** Whether it has the very component that the tag asks for. */
  knows(token: TagToken): boolean;
  names(): string[];
  readonly parse: AnyTagFunction;
}

function checkEntry(name: string, run: unknown): void {
  if (typeof name !== "string" || !/^\S+$/.test(name))
    throw errors.invalidSetting("name", "of a tag or filter must be one word.");
  if (typeof run !== "function") throw errors.invalidSetting(name, `needs a function, not ${typeof run}.`);
}

/**
 * A set of filters and tags, for `{% load %}` or the `builtins` setting. Its methods chain.
 *
 * @example
 * const shop = new Library()
 *   .filter("price", (cents: number) => (cents / 100).toFixed(2))
 *   .simpleTag<[string]>("greet", ({ args: [name] }) => `Hi ${name}`);
 * const engine = createEngine({ libraries: { shop } });
 * engine.renderString('{% load shop %}{% greet "Ada" %}: {{ 250|price }}'); // Hi Ada: 2.50
 */
export class Library {
  /** @internal */
  readonly [COPY] = ownCopy;
  /** @internal */
  readonly filters = new Map<string, Filter>();
  /** @internal */
  readonly tags = new Map<string, AnyTagFunction>();
  /** @internal The tags that take component-style arguments. */
  readonly richTags = new Set<string>();
  /** @internal */
  family: TagFamily | undefined;
  /** @internal Its tags are newer than users' programs, so a component's tag of the same name wins. */
  givesWay = false;

  /** Adds a filter. Its result is escaped unless it is a safe string. */
  filter<Value = unknown, Argument = unknown, Name extends string = never>(
    name: Name | (string & Record<never, never>),
    run: FilterFunction<Value, Argument>,
    options: FilterOptions = {},
    // Only a type, by which the declarations of a compiled kit tell `djsx check --types` of its filters.
  ): this & { readonly "~filters"?: Record<Name, FilterFunction<Value, Argument>> } {
    checkEntry(name, run);
    if (!FILTER_NAME.test(name))
      throw errors.invalidSetting(name, "cannot name a filter. Use letters, digits and underscores.");
    this.filters.set(name, noteSite(createFilter(run as FilterFunction, options), this.filter));
    return this;
  }

  /** Adds a tag that parses its own arguments and body. */
  tag(name: string, parse: TagFunction): this {
    checkEntry(name, parse);
    const checked: TagFunction = (token, parser) => {
      const node = parse(token, parser);
      if (typeof node?.render === "function") return node;
      throw parser.error(`The function of the tag '${token.name}' must return an object with a render method.`, token);
    };
    return this.inlineTag(name, noteSite(checked, this.tag));
  }

  /** Adds a tag that prints what `run` returns, or stores it with `as name`. `run` may be async. */
  simpleTag<Args = unknown[], Kwargs = Record<string, unknown>>(
    name: string,
    run: (call: TagCall<Args, Kwargs>) => unknown,
  ): this {
    checkEntry(name, run);
    return this.inlineTag(name, noteSite(simpleTag(run as (call: TagCall) => unknown), this.simpleTag));
  }

  /** Like `simpleTag`, for a tag with a body. `run` gets the body's HTML as `content`. */
  simpleBlockTag<Args = unknown[], Kwargs = Record<string, unknown>>(
    name: string,
    run: (call: BlockTagCall<Args, Kwargs>) => unknown,
    { endTag = `end${name}` }: { readonly endTag?: string } = {},
  ): this {
    checkEntry(name, run);
    return this.inlineTag(
      name,
      noteSite(simpleBlockTag(run as (call: BlockTagCall) => unknown, endTag), this.simpleBlockTag),
    );
  }

  /** Adds a tag that prints a template, with the variables that `run` returns. `run` may be async. */
  inclusionTag<Args = unknown[], Kwargs = Record<string, unknown>>(
    name: string,
    template: string | readonly string[],
    run: (call: TagCall<Args, Kwargs>) => object | PromiseLike<object>,
  ): this {
    checkEntry(name, run);
    return this.tag(name, inclusionTag(template, run as (call: TagCall) => object));
  }

  /** Adds a tag with the argument syntax of `{% component %}`: lists, dicts, spreads, flags and a closing `/`. */
  templateTag<Args = unknown[], Kwargs = Record<string, unknown>>(
    name: string,
    run: (call: TemplateTagCall<Args, Kwargs>) => unknown,
    options: TemplateTagOptions = {},
  ): this {
    checkEntry(name, run);
    return this.inlineTag(
      name,
      noteSite(templateTag(run as (call: TemplateTagCall) => unknown, options), this.templateTag),
      "rich",
    );
  }

  /** @internal `tag`, for a function that gets the whole parser. */
  inlineTag(name: string, parse: AnyTagFunction, syntax: "django" | "rich" = "django"): this {
    this.tags.set(name, parse);
    if (syntax === "rich") this.richTags.add(name);
    else this.richTags.delete(name);
    return this;
  }
}
