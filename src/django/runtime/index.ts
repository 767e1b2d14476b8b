export {
  type CollectedArguments,
  collectArguments,
  dictOf,
  spreadEntries,
  spreadItems,
  TextWithValues,
} from "./arguments.js";
export { superText, withSuperText, writeBlock, writeSuper } from "./blocks.js";
export { captureText, itemsToText, nodeToText, writeNode } from "./capture.js";
export { checkGrowth } from "./growth.js";
export { write } from "./print.js";
export { type FillCollector, TemplateRun } from "./run.js";
export { suspendable } from "./suspend.js";
export { LOOP, runTag } from "./tag-context.js";
export {
  type BodyFunction,
  type CompiledTemplate,
  resolveName,
  type TemplateSource,
  type TemplateStore,
  templateNames,
  writeNamed,
} from "./template.js";
export { componentVars, lookupPath, missingVariable, toVariables, translateLiteral } from "./variables.js";
