// A component that only TSX uses is in no registry, so only this list can find it before it renders.
// Definitions are immutable and belong to no engine, so engines can share it.
import type { Definition } from "./component/index.js";

const defined = new Map<number, WeakRef<Definition>>();
const whenCollected = new FinalizationRegistry<number>((number) => defined.delete(number));
let count = 0;

export function rememberDefinition(definition: Definition): void {
  defined.set(++count, new WeakRef(definition));
  whenCollected.register(definition, count);
}

/** Makes a function that gives the definitions made since its last call, if they are still in use. */
export function followDefinitions(): () => Definition[] {
  let seen = 0;
  return () => {
    const skipped = seen;
    seen = count;
    // Whichever is shorter: the numbers that are new, or those that are alive.
    const numbers =
      count - skipped < defined.size
        ? Array.from({ length: count - skipped }, (_, index) => skipped + index + 1)
        : [...defined.keys()].filter((number) => number > skipped);
    return numbers.flatMap((number) => defined.get(number)?.deref() ?? []);
  };
}
