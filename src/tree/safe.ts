import { Fragment, h } from "preact";
import { errors } from "./errors/index.js";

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
  constructor: { value: h(Fragment, null).constructor },
  type: { value: Fragment },
  props: {
    get(this: SafeString) {
      return { tpl: [this.html] };
    },
  },
  // The renderer links each node to its parent; a long-lived safe string must not keep a page alive.
  __: { set() {} },
});

/** Marks HTML as trusted, so that templates and TSX print it without escaping. Never pass users' text. */
export function safe(html: string | SafeString): SafeString {
  if (html instanceof SafeString) return html;
  if (typeof html !== "string") {
    throw errors.invalidValue(`safe() takes a string, not ${html === null ? "null" : typeof html}.`);
  }
  return new SafeString(html);
}

const NEEDS_ESCAPING = /[&<>"']/;

/** Escapes text for HTML content and quoted attributes, with Django's entities. */
export function escapeHtml(text: string): string {
  const first = text.search(NEEDS_ESCAPING);
  if (first === -1) return text;
  let html = "";
  let copied = 0;
  for (let index = first; index < text.length; index++) {
    let entity: string;
    switch (text.charCodeAt(index)) {
      case 38:
        entity = "&amp;";
        break;
      case 60:
        entity = "&lt;";
        break;
      case 62:
        entity = "&gt;";
        break;
      case 34:
        entity = "&quot;";
        break;
      case 39:
        entity = "&#x27;";
        break;
      default:
        continue;
    }
    html += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return html + text.slice(copied);
}
