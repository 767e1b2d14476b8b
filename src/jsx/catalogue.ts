import type { Definition } from "../tree/index.js";

// A component that only TSX uses is in no registry. This list is how a process that has
// rendered nothing still knows its JS and CSS.
const defined = new Map<number, WeakRef<Definition>>();
const whenCollected = new FinalizationRegistry<number>((number) => defined.delete(number));
let count = 0;

export function catalogue(definition: Definition): Definition {
  if (definition.js === undefined && definition.css === undefined && definition.media === undefined) return definition;
  defined.set(++count, new WeakRef(definition));
  whenCollected.register(definition, count);
  return definition;
}

/** How many components with JS, CSS or media this process has defined. */
export function catalogueSize(): number {
  return count;
}

/** Those of them that are still in use, without the first `skipped`. */
export function catalogued(skipped: number): Definition[] {
  return [...defined].flatMap(([number, reference]) => (number > skipped && reference.deref()) || []);
}
