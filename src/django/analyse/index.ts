export { fillsOfCall } from "./fills.js";
export { searchNodes } from "./search.js";
export { Analysis, type FillSource, type Summary } from "./summary.js";
