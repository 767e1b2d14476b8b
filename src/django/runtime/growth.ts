import { type Environment, SafeString } from "../../tree/index.js";
import { checkSize } from "../values/index.js";

const CHARACTERS_FOR_ITEM = 10;
const MULTIPLIED = 1.5;

/** The characters in a text or a list of texts. Other data counts as endless, as printing it multiplies nothing. */
function charactersIn(value: unknown): number {
  const length = (item: unknown): number => {
    const plain = item instanceof SafeString ? item.html : item;
    return typeof plain === "string" ? plain.length : Number.POSITIVE_INFINITY;
  };
  return Array.isArray(value) ? value.reduce((sum: number, item) => sum + length(item), 0) : length(value);
}

/**
 * Passes a filter's result on. Filters such as `make_list` multiply their input, so a row of them would fill the memory.
 * Long text that was not multiplied is more likely real data, and gets more room.
 */
export function checkGrowth(input: unknown, result: unknown, { limits }: Environment): unknown {
  const { requestedSize } = limits;
  const plain = result instanceof SafeString ? result.html : result;
  if ((typeof plain !== "string" && !Array.isArray(plain)) || plain.length <= requestedSize) return result;
  const hasRoom = typeof plain === "string" && plain.length <= requestedSize * CHARACTERS_FOR_ITEM;
  const isData = hasRoom && plain.length < charactersIn(input) * MULTIPLIED;
  if (!isData) checkSize(plain.length, "The size of a filter's result", limits);
  return result;
}
