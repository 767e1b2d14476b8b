export { writeAside, writeDeferred, writeGuarded } from "./exchanges.js";
export { PageReader } from "./reader.js";
