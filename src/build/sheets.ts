// What both bundlers do to a sheet on its way through.
import { readText, rewriteCssUrls } from "../engine/index.js";

export const CSS_MODULE: RegExp = /\.module\.\w+(?:\?|$)/;

/** Minifiers refuse or drop scoped CSS's `:global()`, but pass on what has a vendor's prefix. */
export function maskGlobals(css: string): string {
  return css
    .replace(/(?<=keyframes\s+):global\(\s*([\w-]+)\s*\)/gi, "-djsx-keyframes-$1")
    .replace(/:global\(/gi, ":-djsx-global(");
}

export function unmaskGlobals(css: string): string {
  return css.replace(/-djsx-keyframes-([\w-]+)/g, ":global($1)").replaceAll(":-djsx-global(", ":global(");
}

/** A sheet for a bundler, which would read only UTF-8. */
export function readSheet(path: string, encoding: string | undefined): string {
  const css = (readText(path, encoding) ?? "").replace(/^@charset "[^"]*";/, "");
  return CSS_MODULE.test(path) ? css : maskGlobals(css);
}

/** Whether two sheets differ only in the URLs of the files that they name. */
export function isSameButForFiles(first: string, second: string): boolean {
  const withoutFiles = (css: string): string =>
    rewriteCssUrls(css, (url) => (/^(?:[a-z][a-z\d+.-]*:|[/#])/i.test(url) ? undefined : "file"))
      .replace(/url\(["']file["']\)/g, "url(file)")
      .trim();
  return withoutFiles(first) === withoutFiles(second);
}
