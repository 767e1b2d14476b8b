// An escape, a comment, a string, an unquoted url(), or any other character. The last group is what was left open.
const TOKEN =
  /\\.|\/\*.*?\*\/|"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*'|(?<![\w-])url\((?!\s*["'])(?:[^)\\]|\\.)*\)|(\/\*.*|["'\\].*|url\((?!\s*["']).*)|./gis;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

function scan(css: string): { declarations: string[]; isClosed: boolean } {
  const declarations = [""];
  const open: string[] = [];
  let isClosed = true;
  for (const [token, unfinished] of css.matchAll(TOKEN)) {
    const closer = token.length === 1 ? CLOSERS[token] : undefined;
    if (closer !== undefined) open.push(closer);
    else if (token === open.at(-1)) open.pop();
    else if (unfinished !== undefined || ")]}".includes(token)) isClosed = false;
    if (token === ";" && open.length === 0) declarations.push("");
    else if (!token.startsWith("/*")) declarations[declarations.length - 1] += token;
  }
  return { declarations, isClosed: isClosed && open.length === 0 };
}

/** Splits a style at the semicolons that are outside strings and brackets, and drops its comments. */
export function declarationsOf(css: string): string[] {
  return scan(css).declarations;
}

/** Whether `css` sets one property and leaves nothing open for what follows it. */
export function isOneDeclaration(css: string): boolean {
  const { declarations, isClosed } = scan(css);
  // A browser reads `u\72l(` as `url(`, inside which quotes hide nothing.
  return isClosed && !/\\[\w\s-]{0,20}\(/.test(css) && declarations.slice(1).every((rest) => rest.trim() === "");
}
