import jsTokens from "js-tokens";

/** What tsc and tsup leave of `import "djsx/client"`, in a module and in CommonJS. */
const ONLY_FOR_TYPES = new RegExp(
  `(?:${[
    /import\s*(?:\{\s*\}\s*from\s*)?["']djsx\/client["']/,
    /export\s*\{\s*\}(?!\s*from\b)/,
    /(?:var \w+\s*=\s*)?require\(["']djsx\/client["']\)/,
    /Object\.defineProperty\(exports,\s*"__esModule",\s*\{\s*value:\s*(?:true|!0)\s*\}\)/,
  ]
    .map(({ source }) => source)
    .join("|")})(?=;|[ \\t]*(?:$|/[/*]))`,
  "gm",
);

/** A compiled client script that imports only the types of `$onComponent`, as a browser can run it. */
export function withoutTypeImports(code: string): string {
  if (code.search(ONLY_FOR_TYPES) === -1) return code;
  // The same words may stand in a string, a comment or a library's wrapper.
  const atTopLevel = new Set<number>();
  let [offset, depth] = [0, 0];
  for (const { value } of jsTokens(code)) {
    if (value === "{") depth++;
    else if (value === "}") depth--;
    else if (depth === 0) atTopLevel.add(offset);
    offset += value.length;
  }
  return code.replace(ONLY_FOR_TYPES, (statement, at: number) => (atTopLevel.has(at) ? "" : statement));
}
