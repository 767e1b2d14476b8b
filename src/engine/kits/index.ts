export { defineKit, Kit, type KitOptions, kitOf } from "./kit.js";
export type { EngineUnit } from "./unit.js";
export { Units } from "./units.js";
