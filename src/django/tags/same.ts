import type { TagContext } from "../library/index.js";
import { equals, mistakeInRows } from "../values/index.js";

/** `==` for a tag that compares a value with the one before it. */
export function isSame(a: unknown, b: unknown, { environment, reportMistake }: TagContext): boolean {
  if (equals(a, b, environment.equals)) return true;
  const mistake = reportMistake && mistakeInRows(a, b);
  if (mistake) reportMistake(mistake);
  return false;
}
