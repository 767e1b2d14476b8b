import { errors } from "../errors/index.js";

/** The values provided at one point of the tree, nearest first. An entry with an observer provides nothing. */
export interface Provided {
  readonly key: string | undefined;
  readonly value: unknown;
  readonly outer: Provided | undefined;
  readonly observer?: (key: string) => void;
}

export function findProvided(nearest: Provided | undefined, key: string): Provided | undefined {
  for (let entry = nearest; entry !== undefined; entry = entry.outer) {
    if (entry.key === key) return entry;
    entry.observer?.(key);
  }
  return undefined;
}

/** `fallback` is a list so that `undefined` can be one. */
export function inject(nearest: Provided | undefined, key: string, fallback: readonly unknown[]): unknown {
  const found = findProvided(nearest, key);
  if (found !== undefined) return found.value;
  if (fallback.length > 0) return fallback[0];
  const known = new Set<string>();
  for (let entry = nearest; entry !== undefined; entry = entry.outer) if (entry.key !== undefined) known.add(entry.key);
  throw errors.noProvider(key, known);
}
