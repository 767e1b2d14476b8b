export { connectNunjucks, type NunjucksEnvironment, type NunjucksOptions } from "./connect.js";
