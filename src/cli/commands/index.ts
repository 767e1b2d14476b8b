export { check } from "./check.js";
export { collect } from "./collect.js";
export { create } from "./create.js";
export { ext } from "./ext.js";
export { list } from "./list.js";
export { messages } from "./messages.js";
export { type Previews, preview } from "./preview.js";
export { render } from "./render.js";
export { upgrade } from "./upgrade.js";
