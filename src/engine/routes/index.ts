export { MalformedBody, RefusedBody, withBodyRead } from "./body.js";
export { METHODS } from "./dispatch.js";
export { type FlashMessage, flash, flashMessages, removeShownMessages } from "./flash.js";
export {
  APP_TYPE,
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
export {
  depsFor,
  isResponse,
  isStreamedPage,
  renderToResponse,
  type StreamFormat,
  streamedHtmlOf,
  textResponse,
  wholeBodyOf,
  withDoctype,
} from "./responses.js";
export { Router } from "./router.js";
