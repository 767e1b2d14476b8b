import { type Environment, escapeHtml, SafeString } from "../../tree/index.js";
import { conditionalEscape, isOnlyMarkup, toText } from "../values/index.js";
import { listValue } from "./operands.js";

const UNSAFE_IN_SCRIPT = /[\p{Cc}\\'"<>&=;`\u2028\u2029-]/gu;

/** The escaping that a filter owes to the text that it wraps in HTML of its own. */
export function escaperFor(value: unknown, { autoescape }: Environment): (text: string) => string {
  return autoescape && !(value instanceof SafeString) ? escapeHtml : String;
}

/** Whether a value would change the markup if it were printed as it is. */
export function needsEscaping(value: unknown): boolean {
  return !(value instanceof SafeString) && /[<>&"']/.test(toText(value));
}

/** A JavaScript escape for one UTF-16 unit, with upper-case digits. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

export function markSafe(value: unknown): unknown {
  return value instanceof SafeString || isOnlyMarkup(value) ? value : new SafeString(toText(value));
}

export function escapeOnce(value: unknown): unknown {
  return isOnlyMarkup(value) ? value : new SafeString(conditionalEscape(value));
}

export function forceEscape(text: string): SafeString {
  return new SafeString(escapeHtml(text));
}

export function safeseq(value: unknown, _: unknown, environment: Environment): unknown[] {
  return Array.from(listValue("safeseq", value, environment), markSafe);
}

export function escapeseq(value: unknown, _: unknown, environment: Environment): unknown[] {
  return Array.from(listValue("escapeseq", value, environment), escapeOnce);
}

export function escapejs(text: string): SafeString {
  return new SafeString(text.replace(UNSAFE_IN_SCRIPT, unicodeEscape));
}
