import type { Environment } from "../../tree/index.js";
import { defaultFilters } from "../filters/index.js";
import type { Budget } from "./budget.js";

/** Two of Django's filters are Python's own operations. Of the environment, they read only the limits. */
export function applyFilter(
  name: "slice" | "stringformat",
  value: unknown,
  argument: string,
  { limits }: Budget,
): unknown {
  return defaultFilters.filters.get(name)?.apply(value, argument, { limits } as Environment);
}
