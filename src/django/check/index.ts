export { Checker } from "./checker.js";
export { fixedText, isFill } from "./outline.js";
export type { CheckedProject, CheckedSource } from "./project.js";
export { upgradeSyntax } from "./upgrade.js";
