export { cssModules, exporting, Images, leaveUrls, neededPackages } from "./plugins.js";
export { EsbuildRunner } from "./runner.js";
export { type Prepared, prepareServer } from "./server-pass.js";
