// Reads CSS as "CSS Syntax Level 3" does, but tells apart only the tokens that scoping needs.

/** A token, or brackets with all that is between them. */
export interface CssValue {
  readonly kind: "space" | "string" | "word" | "at-word" | "function" | "other";
  readonly text: string;
  /** What a string, a word or a function's name says, with its escapes undone. */
  readonly name: string;
  readonly inner: CssValue[];
}

const SPACE = "[ \\t\\n\\r\\f]";
const ESCAPE = `\\\\(?:[\\da-f]{1,6}(?:\\r\\n|${SPACE})?|[^\\n\\r\\f]|$)`;
const NAME = `(?:[\\w\\0\\x80-\\uffff-]|${ESCAPE})`;
const WORD = `(?:--|-?(?![\\d-])${NAME})${NAME}*`;
const TOKEN = [
  `(?<space>${SPACE}+|/\\*[^]*?(?:\\*/|$))`,
  // A line break ends a string that lacks its quote, and makes it invalid.
  `(?<quote>["'])(?<string>(?:[^"'\\\\\\n\\r\\f]+|${ESCAPE}|\\\\(?:\\r\\n|[^])|(?!\\k<quote>)["'])*)(?<end>\\k<quote>|$)?`,
  `<!--|-->|#${NAME}+|[+-]?(?:\\d*\\.)?\\d+(?:e[+-]?\\d+)?(?:${WORD})?`,
  `@(?<at>${WORD})|(?<word>${WORD})(?<call>\\()?|[^]`,
].join("|");
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

function withoutEscapes(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|\r\n|[\n\r\f]|(.))/gis, (_, digits, character = "") =>
    digits === undefined ? character : String.fromCodePoint(Math.min(Number.parseInt(digits, 16), 0x10ffff)),
  );
}

export function sourceOf(values: readonly CssValue[]): string {
  return values.map(({ text }) => text).join("");
}

export function parseCss(css: string): CssValue[] {
  const tokens = new RegExp(TOKEN, "iy");
  const bareUrl = new RegExp(`(?!${SPACE}*["'])(?:\\\\[^]?|[^)\\\\]+)*\\)?`, "y");
  let offset = 0;

  const read = (closer?: string): CssValue[] => {
    const values: CssValue[] = [];
    while (offset < css.length) {
      const start = offset;
      tokens.lastIndex = start;
      const { 0: token, groups = {} } = tokens.exec(css) as RegExpExecArray;
      offset += token.length;
      if (token === closer) break;
      const { space, string, end, at, word, call } = groups;
      const name = withoutEscapes(string ?? at ?? word ?? "");
      bareUrl.lastIndex = offset;
      const isUrl = call !== undefined && /^url$/i.test(name) && bareUrl.test(css);
      if (isUrl) offset = bareUrl.lastIndex;
      const awaited = isUrl || (word !== undefined && !call) ? undefined : CLOSERS[call ?? token];
      const inner = awaited === undefined ? [] : read(awaited);
      const kind = space
        ? "space"
        : end !== undefined
          ? "string"
          : at
            ? "at-word"
            : call
              ? "function"
              : word
                ? "word"
                : "other";
      values.push({ kind, text: css.slice(start, offset), name, inner });
    }
    return values;
  };
  return read();
}
