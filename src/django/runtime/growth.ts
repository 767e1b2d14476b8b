import { type Environment, errors, SafeString } from "../../tree/index.js";

const CHARACTERS_FOR_ITEM = 10;

/** Passes a filter's result on. Filters such as `make_list` multiply their input, so a row of them would fill the memory. */
export function checkGrowth(result: unknown, { limits: { requestedSize } }: Environment): unknown {
  const plain = result instanceof SafeString ? result.html : result;
  const size = typeof plain === "string" ? plain.length / CHARACTERS_FOR_ITEM : Array.isArray(plain) ? plain.length : 0;
  if (size <= requestedSize) return result;
  throw errors.limit("requestedSize", requestedSize, "A filter's result, in items or tens of characters,");
}
