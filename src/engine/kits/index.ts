export { defineKit, Kit, type KitOptions } from "./kit.js";
export type { EngineUnit } from "./unit.js";
export { Units } from "./units.js";
