/** Offsets in a page at which styles and scripts belong. */
export interface Landmarks {
  readonly styles: number;
  readonly scripts: number;
}

// The content of these elements is text or inert, so an end tag inside them ends nothing.
const OPAQUE_ELEMENTS = new Set([
  "script",
  "style",
  "textarea",
  "title",
  "xmp",
  "iframe",
  "noembed",
  "noframes",
  "noscript",
]);
const MARKUP = /<(?:!--|(\/?)([a-z][^\s/>]*))/gi;
const TAG_END_OR_VALUE = />|=\s*(["'])/g;
const PREAMBLE = /^\s*(?:<\?xml[^>]*>\s*)?<!doctype[^>]*>/i;

function after(html: string, text: string, from: number): number {
  const index = html.indexOf(text, from);
  return index === -1 ? html.length : index + text.length;
}

function endOfTag(html: string, from: number): number {
  TAG_END_OR_VALUE.lastIndex = from;
  for (let match = TAG_END_OR_VALUE.exec(html); match !== null; match = TAG_END_OR_VALUE.exec(html)) {
    if (match[1] === undefined) return TAG_END_OR_VALUE.lastIndex;
    TAG_END_OR_VALUE.lastIndex = after(html, match[1], TAG_END_OR_VALUE.lastIndex);
  }
  return html.length;
}

function startOfEndTag(html: string, name: string, from: number): number {
  const endTag = new RegExp(`</${name}[\\s/>]`, "gi");
  endTag.lastIndex = from;
  return endTag.exec(html)?.index ?? html.length;
}

/**
 * Finds the end of the head and of the body. HTML may leave those tags out: styles then go before
 * the body or at the start, and scripts at the end.
 */
export function findLandmarks(html: string): Landmarks {
  let styles: number | undefined;
  let scripts: number | undefined;
  MARKUP.lastIndex = 0;
  for (let match = MARKUP.exec(html); match !== null; match = MARKUP.exec(html)) {
    const name = match[2]?.toLowerCase();
    if (name === undefined) {
      MARKUP.lastIndex = after(html, "-->", match.index + 2);
      continue;
    }
    const isEndTag = match[1] === "/";
    if (name === (isEndTag ? "head" : "body")) styles ??= match.index;
    if (isEndTag && name === "body") scripts = match.index;
    const end = endOfTag(html, MARKUP.lastIndex);
    MARKUP.lastIndex = !isEndTag && OPAQUE_ELEMENTS.has(name) ? startOfEndTag(html, name, end) : end;
  }
  styles ??= PREAMBLE.exec(html)?.[0].length ?? 0;
  return { styles, scripts: Math.max(styles, scripts ?? html.length) };
}
