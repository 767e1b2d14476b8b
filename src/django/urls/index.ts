export { quote } from "./quote.js";
export type { UrlFunction, UrlPattern, Urls } from "./reverse.js";
export { parseRoute } from "./route.js";
export { createStaticLibrary, type StaticUrl } from "./static.js";
export { createUrlTags } from "./url.js";
