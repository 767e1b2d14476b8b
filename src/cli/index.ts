export { checkEngine } from "./check-engine.js";
export { findConfig, openEngine } from "./config.js";
export { formatProblems } from "./problems.js";
