import { ANCHOR_PREFIX } from "../../../deps/index.js";
import { escapeHtml } from "../../../tree/index.js";
import { codePoints, lengthOf, SPACES } from "../../values/index.js";
import { charactersEllipsis, composed, truncating, WORDS_ELLIPSIS, withEllipsis } from "../truncate.js";
import { decodeReferences } from "./references.js";
import { tokensOf } from "./tokens.js";

const VOID_ELEMENTS = new Set(
  "area base br col embed frame hr img input link meta param source spacer track wbr".split(" "),
);
const BETWEEN_WORDS = new RegExp(`(?<=[^${SPACES}])[${SPACES}]+(?=[^${SPACES}])`);
const CUT_OFF_REFERENCE = new RegExp(`&[^;${SPACES}]*$`);
const LONGEST_REFERENCE = 34;

interface Budget {
  /** How many units of text may stay. */
  readonly room: number;
  readonly ellipsis: string;
  readonly split: (text: string) => string[];
  readonly separator: string;
  /** A count of units at which the text is let through whole, if it ends there. */
  readonly exactFit?: number;
}

/** Keeps the tags and the text up to the budget, then closes the elements that are still open. */
function truncateHtml(html: string, { room, ellipsis, split, separator, exactFit }: Budget): string {
  const open: string[] = [];
  const closed = (kept: string): string => open.reduceRight((all, name) => `${all}</${name}>`, kept);
  let output = "";
  let used = 0;
  for (const token of tokensOf(html)) {
    const { kind, source } = token;
    if (kind === "start") {
      output += source;
      if (VOID_ELEMENTS.has(token.name) || (token.isSelfClosing && token.name.startsWith(ANCHOR_PREFIX))) continue;
      if (token.isSelfClosing) output += `</${token.name}>`;
      else open.push(token.name);
    } else if (kind === "end") {
      if (!VOID_ELEMENTS.has(token.name)) output += `</${token.name}>`;
      if (open.at(-1) === token.name) open.pop();
    } else if (kind === "unfinished") {
      break;
    } else if (kind !== "comment" && source !== "") {
      // Django drops the last text where it may end in half a reference, as it drops half a tag.
      if (token.isLast && CUT_OFF_REFERENCE.test(source.slice(-LONGEST_REFERENCE))) break;
      const units = split(kind === "text" ? decodeReferences(source) : source);
      const isExactFit = used + units.length === exactFit && (lengthOf(output) ?? 0) + units.length === lengthOf(html);
      if (isExactFit) return closed(output + escapeHtml(units.join(separator)));
      const kept = escapeHtml(units.slice(0, room - used).join(separator));
      used += units.length;
      if (used > room) return closed(output + withEllipsis(kept, ellipsis));
      output += kept;
    }
  }
  return output;
}

export const truncatecharsHtml = truncating("truncatechars_html", (html, length, environment) => {
  const budget = { ...charactersEllipsis(length, environment), split: codePoints, separator: "", exactFit: length };
  return truncateHtml(composed(html), budget);
});

export const truncatewordsHtml = truncating("truncatewords_html", (html, room) =>
  truncateHtml(html, { room, ellipsis: WORDS_ELLIPSIS, split: (text) => text.split(BETWEEN_WORDS), separator: " " }),
);
