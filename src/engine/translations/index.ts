import type { Translator } from "../../tree/index.js";

export function createTranslator(_localeDirs: readonly string[]): Translator {
  return { translate: (_l, message) => message, translatePlural: (_l, one, many, count) => (count === 1 ? one : many) };
}
