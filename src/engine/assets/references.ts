// The first alternative of each pattern steps over a comment.
const IN_CSS =
  /\/\*[\s\S]*?\*\/|(url\(\s*"|@import\s*")([^"\n]+)|(url\(\s*'|@import\s*')([^'\n]+)|(url\(\s*)([^\s"'()]+)/gi;
const IN_JS = /^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)|(\b(?:from|import)\s*(?:\(\s*)?["'])(\.\.?\/[^"'\n]+)(?=["'])/gm;
const RELATIVE = /^(?![a-z][a-z\d+.-]*:|\/)([^?#]+)(\?[^#]*)?(#.*)?$/i;

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Replaces each relative `url()`, `@import` or `import` for which `locate` has a URL. */
export function rewriteReferences(
  code: string,
  language: "css" | "js",
  locate: (path: string) => string | undefined,
): string {
  return code.replace(language === "css" ? IN_CSS : IN_JS, (whole: string, ...groups: unknown[]) => {
    const [lead, reference = ""] = groups.slice(0, -2).filter((group) => group !== undefined) as string[];
    const [, path, query = "", fragment = ""] = RELATIVE.exec(reference) ?? [];
    const url = path === undefined ? undefined : locate(decode(path));
    return url === undefined ? whole : `${lead}${url}${query}${fragment}`;
  });
}
