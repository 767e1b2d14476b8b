import type { Environment } from "../../../tree/index.js";
import { separatorsOf } from "../language/index.js";
import { numberSource, parseDecimal } from "./decimal.js";
import { writeDecimal } from "./write.js";

/** What `{{ value }}` prints for a number. */
export function localizeNumber(value: unknown, environment: Environment): string {
  const text = numberSource(value);
  if (!environment.localize || typeof value === "bigint") return text;
  const separators = separatorsOf(environment.language);
  const decimal = text.includes("e") || text.includes("E") ? parseDecimal(text) : undefined;
  if (decimal !== undefined) return writeDecimal(decimal, separators, false);
  return separators.decimal === "." ? text : text.replace(".", separators.decimal);
}
