import { resolveName } from "../runtime/index.js";
import { fixedText, type Outline, type OutlinedTag } from "./outline.js";
import { outline } from "./outliner.js";
import { type CheckedProject, type CheckedSource, isNunjucks } from "./project.js";

/** A template and its parents, nearest first. */
export interface Ancestry {
  readonly chain: readonly Outline[];
  /** Why the chain ends where it does. It is whole only at its `root`. */
  readonly end: "root" | "dynamic" | "missing" | "cycle";
}

export function extendsTagOf({ tags }: Outline): OutlinedTag | undefined {
  return tags.find(({ token }) => token.name === "extends");
}

/** The template that an `extends` or `include` names, unless only a render can tell. */
export function namedTemplate(tag: OutlinedTag, from: Outline): string | undefined {
  const name = fixedText(tag.value);
  try {
    return name && resolveName(name, from.name);
  } catch {
    // The parser has reported it.
    return undefined;
  }
}

/** Parses each template once, however it is reached. */
export class Outlines {
  /** Grows as templates name others. */
  readonly all: Outline[] = [];
  readonly #bySource = new Map<string, Outline[]>();
  readonly #project: CheckedProject;

  constructor(project: CheckedProject) {
    this.#project = project;
  }

  of(template: CheckedSource): Outline {
    const { name, text } = template.source;
    const namesakes = this.#bySource.get(name) ?? [];
    let known = namesakes.find(({ source }) => source.text === text);
    if (known === undefined) {
      known = outline(template, this.#project.settings);
      this.#bySource.set(name, [...namesakes, known]);
      if (!isNunjucks(template)) this.all.push(known);
    }
    return known;
  }

  async find(name: string, skipped: readonly Outline[] = []): Promise<Outline | undefined> {
    const sources = await this.#project.find(name);
    const first = sources.find(({ source }) => !skipped.some((each) => each.source.name === source.name));
    return first && this.of(first);
  }

  async ancestry(child: Outline): Promise<Ancestry> {
    const chain = [child];
    for (let last = child; ; ) {
      const tag = extendsTagOf(last);
      if (tag === undefined) return { chain, end: "root" };
      const name = namedTemplate(tag, last);
      if (name === undefined) return { chain, end: "dynamic" };
      const parent = await this.find(name, chain);
      if (parent === undefined) return { chain, end: chain.some((each) => each.name === name) ? "cycle" : "missing" };
      chain.push(parent);
      last = parent;
    }
  }
}
