import type { Case } from "./case.js";
import type { Outcome } from "./django.js";

type Test = (ours: Outcome, theirs: Outcome, given: Case) => boolean;

/** The entries of docs/differences.md that the generator can run into. */
const KNOWN: Readonly<Record<string, Test>> = {};

export function knownDifference(ours: Outcome, theirs: Outcome, given: Case): string | undefined {
  return Object.keys(KNOWN).find((name) => KNOWN[name]?.(ours, theirs, given));
}
