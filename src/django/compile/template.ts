import type { CompiledTemplate, TemplateSource } from "../runtime/index.js";
import { type Node, Parser, type ParserSettings } from "../syntax/index.js";
import { Emitter, type EmitterSettings } from "./emitter.js";
import { quote } from "./quote.js";

export type CompilerSettings = ParserSettings & EmitterSettings;

export function compileTemplate(
  { source, name, origin }: TemplateSource,
  settings: CompilerSettings,
): CompiledTemplate {
  const tree = new Parser(source, name, settings).parse();
  if (tree.nodes.every((node) => node.kind === "text") && tree.blocks.size + tree.partials.size === 0) {
    const html = tree.nodes.map(({ text }) => text).join("");
    const run: CompiledTemplate["run"] = (_scope, _frame, out) => {
      out.html += html;
    };
    return { source, name, origin, isStateless: true, blocks: new Map(), partials: new Map(), run };
  }
  const code = new Emitter(source, settings);
  const table = (bodies: ReadonlyMap<string, readonly Node[]>, sharesScope: boolean): string =>
    `new Map([${[...bodies].map(([key, nodes]) => `[${quote(key)}, ${code.function(nodes, { sharesScope })}]`).join(", ")}])`;
  const parts = `{ blocks: ${table(tree.blocks, false)}, partials: ${table(tree.partials, true)}, run: ${code.function(tree.nodes)} }`;
  const template = { source, name, origin, isStateless: code.isStateless };
  return Object.assign(template, code.finish<Pick<CompiledTemplate, "blocks" | "partials" | "run">>(template, parts));
}
