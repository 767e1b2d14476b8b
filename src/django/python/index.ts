import type { Limits } from "../../tree/index.js";

export function parsePython(
  _text: string,
  start: number,
  options: { nesting: number; fail(reason: string, index: number): Error },
): { end: number; evaluate(get: (name: string) => unknown, limits: Limits): unknown } {
  throw options.fail("Python expressions are not supported yet.", start);
}
