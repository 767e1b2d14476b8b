export { Checker } from "./checker.js";
export { ExpectedErrors } from "./expected-errors.js";
export { ANY_FILTER, offsetOf, type ParsedTemplate, parseForTools } from "./parse.js";
export type { CheckedProject, CheckedSource } from "./project.js";
export { extendsTagOf } from "./templates.js";
export { upgradeSyntax } from "./upgrade.js";
