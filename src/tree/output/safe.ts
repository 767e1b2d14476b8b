import { Fragment } from "preact";
import { errors } from "../errors/index.js";
import { NODE_MARKER, WITHOUT_PARENT } from "../preact-internals.js";

/** Trusted HTML, which is printed as it is. Make one with `safe()`. */
export class SafeString {
  readonly html: string;

  constructor(html: string) {
    this.html = html;
  }

  toString(): string {
    return this.html;
  }

  toJSON(): string {
    return this.html;
  }
}

// A safe string doubles as a Preact node of raw HTML, so TSX takes it as a child with no wrapper.
Object.defineProperties(SafeString.prototype, {
  ...WITHOUT_PARENT,
  constructor: { value: NODE_MARKER },
  type: { value: Fragment },
  props: {
    get(this: SafeString) {
      return { tpl: [this.html] };
    },
  },
});

/** Nunjucks's safe string as ours; any other value as it is. It inherits from `String`, which nothing parsed from JSON can. */
export function adoptSafe<T>(value: T): T | SafeString {
  return typeof value === "object" && value instanceof String ? adopt(value) : value;
}

function adopt<T extends object>(value: T): T | SafeString {
  const html: unknown = Object.getOwnPropertyDescriptor(value, "val")?.value;
  return typeof html === "string" ? new SafeString(html) : value;
}

/**
 * Marks HTML as trusted, so that templates and TSX print it without escaping. Never pass users' text.
 *
 * @example
 * <p>{safe("<em>Trusted</em>")}</p>;
 * engine.renderString("{{ note }}", { note: safe("<em>Trusted</em>") });
 */
export function safe(html: string | SafeString): SafeString {
  const known = adoptSafe(html);
  if (known instanceof SafeString) return known;
  if (typeof html !== "string") {
    throw errors.invalidValue(`safe() takes a string, not ${html === null ? "null" : typeof html}.`);
  }
  return new SafeString(html);
}

const ESCAPED_BY_DJANGO = /[&<>"']/;
const ESCAPED_BY_PREACT = /[&<"]/;
// Up to this length a loop finds them sooner than the regular expression starts.
const SHORT = 12;

/** It may be true of a short text that needs none. */
function mayNeedEscaping(text: string, escaped: RegExp): boolean {
  const { length } = text;
  if (length > SHORT) return escaped.test(text);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 63 && (code > 59 || (code > 33 && code < 40))) return true;
  }
  return false;
}

function entityOf(code: number, isDjango: boolean): string | undefined {
  if (code === 38) return "&amp;";
  if (code === 60) return "&lt;";
  if (code === 34) return "&quot;";
  if (!isDjango) return undefined;
  return code === 62 ? "&gt;" : code === 39 ? "&#x27;" : undefined;
}

function withEntities(text: string, isDjango: boolean): string {
  const { length } = text;
  let html = "";
  let copied = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    const entity = code > 62 || code < 34 ? undefined : entityOf(code, isDjango);
    if (entity === undefined) continue;
    html += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return html + text.slice(copied);
}

/** Escapes text for HTML content and quoted attributes, with Django's entities. */
export function escapeHtml(text: string): string {
  return mayNeedEscaping(text, ESCAPED_BY_DJANGO) ? withEntities(text, true) : text;
}

/** The bytes that Preact gives for a text child. */
export function escapeAsPreact(text: string): string {
  return mayNeedEscaping(text, ESCAPED_BY_PREACT) ? withEntities(text, false) : text;
}
