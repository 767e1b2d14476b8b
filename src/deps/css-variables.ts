const NAME = /^[-\w\u{a0}-\u{10ffff}]+$/u;
const STRING = /"(?:[^"\\<\n\r\f]|\\[\da-f"'\\])*"|'(?:[^'\\<\n\r\f]|\\[\da-f"'\\])*'/;
const UNQUOTED_URL = /url\([^\s"'()[\]{}\\<*]*\)/;
// Any other unquoted `url(` is refused, since CSS reads the quotes in it by other rules.
const HARMLESS = /(?!url\((?!\s*["'])|\/\*)[^"'()[\]{};!\\<\0]/;
const TOKEN = new RegExp(`${STRING.source}|${UNQUOTED_URL.source}|([()[\\]])|${HARMLESS.source}`, "iy");
const PLAIN = /^[-\w#%., ]*$/;

/** Whether CSS would read the text as one whole value, and nothing after it. */
function isOneValue(text: string): boolean {
  if (PLAIN.test(text)) return true;
  const closers: string[] = [];
  TOKEN.lastIndex = 0;
  while (TOKEN.lastIndex < text.length) {
    const match = TOKEN.exec(text);
    if (match === null) return false;
    const bracket = match[1];
    if (bracket === "(" || bracket === "[") closers.push(bracket === "(" ? ")" : "]");
    else if (bracket !== undefined && closers.pop() !== bracket) return false;
  }
  return closers.length === 0;
}

function quote(text: string): string {
  return `"${text.replace(/[\p{Cc}"\\<{}\u2028\u2029]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

export function isVariableName(name: string): boolean {
  return NAME.test(name) && name !== "--";
}

/** Text that is not a CSS value becomes a CSS string. No value unsets the variable, so an outer one does not show. */
export function declareVariable(name: string, value: string | undefined): string {
  const written = value === undefined ? "initial" : isOneValue(value) ? value : quote(value);
  return `${name.startsWith("--") ? "" : "--"}${name}: ${written};`;
}
