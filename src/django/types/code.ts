/** What it means if TypeScript finds fault with a piece of the code. */
export interface Blame {
  readonly kind: "variable" | "field" | "loop" | "filter" | "argument" | "tag" | "input" | "inputs" | "context";
  /** The variable, field, filter, tag or key. */
  readonly name: string;
  /** What has the field, or takes the inputs, in a message's words. */
  readonly owner?: string;
  /** What a key is to its owner. */
  readonly noun?: "prop" | "key" | "variable";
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

/** The TypeScript of one template. */
export class TypedCode {
  text = "";
  readonly mappings: Mapping[] = [];
  #names = 0;

  line(...code: Code[]): void {
    this.#add([code, ";\n"]);
  }

  /** Gives the constant's name. */
  constant(value: Code, type?: Code): string {
    const name = `v${this.#names++}`;
    this.line(`const ${name}`, type === undefined ? "" : [": ", type], " = ", value, `; void ${name}`);
    return name;
  }

  #add(code: Code): void {
    if (typeof code === "string") this.text += code;
    else if (!("code" in code)) for (const each of code) this.#add(each);
    else {
      this.mappings.push({ ...code, start: this.text.length });
      this.text += code.code;
    }
  }
}
