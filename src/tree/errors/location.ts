/** A template's text, with the name that errors call it by. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** A place in a template. Lines and columns count from 1. */
export interface SourceLocation {
  readonly name: string;
  readonly line: number;
  readonly column: number;
  /** The whole line that holds the place. */
  readonly sourceLine: string;
}

/** A place whose line and column are not worked out until an error needs them. */
export interface Position {
  readonly source: Source;
  readonly offset: number;
}

const EXCERPT_WIDTH = 120;

// Kept beside the locations, so that logging an error does not print its whole template.
const sourceTexts = new WeakMap<SourceLocation, string>();

export function locate({ source: { name, text }, offset }: Position): SourceLocation {
  let line = 1;
  let start = 0;
  for (let next = text.indexOf("\n"); next !== -1 && next < offset; next = text.indexOf("\n", start)) {
    line++;
    start = next + 1;
  }
  const end = text.indexOf("\n", start);
  const sourceLine = text.slice(start, end === -1 ? undefined : end).replace(/\r$/, "");
  const location = { name, line, column: offset - start + 1, sourceLine };
  sourceTexts.set(location, text);
  return location;
}

export function sourceTextOf(location: SourceLocation): string | undefined {
  return sourceTexts.get(location);
}

export function formatLocation({ name, line, column }: SourceLocation): string {
  return `${name}:${line}:${column}`;
}

/** The source line with a caret under the place. A long line is cut to the part around it. */
export function formatExcerpt({ line, column, sourceLine }: SourceLocation): string {
  const start = Math.max(0, Math.min(column - 1 - EXCERPT_WIDTH / 2, sourceLine.length - EXCERPT_WIDTH));
  const end = start + EXCERPT_WIDTH;
  const lead = start > 0 ? "…" : "";
  const shown = lead + sourceLine.slice(start, end) + (end < sourceLine.length ? "…" : "");
  const indent = (lead + sourceLine.slice(start, column - 1)).replace(/[^\t]/g, " ");
  return `  ${line} | ${shown}\n  ${" ".repeat(String(line).length)} | ${indent}^`;
}
