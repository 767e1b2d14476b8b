export {
  type Attributes,
  combineAttributes,
  composeAttributes,
  formatAttributes,
  mergeAttributes,
} from "./attributes.js";
export { Output, type Writer, writerOf } from "./output.js";
export { ownView, setOwnView, setOwnViewOf, withOwnViews } from "./own-view.js";
export { adoptSafe, escapeHtml, SafeString, safe } from "./safe.js";
