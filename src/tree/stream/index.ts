export { writeDeferred, writeGuarded } from "./exchanges.js";
export { writeEach } from "./flow.js";
export { PageReader } from "./reader.js";
