export { componentPage, examplePage, missingPage, overviewPage } from "./pages.js";
export { EVENTS } from "./scripts.js";
export { FILES, liveScript } from "./shell.js";
export { viewOf } from "./view.js";
