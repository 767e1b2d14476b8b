export { checkEngine } from "./check-engine.js";
export { findConfig, openEngine } from "./config.js";
export { listBuild, saveLastBuild } from "./last-build.js";
export { formatProblems } from "./problems.js";
