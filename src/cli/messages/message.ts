/** A text to translate, as a catalogue holds it. */
export interface Message {
  readonly context: string | undefined;
  readonly id: string;
  readonly plural: string | undefined;
}

/** A message at one place in a file. */
export interface Occurrence extends Message {
  readonly line: number;
  /** The lines of the translators' comments before it. */
  readonly comments: readonly string[];
}

export function keyOf({ context, id }: Pick<Message, "context" | "id">): string {
  return JSON.stringify([context, id]);
}

/** A comment's lines, from the one that addresses translators. There are none in any other comment. */
export function linesForTranslators(comment: string): string[] {
  const lines = comment.split("\n").map((line) => line.trim());
  const first = lines.findIndex((line) => line.startsWith("Translators"));
  return first === -1 ? [] : lines.slice(first).filter((line) => line !== "");
}

/** Reads a source from start to end, and gives each translators' comment to the first message on the next line of code. */
export class PendingComments {
  #lines: readonly string[] = [];
  #end = 0;

  constructor(readonly text: string) {}

  add(lines: readonly string[], start: number, end: number): void {
    if (lines.length === 0) return;
    this.#lines = [...this.takeAt(start), ...lines];
    this.#end = end;
  }

  takeAt(offset: number): readonly string[] {
    const lines = this.#lines;
    this.#lines = [];
    // A brace closes a comment in JSX.
    return lines.length > 0 && /^\}?\s*(?!\s)[^\n]*$/.test(this.text.slice(this.#end, offset)) ? lines : [];
  }
}
