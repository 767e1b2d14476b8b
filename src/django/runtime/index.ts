export { applyFilter, type FilterUse, isSimple } from "./apply-filter.js";
export {
  type CollectedArguments,
  collectArguments,
  dictOf,
  isGroup,
  listOf,
  textWithValues,
} from "./arguments.js";
export { superText, writeBlock, writeSuper } from "./blocks.js";
export { captureText, itemsToText, markupToText, nodeToText, writeNode } from "./capture.js";
export { compareObjects, negate, orFalse, testOf, truthOf } from "./conditions.js";
export { defer } from "./defer.js";
export { checkGrowth } from "./growth.js";
export { readIfLazy } from "./lazy-value.js";
export { forloop, itemsOf, type LoopShape, type StreamedLoop, streamLoop, unpack } from "./loops.js";
export { type MistakeSettings, type Report, reporterAt } from "./mistakes.js";
export { formatValue, write } from "./print.js";
export { TemplateRun } from "./run.js";
export {
  type LateTag,
  runWhenSettled,
  suspendable,
} from "./suspend.js";
export { LOOP, runTag, type TagUse } from "./tag-context.js";
export {
  type BodyFunction,
  type CompiledTemplate,
  functionOf,
  resolveName,
  splitPartial,
  type TemplateBody,
  type TemplateSource,
  type TemplateStore,
  templateNames,
  unknownPartial,
  writeNamed,
  writeParent,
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
