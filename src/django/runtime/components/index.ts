export { type Aliases, areValidAliases } from "./aliases.js";
export { type ComponentSource, TemplateCall } from "./call.js";
export { componentTemplate, withOriginals } from "./component-template.js";
export { makePlainWhereSame, mayChange, toPlain } from "./props.js";
export { type FillSearch, type FillTag, skipFill } from "./search.js";
export { fallbackOf, provide, takeName } from "./slot.js";
export { type FillContent, FillPlan } from "./template-fill.js";
