import { errors } from "../../tree/index.js";
import { isDict, isList, kindOf, Tuple, toText, tuple } from "../values/index.js";
import type { Budget } from "./budget.js";
import { applyFilter } from "./filters.js";

const CONVERSION = /%%|%(\([^()]*\))?[-+ #\d.]*[hlL]?.?/gs;

/** Python's `text % values`. */
export function percentFormat(template: string, given: unknown, budget: Budget): string {
  const values = given instanceof Tuple ? given : tuple(given);
  let used = 0;
  const text = template.replace(CONVERSION, (conversion: string, key: string | undefined) => {
    if (conversion === "%%") return "%";
    if (key === undefined && used === values.length)
      throw errors.invalidValue(`'%' has no value left for '${conversion}'. Give it one for each, or write '%%'.`);
    const value = key === undefined ? values[used++] : given;
    budget.read(value);
    const [operand, format] =
      value instanceof Tuple ? [toText(value), conversion.replace(/r$/, "s")] : [value, conversion];
    // The filter gives nothing for a format that does not fit. The added mark tells that from empty text.
    const marked = toText(applyFilter("stringformat", operand, `${format.slice(1)}.`, budget));
    if (marked === "")
      throw errors.invalidValue(`The format '${conversion}' does not work on ${kindOf(value)}. Use '%s'.`);
    budget.spend(marked.length);
    return marked.slice(0, -1);
  });
  if (used === values.length || isDict(given) || (isList(given) && given !== values)) return text;
  throw errors.invalidValue(`'%' got ${values.length} values for ${used} formats. Give it one for each.`);
}
