import { findNodes, type NodeOf } from "../parse/index.js";
import { type ParsedTemplate, parseForTools } from "./parse.js";
import { type CheckedSource, isNunjucks } from "./project.js";

/** A template and its parents, nearest first. */
export interface Ancestry {
  readonly chain: readonly ParsedTemplate[];
  /** Why the chain ends where it does. It is whole only at its `root`. */
  readonly end: "root" | "dynamic" | "missing" | "cycle";
}

export function extendsTagOf({ nodes }: ParsedTemplate): NodeOf<"extends"> | undefined {
  return findNodes(nodes, ["extends"], ({ type }) => type === "vars")[0];
}

/** Parses each template once, however it is reached. */
export class ParsedTemplates {
  /** Grows as templates name others. */
  readonly all: ParsedTemplate[] = [];
  readonly #bySource = new Map<string, ParsedTemplate[]>();

  of(template: CheckedSource): ParsedTemplate {
    const { name, text } = template.source;
    const namesakes = this.#bySource.get(name) ?? [];
    let known = namesakes.find(({ source, project }) => source.text === text && project === template.project);
    if (known === undefined) {
      known = parseForTools(template);
      this.#bySource.set(name, [...namesakes, known]);
      if (!isNunjucks(template)) this.all.push(known);
    }
    return known;
  }

  /** What `name` leads to in the template `from`. */
  async find(
    name: string,
    from: CheckedSource,
    skipped: readonly ParsedTemplate[] = [],
  ): Promise<ParsedTemplate | undefined> {
    const sources = await from.project.find(name);
    const first = sources.find(({ source }) => !skipped.some((each) => each.source.name === source.name));
    return first && this.of(first);
  }

  async ancestry(child: ParsedTemplate): Promise<Ancestry> {
    const chain = [child];
    for (let last = child; ; ) {
      const tag = extendsTagOf(last);
      if (tag === undefined) return { chain, end: "root" };
      const { name } = tag;
      if (name === undefined) return { chain, end: "dynamic" };
      const parent = await this.find(name, last, chain);
      if (parent === undefined) return { chain, end: chain.some((each) => each.name === name) ? "cycle" : "missing" };
      chain.push(parent);
      last = parent;
    }
  }
}
