export { controlTags } from "./control-tags.js";
export { createDebugTag } from "./debug.js";
export { outputTags } from "./output-tags.js";
export { portalTags } from "./portals.js";
export { TWEAKABLE, type Tweak, type Tweakable, widgetTweaks } from "./widget-tweaks.js";
