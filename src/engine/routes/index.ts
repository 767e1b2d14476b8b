export { METHODS } from "./dispatch.js";
export {
  type DispatchOptions,
  ENDPOINT_RULES,
  type HandleOptions,
  type HandleOptionsSource,
  HTTP_RULES,
  type HttpSettings,
  type ResponseOptions,
  type Route,
} from "./options.js";
export { PathPattern } from "./path-pattern.js";
export { isResponse, isStreamedPage, renderToResponse, textResponse, wholeBodyOf, withDoctype } from "./responses.js";
export { Router } from "./router.js";
