import { HtmlScanner } from "../../../deps/index.js";

/**
 * A piece of HTML, as Python's parser hands it to Django. In `"text"` character references count, and in `"literal"`
 * they do not. `"unfinished"` is markup that runs to the end.
 */
export type HtmlToken = { readonly source: string; readonly isLast?: boolean } & (
  | { readonly kind: "text" | "literal" | "unfinished" | "comment" }
  | { readonly kind: "start" | "end"; readonly name: string; readonly isSelfClosing: boolean }
);

/** A `<` that opens nothing is a token of its own, which counts as a word. */
function textTokens(text: string, endsHtml: boolean): HtmlToken[] {
  const sources = text.split(/(<)/).filter(Boolean);
  return sources.map((source, index) => {
    const isLast = endsHtml && index === sources.length - 1;
    return { kind: source !== "<" ? "text" : isLast ? "unfinished" : "literal", source, isLast };
  });
}

/** The content of a script that is never closed is left out. */
export function* tokensOf(html: string): Generator<HtmlToken> {
  const scanner = new HtmlScanner(html);
  let read = 0;
  let isCode = false;
  while (scanner.next()) {
    const { kind, name, start, end, isFinished, isSelfClosing } = scanner;
    const text = html.slice(read, start);
    yield* isCode ? [{ kind: "literal", source: text } as const] : textTokens(text, false);
    yield { kind: isFinished ? kind : "unfinished", source: html.slice(start, end), name, isSelfClosing } as HtmlToken;
    scanner.isOpaque &&= name === "script" || name === "style";
    isCode = scanner.isOpaque;
    read = end;
  }
  if (!isCode) yield* textTokens(html.slice(read), true);
}
