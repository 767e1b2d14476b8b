/** What it means if TypeScript finds fault with a piece of the code. */
export interface Blame {
  readonly kind:
    | "variable"
    | "field"
    | "loop"
    | "filter"
    | "argument"
    | "tag"
    | "input"
    | "inputs"
    | "context"
    | "comparison"
    | "unresolved";
  /** The variable, field, filter, tag or key. */
  readonly name: string;
  /** What has the field, or takes the inputs, in a message's words. */
  readonly owner?: string;
  /** What a key is to its owner. */
  readonly noun?: "prop" | "key" | "variable";
  /** Code for a value that has the names that would be right here. */
  readonly among?: Code;
  /** More names to suggest. */
  readonly others?: readonly string[];
}

interface Origin {
  readonly offset: number;
  readonly length: number;
  /** Without one, it serves only the editor's hover, completion and definition. */
  readonly blame?: Blame | undefined;
  /** The editor leaves it alone, or only completes it. */
  readonly use?: "none" | "completion" | undefined;
}

interface Mapped extends Origin {
  readonly code: string;
}

/** A piece of the generated code with its place in the template. */
export interface Mapping extends Mapped {
  readonly start: number;
}

const FIELD = /^T\.v\d+$/;

export type Code = string | Mapped | readonly Code[];

export function textOf(code: Code): string {
  return typeof code === "string" ? code : "code" in code ? code.code : code.map(textOf).join("");
}

export function joined(items: readonly Code[]): Code {
  return items.map((item, index) => (index === 0 ? item : [", ", item]));
}

/** In ASCII, so that columns are the same whatever a compiler counts. */
export function literal(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * Generated TypeScript: a class with one field for each step. In a run of statements, TypeScript would look through all
 * earlier ones at each use of a name.
 */
export class TypedCode {
  /** In the order that they were written. */
  readonly mappings: Mapping[] = [];
  #text: string;
  /** The name and the start of each field, by its code. */
  readonly #fields = new Map<string, readonly [name: string, start: number]>();
  #count = 0;

  /** Outside an editor, equal steps share a field, also those of different templates, and so are checked once. */
  constructor(
    helpers: string,
    readonly isForEditor: boolean,
  ) {
    this.#text = `import type * as H from ${literal(helpers)};\ndeclare const _: H.Helpers;\nclass T {\n`;
  }

  get text(): string {
    return `${this.#text}}\n`;
  }

  /** Has code checked whose value nothing needs. */
  line(...code: Code[]): void {
    this.constant(code.length === 1 ? (code[0] as Code) : code);
  }

  /** Gives the code that reads the value. */
  constant(value: Code, type?: Code): string {
    if (type === undefined && typeof value === "string" && FIELD.test(value)) return value;
    const code = [type === undefined ? "" : [": ", type], " = ", value, ";\n"];
    const text = textOf(code);
    let field = this.isForEditor ? undefined : this.#fields.get(text);
    if (field === undefined) {
      const name = `v${this.#count++}`;
      this.#text += `static readonly ${name}`;
      field = [`T.${name}`, this.#text.length];
      this.#fields.set(text, field);
      this.#text += text;
    }
    this.#map(code, field[1]);
    return field[0];
  }

  /** Gives where the code ends. */
  #map(code: Code, start: number): number {
    if (typeof code === "string") return start + code.length;
    if (!("code" in code)) return code.reduce<number>((at, each) => this.#map(each, at), start);
    const { offset, length, blame, use } = code;
    this.mappings.push({ code: code.code, offset, length, blame, use, start });
    return start + code.code.length;
  }
}
