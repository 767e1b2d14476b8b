export type * from "./command-types.js";
export type * from "./extension-types.js";
export { Extensions } from "./extensions.js";
export { createFingerprint } from "./fingerprint.js";
