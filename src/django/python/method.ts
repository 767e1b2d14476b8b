import type { Budget } from "./budget.js";

/** Our own implementation of a method of Python's `str`, `list` or `dict`. */
export interface Method<Owner> {
  readonly required?: readonly string[];
  /** The parameters after the required ones, with their defaults. */
  readonly optional?: Readonly<Record<string, unknown>>;
  run(owner: Owner, values: unknown[], budget: Budget): unknown;
}

export type Methods<Owner> = ReadonlyMap<string, Method<Owner>>;

export function methods<Owner>(byName: Record<string, Method<Owner>>): Methods<Owner> {
  return new Map(Object.entries(byName));
}
