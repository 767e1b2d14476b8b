import { annotate, errors, locate, type Source, type TemplateError } from "../../tree/index.js";

// Blank lines and other comments may stand between it and its line.
const EXPECTATION = /\{#\s*@ts-expect-error\b[^\n]*?#\}[^\n]*(?:\n[ \t]*(?:\{#[^\n]*#\}[ \t]*)?(?=\n))*/g;

/** The `{# @ts-expect-error #}` comments of the templates that are checked. Each silences the next line. */
export class ExpectedErrors {
  /** By the template's name and the line. */
  readonly #all = new Map<string, { readonly source: Source; readonly offset: number; isUsed: boolean }>();

  add(source: Source): this {
    for (const { 0: text, index: offset } of source.text.matchAll(EXPECTATION)) {
      const key = `${locate({ source, offset: offset + text.length }).line + 1} ${source.name}`;
      if (!this.#all.has(key)) this.#all.set(key, { source, offset, isUsed: false });
    }
    return this;
  }

  get isEmpty(): boolean {
    return this.#all.size === 0;
  }

  silences(location: TemplateError["location"]): boolean {
    const expected = this.#all.get(`${location?.line} ${location?.name}`);
    if (expected !== undefined) expected.isUsed = true;
    return expected !== undefined;
  }

  /** An error for each that has silenced nothing. */
  unused(): TemplateError[] {
    const reason = "The next line has no problem. Remove this @ts-expect-error.";
    return [...this.#all.values()].flatMap((each) => (each.isUsed ? [] : annotate(errors.typeMismatch(reason), each)));
  }
}
