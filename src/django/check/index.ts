export { Checker } from "./checker.js";
export { fixedText, isFill, nameArgument, offsetOf } from "./outline.js";
export { ANY_FILTER } from "./outliner.js";
export type { CheckedProject, CheckedSource } from "./project.js";
export { upgradeSyntax } from "./upgrade.js";
