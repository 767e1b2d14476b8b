export type { Environment, Limits, Translator } from "./environment.js";
export * from "./errors/index.js";
export { andThen, attempt, isThenable, type MaybePromise, mayGoUnobserved } from "./promises.js";
export { escapeHtml, SafeString, safe } from "./safe.js";
