export { applyFilter, type FilterUse } from "./apply-filter.js";
export {
  type CollectedArguments,
  collectArguments,
  dictOf,
  isGroup,
  listOf,
  TextWithValues,
  textWithValues,
} from "./arguments.js";
export { superText, writeBlock, writeSuper } from "./blocks.js";
export { captureText, itemsToText, nodeToText, writeNode } from "./capture.js";
export { checkGrowth } from "./growth.js";
export { LazyValue, readIfLazy } from "./lazy-value.js";
export { type MistakeSettings, type Report, reporterAt } from "./mistakes.js";
export { write } from "./print.js";
export { type FillCollector, TemplateRun } from "./run.js";
export {
  type LateTag,
  ONLY_PRINTS,
  type Place,
  runWhenSettled,
  suspendable,
  UNKNOWN_PART,
  writeAfter,
} from "./suspend.js";
export { LOOP, runTag, type TagUse } from "./tag-context.js";
export {
  type BodyFunction,
  type CompiledTemplate,
  resolveName,
  type TemplateSource,
  type TemplateStore,
  templateNames,
  whenLoaded,
  writeNamed,
} from "./template.js";
export {
  componentVars,
  evaluatePython,
  filteredOr,
  laterOr,
  laterOrMissing,
  lookupPath,
  missingVariable,
  toVariables,
  translateLiteral,
} from "./variables.js";
