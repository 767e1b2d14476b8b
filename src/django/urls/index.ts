export { createUrlBuilder } from "./builder.js";
export type { UrlConverter } from "./converters.js";
export { readPrefix } from "./prefix.js";
export { querystring } from "./querystring.js";
export { quote } from "./quote.js";
export {
  createReverser,
  type Reverser,
  UNKNOWN,
  type UrlFunction,
  type UrlPattern,
  type UrlSettings,
  type Urls,
} from "./reverse.js";
export { parseRoute } from "./route.js";
export { createLocator, createStaticLibrary, type StaticUrl } from "./static.js";
export { createUrlTags } from "./url.js";
