// The content of these elements is text or inert, so a tag inside them is no tag.
const OPAQUE_ELEMENTS = new Set("script style textarea title xmp iframe noembed noframes noscript".split(" "));

// A quote opens a value only after `=`. An unclosed tag or value runs to the end, as in a browser.
export const TAG_BODY = `[^>=]*(?:=\\s*(?:"[^"]*"?|'[^']*'?|[^\\s>]*)[^>=]*)*`;
const MARKUP = new RegExp(`<(?:!--|(/?)([a-z][^\\s/>]*)${TAG_BODY}>?)`, "gi");
const PLAIN_TAG = `<(?!(?:${[...OPAQUE_ELEMENTS].join("|")}|/head|/?body)[\\s/>])/?[a-z][^\\s/>]*${TAG_BODY}>?`;
// Bounded, as the regular expression keeps a way back for each repetition.
const PLAIN_RUN = new RegExp(`(?:[^<]+|${PLAIN_TAG}){0,500}`, "iy");
// The lookahead makes a tag's body one step, with no way back into it.
const WHOLE_TAGS = new RegExp(
  `(?:[^<]+|<(?!(?:${[...OPAQUE_ELEMENTS].join("|")})[\\s/>])/?[a-z](?=([^\\s/>]*${TAG_BODY}))\\1>){0,500}`,
  "iy",
);
const VALUE = /=\s*(?:"[^"]*("?)|'[^']*('?)|\S*)/g;
const COMMENT_END = /--!?>/g;
const END_TAGS = new Map([...OPAQUE_ELEMENTS].map((name) => [name, new RegExp(`</${name}[\\s/>]`, "gi")]));

function find(pattern: RegExp, html: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(html)?.index ?? html.length;
}

/** Whether the beginning of a start tag ends inside a quoted value. */
export function isInValue(opening: string): boolean {
  let last: RegExpExecArray | undefined;
  VALUE.lastIndex = 0;
  for (let value = VALUE.exec(opening); value !== null; value = VALUE.exec(opening)) last = value;
  return (last?.[1] ?? last?.[2]) === "";
}

/** Steps from tag to tag, over comments and the content of opaque elements. */
export class TagScanner {
  /** In lower case. */
  name = "";
  isEndTag = false;
  start = -1;
  end = 0;
  /** The tag starts an element whose content is text. */
  isOpaque = false;
  /** Where a comment begins that runs to the end of the HTML. */
  commentStart: number | undefined = undefined;

  constructor(
    readonly html: string,
    /** Where the search for the next tag begins. */
    public position = 0,
  ) {}

  /** Moves to the next tag, if there is one. */
  next(): boolean {
    const { html } = this;
    MARKUP.lastIndex = this.position;
    let match = MARKUP.exec(html);
    while (match !== null && match[2] === undefined) {
      MARKUP.lastIndex = find(COMMENT_END, html, match.index + 2);
      if (MARKUP.lastIndex === html.length) this.commentStart = match.index;
      match = MARKUP.exec(html);
    }
    if (match === null) return false;
    this.name = (match[2] as string).toLowerCase();
    this.isEndTag = match[1] === "/";
    this.start = match.index;
    this.end = MARKUP.lastIndex;
    // In SVG, `<title/>` and `<style/>` have no content.
    const endTag = this.isEndTag || this.isSelfClosing ? undefined : END_TAGS.get(this.name);
    this.isOpaque = endTag !== undefined;
    this.position = endTag === undefined ? this.end : find(endTag, html, this.end);
    return true;
  }

  /** Moves on to a `</head>`, `<body>` or `</body>` at `offset`, and tells whether that really is a tag. */
  reaches(offset: number): boolean {
    while (this.position <= offset) {
      PLAIN_RUN.lastIndex = this.position;
      PLAIN_RUN.test(this.html);
      this.position = PLAIN_RUN.lastIndex;
      if (!this.next()) this.position = Number.POSITIVE_INFINITY;
    }
    return this.start === offset;
  }

  /** Moves on to `offset`, and tells whether an attribute can stand there. */
  hasAttributeAt(offset: number): boolean {
    while (this.position <= offset) {
      WHOLE_TAGS.lastIndex = 0;
      WHOLE_TAGS.test(this.html.slice(this.position, offset));
      this.position += WHOLE_TAGS.lastIndex;
      if (!this.next()) this.position = Number.POSITIVE_INFINITY;
    }
    const isInTag = this.start < offset && offset < this.end && !this.isEndTag;
    return isInTag && !isInValue(this.html.slice(this.start, offset));
  }

  /** Whether the tag ends in a `/>` whose slash is not the end of an unquoted value. */
  get isSelfClosing(): boolean {
    const { html, start, end } = this;
    return html[end - 2] === "/" && !/=\s*[^\s"'=]*\/>$/.test(html.slice(start, end));
  }
}
