export { type Filter, type FilterFunction, type FilterOptions, unwrap } from "./filter.js";
export { type AnyTagFunction, Library, type TagFamily } from "./library.js";
export type { BlockTagCall, TagCall, TemplateTagCall, TemplateTagOptions } from "./simple-tags.js";
export type {
  Body,
  BodyOptions,
  Expression,
  TagContext,
  TagFunction,
  TagNode,
  TagParser,
  TagToken,
  Token,
} from "./tag.js";
export { readBindings, readKeywords, splitKeyword, splitTarget } from "./words.js";
