import { errors } from "../../../tree/index.js";
import { toInt } from "../../values/index.js";

/** Python's `int`, or `undefined` for a value that is no number. Infinity is an error, as it is in Django. */
export function wholeNumber(value: unknown, filter: string): number | bigint | undefined {
  if (value === Number.POSITIVE_INFINITY || value === Number.NEGATIVE_INFINITY) {
    throw errors.invalidValue(`${filter} cannot show an infinite number. Check the calculation that gave it.`);
  }
  return toInt(value);
}
