import { expandTabs, isBlank, lengthOf, splitLines } from "../values/index.js";
import { intArgument, wrongArgument } from "./operands.js";

/** Breaks only at spaces, which are dropped there. A word longer than the width gets a row of its own. */
function wrapLine(line: string, width: number): string {
  const pieces = expandTabs(line).match(/ +|[^ ]+/g) ?? [];
  const rows: string[] = [];
  let next = 0;
  while (next < pieces.length) {
    if (rows.length > 0 && isBlank(pieces[next] as string)) next++;
    const start = next;
    for (let used = 0; next < pieces.length; next++) {
      used += lengthOf(pieces[next]) ?? 0;
      if (used > width && next > start) break;
    }
    const row = pieces.slice(start, next);
    if (isBlank(row.at(-1) ?? "")) row.pop();
    if (row.length > 0) rows.push(row.join(""));
  }
  return rows.length === 0 ? line : rows.join("\n");
}

export function wordwrap(text: string, argument: unknown): string {
  const width = intArgument("wordwrap", argument);
  if (width <= 0 && text !== "") throw wrongArgument("wordwrap", "a width of 1 or more", argument);
  const lines = splitLines(text).map((line) => wrapLine(line, width));
  return lines.join("\n") + (text.endsWith("\n") ? "\n" : "");
}
