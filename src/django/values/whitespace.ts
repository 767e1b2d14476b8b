/** Python's white space, to put inside a character class. JavaScript's `\s` is a slightly different set. */
export const SPACES = "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

const LINE_ENDS = "\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029";
export const SPACE = new RegExp(`[${SPACES}]`);
const NOT_SPACE = new RegExp(`[^${SPACES}]`);
export const WORD = new RegExp(`[^${SPACES}]+`, "g");
const LINE_END = new RegExp(`\\r\\n|[${LINE_ENDS}]`);
const AFTER_LINE_END = new RegExp(`(?<=[${LINE_ENDS}])(?!(?<=\\r)\\n)`);
const TAB_SIZE = 8;

/** Whether the text is empty or all white space. */
export function isBlank(text: string): boolean {
  return !NOT_SPACE.test(text);
}

export function stripStart(text: string): string {
  const start = text.search(NOT_SPACE);
  return start === -1 ? "" : text.slice(start);
}

export function stripEnd(text: string): string {
  let end = text.length;
  while (end > 0 && SPACE.test(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Python's `strip()`. */
export function strip(text: string): string {
  return stripEnd(stripStart(text));
}

/** Python's `split()`. */
export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Python's `splitlines()`. */
export function splitLines(text: string, keepEnds = false): string[] {
  const lines = text.split(keepEnds ? AFTER_LINE_END : LINE_END);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** Python's `expandtabs()`. */
export function expandTabs(text: string): string {
  if (!text.includes("\t")) return text;
  let expanded = "";
  let column = 0;
  for (const character of text) {
    const width = character === "\t" ? TAB_SIZE - (column % TAB_SIZE) : 1;
    expanded += character === "\t" ? " ".repeat(width) : character;
    column = character === "\n" || character === "\r" ? 0 : column + width;
  }
  return expanded;
}
