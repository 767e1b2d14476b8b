import { TagScanner } from "./markup.js";

const HEAD_END = /<(?:\/head|body)[\s/>]/gi;
export const BODY_END: RegExp = /<\/body[\s/>]/i;
// Nothing in this tail could close a script, comment, textarea or attribute, so its `</body>` is in none.
const USUAL_TAIL = /<\/body\s*>\s*(?:<\/html\s*>\s*)?$/i;
const TAIL_LENGTH = 200;
const PREAMBLE_PART = /\s*(?:<\?xml[^>]*>|<!--[\s\S]*?-->|(<!doctype[^>]*>))/iy;

/** Anything but a comment before the doctype would put the page into quirks mode. */
export function endOfDoctype(html: string): number {
  PREAMBLE_PART.lastIndex = 0;
  for (let part = PREAMBLE_PART.exec(html); part !== null; part = PREAMBLE_PART.exec(html)) {
    if (part[1] !== undefined) return PREAMBLE_PART.lastIndex;
  }
  return 0;
}

/** Where styles go. HTML may leave `</head>` out: then it is before the body, or else at the start. */
export function endOfHead(html: string): number {
  let tags: TagScanner | undefined;
  HEAD_END.lastIndex = 0;
  // Tags are read only as far as the next spot that looks right, which in a real page is the head.
  for (let match = HEAD_END.exec(html); match !== null; match = HEAD_END.exec(html)) {
    tags ??= new TagScanner(html);
    if (tags.reaches(match.index)) return match.index;
  }
  return endOfDoctype(html);
}

export function usualEndOfBody(html: string): number | undefined {
  const tailStart = Math.max(0, html.length - TAIL_LENGTH);
  const inTail = html.slice(tailStart).search(USUAL_TAIL);
  return inTail === -1 ? undefined : tailStart + inTail;
}

/** Where scripts go: before the last `</body>`, or else at the end. */
export function endOfBody(html: string): number {
  const usual = usualEndOfBody(html);
  if (usual !== undefined) return usual;
  if (!BODY_END.test(html)) return html.length;
  const tags = new TagScanner(html);
  let last = html.length;
  for (const { index } of html.matchAll(new RegExp(BODY_END, "gi"))) if (tags.reaches(index)) last = index;
  return last;
}
