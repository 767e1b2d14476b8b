import { SPACES } from "../values/index.js";

const UNWANTED = new RegExp(`[\\x80-\\uffff]|[^\\w${SPACES}-]`, "g");
const SEPARATORS = new RegExp(`[${SPACES}-]+`, "g");

export function slugify(text: string): string {
  const slug = text
    // In short pieces, because normalizing a long run of accents takes quadratic time.
    .replace(/[\x80-\u{10ffff}]{1,32}/gu, (piece) => piece.normalize("NFKD"))
    .replace(UNWANTED, "")
    .toLowerCase()
    .replace(SEPARATORS, "-");
  const start = slug.search(/[^_-]/);
  if (start === -1) return "";
  let end = slug.length;
  while ("_-".includes(slug.charAt(end - 1))) end--;
  return slug.slice(start, end);
}
