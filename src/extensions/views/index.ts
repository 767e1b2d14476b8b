export { type ComponentUrlOptions, getComponentUrl } from "./component-url.js";
export { asView } from "./endpoint.js";
export { createViewsExtension } from "./extension.js";
