import type { Placeholder } from "./assets.js";
import { endOfBody, endOfHead } from "./landmarks.js";

/** HTML without its placeholders, and where the first of each kind stood. */
export interface Page {
  readonly html: string;
  readonly styles: number | undefined;
  readonly scripts: number | undefined;
}

export function removePlaceholders(html: string, placeholders: readonly Placeholder[]): Page {
  if (placeholders.length === 0) return { html, styles: undefined, scripts: undefined };
  const found: (Placeholder & { at: number })[] = [];
  for (const [written, kind] of new Map(placeholders.map(({ comment, kind }) => [comment, kind]))) {
    // A filter may have escaped it.
    const comment = html.includes(written) ? written : `&lt;${written.slice(1, -1)}&gt;`;
    for (let at = html.indexOf(comment); at !== -1; at = html.indexOf(comment, at + 1))
      found.push({ kind, comment, at });
  }
  const places: Partial<Record<Placeholder["kind"], number>> = {};
  let clean = "";
  let copied = 0;
  for (const { kind, comment, at } of found.sort((a, b) => a.at - b.at)) {
    clean += html.slice(copied, at);
    copied = at + comment.length;
    if (comment.startsWith("<")) places[kind] ??= clean.length;
  }
  return { html: clean + html.slice(copied), styles: places.styles, scripts: places.scripts };
}

/** Puts the tags where their placeholders stood, or else at the end of the head and of the body. */
export function place(page: Page, styles: string, scripts: string): string {
  const { html } = page;
  const stylesAt = styles === "" ? 0 : (page.styles ?? endOfHead(html));
  const scriptsAt = scripts === "" ? html.length : (page.scripts ?? endOfBody(html));
  if (scriptsAt < stylesAt)
    return html.slice(0, scriptsAt) + scripts + html.slice(scriptsAt, stylesAt) + styles + html.slice(stylesAt);
  return html.slice(0, stylesAt) + styles + html.slice(stylesAt, scriptsAt) + scripts + html.slice(scriptsAt);
}
