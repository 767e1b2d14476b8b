import { createFilter, type Filter, type FilterFunction, type FilterOptions } from "./filter.js";
import type { TagFunction } from "./tag.js";

/** A set of filters and tags, for `{% load %}` or the `builtins` setting. Its methods chain. */
export class Library {
  /** @internal */
  readonly filters = new Map<string, Filter>();
  /** @internal */
  readonly tags = new Map<string, TagFunction>();

  /** Adds a filter. Its result is escaped unless it is a safe string. */
  filter<Value = unknown, Argument = unknown>(
    name: string,
    run: FilterFunction<Value, Argument>,
    options: FilterOptions = {},
  ): this {
    this.filters.set(name, createFilter(run as FilterFunction, options));
    return this;
  }

  /** Adds a tag that parses its own arguments and body. */
  tag(name: string, parse: TagFunction): this {
    this.tags.set(name, parse);
    return this;
  }
}
