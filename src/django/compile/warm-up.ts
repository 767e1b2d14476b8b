import type { Source } from "../../tree/index.js";

/**
 * How many bodies a template runs and variables it reads before it gets full code. Making that code takes time in
 * proportion to the source, and pays only for a template that is used a lot.
 */
export function usesBeforeFullCode(source: Source): number {
  return source.text.length;
}
