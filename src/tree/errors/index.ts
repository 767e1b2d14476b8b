export { errors } from "./catalogue.js";
export {
  AlreadyRegistered,
  annotate,
  type ErrorCode,
  NotRegistered,
  TemplateDoesNotExist,
  TemplateError,
  TemplateSyntaxError,
} from "./classes.js";
export { COPY, copyErrorFor, ownCopy } from "./copies.js";
export { explain } from "./explain.js";
export {
  formatExcerpt,
  formatLocation,
  locate,
  type Position,
  type Source,
  type SourceLocation,
  sourceTextOf,
} from "./location.js";
export { nearestName, suggest } from "./nearest.js";
export { refusedBy, refuseUnsettled } from "./unsettled.js";
