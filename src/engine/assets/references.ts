import { TokenType, tokenizer } from "@csstools/css-tokenizer";

type Rewrite = (reference: string, isImport: boolean) => string | undefined;

// The first alternative steps over a comment.
const IN_JS = /^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)|(\b(?:from|import)\s*(?:\(\s*)?["'])(\.\.?\/[^"'\n]+)(?=["'])/gm;
const RELATIVE = /^(?![a-z][a-z\d+.-]*:|\/)([^?#]+)(.*)$/is;
const TAKES_URLS = /^(?:url|(?:-webkit-)?image-set)$/i;

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Replaces each URL in a style sheet for which `rewrite` gives another. */
export function rewriteCssUrls(css: string, rewrite: Rewrite): string {
  const { nextToken } = tokenizer({ css });
  const openFunctions: string[] = [];
  let result = "";
  let copied = 0;
  let isImport = false;
  for (let token = nextToken(); token[0] !== TokenType.EOF; token = nextToken()) {
    if (token[0] === TokenType.Whitespace || token[0] === TokenType.Comment) continue;
    if (token[0] === TokenType.Function || token[0] === TokenType.OpenParen) {
      openFunctions.push(token[4]?.value ?? "");
      continue;
    }
    if (token[0] === TokenType.CloseParen) openFunctions.pop();
    const isQuotedUrl = token[0] === TokenType.String && (isImport || TAKES_URLS.test(openFunctions.at(-1) ?? ""));
    const url =
      isQuotedUrl || token[0] === TokenType.URL ? rewrite((token[4] as { value: string }).value, isImport) : undefined;
    isImport = token[0] === TokenType.AtKeyword && /^import$/i.test(token[4].value);
    if (url === undefined) continue;
    const escaped = url.replace(/[\s"'()\\]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `);
    result += css.slice(copied, token[2]) + (isQuotedUrl ? token[1][0] + escaped + token[1][0] : `url(${escaped})`);
    copied = token[3] + 1;
  }
  return result + css.slice(copied);
}

/** Replaces each relative `url()`, `image-set()`, `@import` or `import` for which `locate` has a URL. */
export function rewriteReferences(
  code: string,
  language: "css" | "js",
  locate: (path: string, isImport: boolean) => string | undefined,
): string {
  const rewrite = (reference: string, isImport = true): string | undefined => {
    const [, path, queryAndFragment] = RELATIVE.exec(reference) ?? [];
    const url = path === undefined ? undefined : locate(decode(path), isImport);
    return url && url + queryAndFragment;
  };
  if (language === "css") return rewriteCssUrls(code, rewrite);
  return code.replace(IN_JS, (whole, lead = "", reference = "") =>
    lead ? lead + (rewrite(reference) ?? reference) : whole,
  );
}
