import { Analysis, searchNodes } from "../analyse/index.js";
import { findNodes, type Nodes, Parser, type ParserSettings } from "../parse/index.js";
import type { CompiledTemplate, TemplateBody, TemplateSource } from "../runtime/index.js";
import { Emitter, type EmitterSettings } from "./emitter.js";
import { emitNode } from "./nodes.js";

export type CompilerSettings = ParserSettings & EmitterSettings;

export function compileTemplate(given: TemplateSource, settings: CompilerSettings): CompiledTemplate {
  const tree = new Parser(given.source, given.name, settings).parse();
  const { nodes } = tree;
  const analysis = new Analysis(tree);
  const [blocks, partials] = [new Map<string, TemplateBody>(), new Map<string, TemplateBody>()];
  const isStateless = findNodes(nodes, ["tag", "block", "include", "extends"]).length === 0;
  // The generated code gives it, and each of its bodies, the function `run`.
  const template = {
    ...given,
    store: settings.templates,
    isStateless,
    hasVars: nodes[0]?.type === "vars",
    blocks,
    partials,
  } as unknown as CompiledTemplate;
  const code = new Emitter({ template, analysis, loads: tree.loads, settings, emitNode });
  for (const name of tree.blocks.keys()) blocks.set(name, {} as TemplateBody);
  for (const name of tree.partials.keys()) partials.set(name, {} as TemplateBody);

  const compile = (body: TemplateBody | undefined, own: Nodes, sharesScope: boolean): void => {
    const summary = analysis.of(own);
    const isSearched = summary.mayGiveFills || (sharesScope && summary.sets.length > 0);
    const search = isSearched
      ? code.lazily(() => searchNodes(own, analysis), { sharesScope }, own[0]?.offset)
      : undefined;
    code.attach(
      Object.assign(body as TemplateBody, { fills: { summary, template, search } }),
      "run",
      code.function(own, { sharesScope }),
    );
  };
  for (const [name, own] of tree.blocks) compile(blocks.get(name), own, false);
  for (const [name, own] of tree.partials) compile(partials.get(name), own, true);
  compile(template, nodes, false);
  code.finish("undefined");
  return template;
}
