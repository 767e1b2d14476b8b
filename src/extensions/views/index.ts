export { type ComponentUrlOptions, getComponentUrl, type QueryValue } from "./component-url.js";
export { asView } from "./endpoint.js";
export { createViewsExtension } from "./extension.js";
