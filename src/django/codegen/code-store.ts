// A build keeps each template's code under a key that is made from its source, so a built app only parses it.
import { checksum } from "../../deps/index.js";
import { errors, type Source } from "../../tree/index.js";
import { type Node, type Nodes, type Spread, type Value, walk } from "../parse/index.js";
import type { Compilation, EmitterSettings } from "./compilation.js";

/** Code that was generated ahead. It makes its own constants, from the parsed template and the table of helpers. */
export type Factory = (compilation: Compilation, helpers: object) => unknown;

export interface CodeStore {
  find?(key: string): Factory | undefined;
  /** While building. A store that has this also gets all the code that is otherwise compiled when it is first needed. */
  add?(key: string, code: string): void;
}

export const FACTORY_PARAMETERS = ["u", "h"] as const;

/** What the generated code depends on and the source does not tell, as users' tags and filters decide it. */
function traitsOf(item: Node | Value | Spread): unknown {
  if ("type" in item) {
    if (item.type !== "tag") return item.type;
    const { tag, expressions, bodies } = item;
    const parts = [expressions.map(({ missing }) => missing), bodies.map(({ nodes }) => nodes.length)];
    return `${tag.setsVariables} ${tag.isTransparent} ${parts}`;
  }
  if (item.kind === "filtered")
    return item.filters.map(({ name, filter }) => `${name} ${filter.text} ${!filter.onString} ${!filter.findMistake}`);
  if (item.kind === "literal") return `${typeof item.value} ${item.value}`;
  return item.kind === "translated" ? item.message : "path" in item ? item.path.join(".") : item.kind;
}

export function templateKey(text: string, nodes: Nodes, settings: EmitterSettings): string {
  const { strict, warn, elementsIn, stringIfInvalid } = settings;
  let traits = `${strict} ${!warn} ${!elementsIn} ${stringIfInvalid}`;
  walk(nodes, (item) => {
    traits += `\n${traitsOf(item)}`;
  });
  return `${checksum(text)}-${checksum(traits)}`;
}

/** Runs code that was generated just now. */
export function evaluate(code: string, constants: unknown[], store: CodeStore | undefined, source: Source): unknown {
  try {
    // V8 keeps evaluated code long after its last use, unless it has a tagged template. This one is never reached.
    return new Function("k", `"use strict";\n${code}\n;k\`\``)(constants);
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    throw errors.invalidFile(
      source.name,
      store === undefined
        ? "This runtime makes no code from text, so templates must be compiled ahead. Build with djsx/vite or djsx/esbuild."
        : "This template was not known at build time, and this runtime makes no code from text. Put it in a file, or write it as one literal string. The engine must have the settings of the build's config.",
    );
  }
}
