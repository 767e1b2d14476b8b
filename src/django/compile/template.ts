import type { CompiledTemplate, TemplateSource } from "../runtime/index.js";
import { type Node, Parser, type ParserSettings } from "../syntax/index.js";
import { Emitter, type EmitterSettings, quote } from "./emitter.js";

export type CompilerSettings = ParserSettings & EmitterSettings;

export function compileTemplate(
  { source, name, origin }: TemplateSource,
  settings: CompilerSettings,
): CompiledTemplate {
  const tree = new Parser(source, name, settings).parse();
  const code = new Emitter(source, settings);
  const table = (bodies: ReadonlyMap<string, readonly Node[]>, sharesScope: boolean): string =>
    `new Map([${[...bodies].map(([key, nodes]) => `[${quote(key)}, ${code.function(nodes, { sharesScope })}]`).join(", ")}])`;
  const parts = `{ blocks: ${table(tree.blocks, false)}, partials: ${table(tree.partials, true)}, run: ${code.function(tree.nodes)} }`;
  const template = { source, name, origin, isStateless: code.isStateless };
  return Object.assign(template, code.finish<Pick<CompiledTemplate, "blocks" | "partials" | "run">>(template, parts));
}
