export type { Example, Layout, Subject } from "./example.js";
export { examplesInModule, exportsOf } from "./modules.js";
export { connectPreviews, examplesInTemplate, layoutOf, templateName } from "./templates.js";
