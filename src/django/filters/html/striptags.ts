import { errors } from "../../../tree/index.js";
import { tokensOf } from "./tokens.js";

/** Django gives up on text with this many layers of tags inside tags. */
const MAX_LAYERS = 50;
const MAX_RESTARTS = 10;
const LONG_TAG = 1002;
const REFERENCE = /(&#\d+|&#[xX][\da-fA-F]+)(?:;|(?=[^\da-fA-F]))|(&[a-zA-Z][a-zA-Z\d.-]*)(?:;|(?=[^a-zA-Z\d]))/g;

function countOpenings(html: string): number {
  let count = 0;
  for (let at = html.indexOf("<"); at !== -1; at = html.indexOf("<", at + 1)) count++;
  return count;
}

function refuse(): never {
  throw errors.invalidValue(
    `'striptags' met ${MAX_LAYERS} or more tags opened inside each other, which looks like an attack. Clean this text with an HTML sanitizer instead.`,
  );
}

/** Django gives whatever looks like a character reference its semicolon, and loses the `&` of a final `&x`. */
function rewriteReferences(text: string, isLast: boolean): string {
  if (!text.includes("&")) return text;
  if (isLast) return text.replace(REFERENCE, "$1$2;").replace(/&(?=[a-zA-Z]$)/, "");
  return `${text}<`.replace(REFERENCE, "$1$2;").slice(0, -1);
}

/** Markup that never ends is text up to its first `>`, and reading starts again there. */
function stripUnfinished(html: string, restarts: number): string {
  const end = html.indexOf(">") + 1;
  if (end === 0) return rewriteReferences(html, true);
  // Each restart may read to the end again, so after many the rest is read from one `>` to the next.
  const rest = restarts < MAX_RESTARTS ? [html.slice(end)] : html.slice(end).split(/(?<=>)/);
  return html.slice(0, end) + rest.map((piece) => stripLayer(piece, restarts + 1)).join("");
}

function stripLayer(html: string, restarts = 0): string {
  let text = "";
  for (const { kind, source, isLast = false } of tokensOf(html)) {
    if (kind === "text") text += rewriteReferences(source, isLast);
    else if (kind === "literal") text += source;
    else if (kind === "unfinished") text += stripUnfinished(source, restarts);
  }
  return text;
}

/** Strips until nothing changes, because taking a tag out can join the pieces of another. */
export function striptags(html: string): string {
  if (html.length >= LONG_TAG) {
    for (const [tag] of html.matchAll(/<[a-zA-Z][^>]*/g)) {
      if (tag.length >= LONG_TAG && countOpenings(tag) >= MAX_LAYERS) refuse();
    }
  }
  let text = html;
  for (let layer = 0; text.includes("<") && text.includes(">"); layer++) {
    if (layer === MAX_LAYERS) refuse();
    const stripped = stripLayer(text);
    if (countOpenings(stripped) === countOpenings(text)) break;
    text = stripped;
  }
  return text;
}
