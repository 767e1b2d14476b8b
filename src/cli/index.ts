export { checkEngine } from "./check-engine.js";
export { findConfig, openEngine } from "./config.js";
export { formatProblem } from "./problems.js";
