export { Checker } from "./checker.js";
export { ExpectedErrors } from "./expected-errors.js";
export { ANY_FILTER, offsetOf, type ParsedTemplate, parseForTools } from "./parse.js";
export type { CheckedProject, CheckedSource } from "./project.js";
export { toJsonSchema } from "./props.js";
export { slotFacts } from "./slots.js";
export { extendsTagOf, ParsedTemplates } from "./templates.js";
export { upgradeSyntax } from "./upgrade.js";
