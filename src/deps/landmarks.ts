import { HtmlScanner } from "./scanner.js";

const HEAD_END = /<(?:\/head|body)[\s/>]/gi;
export const BODY_END: RegExp = /<\/body[\s/>]/i;
// Nothing in this tail could close a script, comment, textarea or attribute, so its `</body>` is in none.
const USUAL_TAIL = /<\/body\s*>\s*(?:<\/html\s*>\s*)?$/i;
const TAIL_LENGTH = 200;

/** Anything but a comment before the doctype would put the page into quirks mode. */
export function endOfDoctype(html: string): number {
  const scanner = new HtmlScanner(html);
  for (let read = 0; scanner.next() && scanner.isFinished; read = scanner.end) {
    if (scanner.kind !== "comment" || html.slice(read, scanner.start).trim() !== "") break;
    if (/^<!doctype/i.test(html.slice(scanner.start, scanner.end))) return scanner.end;
  }
  return 0;
}

/** Where styles go. HTML may leave `</head>` out: then it is before the body, or else at the start. */
export function endOfHead(html: string): number {
  const scanner = new HtmlScanner(html);
  HEAD_END.lastIndex = 0;
  // Tags are read only as far as the next spot that looks right, which in a real page is the head.
  for (let match = HEAD_END.exec(html); match !== null; match = HEAD_END.exec(html)) {
    if (scanner.reaches(match.index)) return match.index;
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
  const scanner = new HtmlScanner(html);
  let last = html.length;
  for (const { index } of html.matchAll(new RegExp(BODY_END, "gi"))) {
    if (scanner.reaches(index)) last = index;
  }
  return last;
}
