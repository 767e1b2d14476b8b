import { TokenType } from "@csstools/css-tokenizer";
import { type CssValue, hasName, isSignificant, mapInner, parseCss } from "./css-values.js";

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

function rewriteValues(values: readonly CssValue[], rewrite: Rewrite, areUrls: boolean, inImport: boolean): string {
  let previous: CssValue | undefined;
  const texts = values.map((value) => {
    const { type, text, name } = value;
    const isImport = inImport || hasName(previous, TokenType.AtKeyword, /^import$/i);
    if (isSignificant(value)) previous = value;
    const isUrl = type === TokenType.URL || (type === TokenType.String && (areUrls || isImport));
    const url = isUrl ? rewrite(name, isImport) : undefined;
    if (url === undefined)
      return mapInner(value, (inner) =>
        rewriteValues(inner, rewrite, hasName(value, TokenType.Function, TAKES_URLS), isImport),
      );
    const escaped = url.replace(/[\s"'()\\]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `);
    return type === TokenType.URL ? `url(${escaped})` : text[0] + escaped + text[0];
  });
  return texts.join("");
}

/** Replaces each URL in a style sheet for which `rewrite` gives another. */
export function rewriteCssUrls(css: string, rewrite: Rewrite): string {
  return rewriteValues(parseCss(css), rewrite, false, false);
}

/** Replaces each relative `url()`, `image-set()`, `@import` or `import` for which `locate` has a URL. */
export function rewriteReferences(
  code: string,
  language: "css" | "js",
  locate: (path: string) => string | undefined,
): string {
  const rewrite = (reference: string): string | undefined => {
    const [, path, queryAndFragment] = RELATIVE.exec(reference) ?? [];
    const url = path === undefined ? undefined : locate(decode(path));
    return url && url + queryAndFragment;
  };
  if (language === "css") return rewriteCssUrls(code, rewrite);
  return code.replace(IN_JS, (whole, lead = "", reference = "") =>
    lead ? lead + (rewrite(reference) ?? reference) : whole,
  );
}
