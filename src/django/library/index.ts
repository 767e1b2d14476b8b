export { type Filter, type FilterFunction, type FilterOptions, unwrap } from "./filter.js";
export { Library } from "./library.js";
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
export { splitKeyword, splitTarget } from "./words.js";
