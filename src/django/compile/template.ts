import type { CompiledTemplate, TemplateSource } from "../runtime/index.js";
import { type Node, Parser, type ParserSettings, type SyntaxTree } from "../syntax/index.js";
import { textWriter } from "./brief.js";
import { Emitter, type EmitterSettings } from "./emitter.js";
import { quote } from "./quote.js";
import { usesBeforeFullCode } from "./warm-up.js";

export type CompilerSettings = ParserSettings & EmitterSettings;

/** Gives `template` its functions, in place of any that it has. */
function generate(template: TemplateSource, tree: SyntaxTree, code: Emitter): CompiledTemplate {
  const table = (bodies: ReadonlyMap<string, readonly Node[]>, sharesScope: boolean): string => {
    let entries = "";
    bodies.forEach((nodes, key) => {
      entries += `.set(${quote(key)}, ${code.function(nodes, { sharesScope })})`;
    });
    return `new Map()${entries}`;
  };
  const parts = `{ blocks: ${table(tree.blocks, false)}, partials: ${table(tree.partials, true)}, run: ${code.function(tree.nodes)} }`;
  const made = code.finish<Pick<CompiledTemplate, "blocks" | "partials" | "run">>(template, parts);
  return Object.assign(template, { isStateless: code.isStateless }, made);
}

export function compileTemplate(
  { source, name, origin }: TemplateSource,
  settings: CompilerSettings,
): CompiledTemplate {
  const tree = new Parser(source, name, settings).parse();
  if (tree.nodes.every((node) => node.kind === "text") && tree.blocks.size + tree.partials.size === 0) {
    const run = textWriter(tree.nodes);
    return { source, name, origin, isStateless: true, blocks: new Map(), partials: new Map(), run };
  }
  const template = { source, name, origin, hasVars: tree.isWrapped };
  const inFull = (): CompiledTemplate => generate(template, tree, new Emitter(source, settings));
  // A build makes its code ahead, so brief code would save nothing. Only full code reads Cotton's lazy values.
  let left = (settings.code ?? settings.elementsIn) === undefined ? usesBeforeFullCode(source) : 0;
  if (left === 0) return inFull();
  // Bodies that are running finish as brief code.
  const onUse = (): void => {
    if (--left === 0) inFull();
  };
  return generate(template, tree, new Emitter(source, settings, onUse));
}
