export {
  type Attributes,
  combineAttributes,
  composeAttributes,
  formatAttributes,
  mergeAttributes,
} from "./attributes.js";
export { Output, type Writer } from "./output.js";
export { ownView, setOwnView } from "./own-view.js";
export { adoptSafe, escapeAsPreact, escapeHtml, SafeString, safe } from "./safe.js";
