export {
  type Attributes,
  checkAttributeName,
  combineAttributes,
  formatAttributes,
  formatEntries,
  overlayAttributes,
  withPlainValues,
} from "./attributes.js";
export { declareVariable, isOneDeclaration, isVariableName } from "./declarations.js";
export { writeEach } from "./flow.js";
export { Exchange, Lane } from "./lane.js";
export { type LatePart, Output, type Writer } from "./output.js";
export { OWN_VIEW, ownView, setOwnView } from "./own-view.js";
export { adoptSafe, escapeAsPreact, escapeHtml, SafeString, safe } from "./safe.js";
