import { isText, Tuple, toInt, toList, toText } from "../values/index.js";
import { isSequence } from "./operands.js";

type Bounds = readonly [start?: number | undefined, stop?: number | undefined, step?: number | undefined];

function parseBounds(text: string): Bounds | undefined {
  const parts = text.split(":").map((part) => (part === "" ? undefined : Number(toInt(part))));
  if (parts.length > 3 || parts.some(Number.isNaN) || parts[2] === 0) return undefined;
  return parts.length === 1 ? [undefined, parts[0]] : [parts[0], parts[1], parts[2]];
}

function take(items: readonly unknown[], [start, stop, step = 1]: Bounds): unknown[] {
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const place = (index: number): number =>
    Math.min(Math.max(index < 0 ? index + items.length : index, lowest), highest);
  const from = start === undefined ? (step > 0 ? lowest : highest) : place(start);
  const to = stop === undefined ? (step > 0 ? highest : lowest) : place(stop);
  const taken: unknown[] = items instanceof Tuple ? new Tuple() : [];
  for (let index = from; step > 0 ? index < to : index > to; index += step) taken.push(items[index]);
  return taken;
}

/** Python's `value[start:stop:step]`. What cannot be sliced comes back as it is. */
export function slice(value: unknown, argument: unknown): unknown {
  const bounds = parseBounds(toText(argument));
  if (bounds === undefined || !(isText(value) || isSequence(value))) return value;
  const taken = take(toList(value) ?? [], bounds);
  return isText(value) ? taken.join("") : taken;
}
