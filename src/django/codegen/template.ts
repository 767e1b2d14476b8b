import { Analysis, searchNodes } from "../analyse/index.js";
import { findNodes, type Nodes, Parser, type ParserSettings } from "../parse/index.js";
import type { CompiledTemplate, TemplateBody, TemplateSource } from "../runtime/index.js";
import { runStored } from "./ahead.js";
import { templateKey } from "./code-store.js";
import type { Compilation, EmitterSettings } from "./compilation.js";
import { Emitter } from "./emitter.js";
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
  const bodies: [body: TemplateBody, nodes: Nodes, sharesScope: boolean][] = [];
  const bodyOf = (own: Nodes, sharesScope: boolean, base = {}): TemplateBody => {
    const fills = { summary: analysis.of(own), template, search: undefined };
    const body = Object.assign(base as TemplateBody, { fills });
    bodies.push([body, own, sharesScope]);
    return body;
  };
  for (const [name, own] of tree.blocks) blocks.set(name, bodyOf(own, false));
  for (const [name, own] of tree.partials) partials.set(name, bodyOf(own, true));
  bodyOf(nodes, false, template);

  const key = settings.code && templateKey(given.source.text, nodes, settings);
  const compilation: Compilation = { template, tree, analysis, settings, key };
  if (runStored(compilation, 0)) return template;
  const code = new Emitter(compilation, emitNode);
  for (const [body, own, sharesScope] of bodies) {
    const { mayGiveFills, sets } = analysis.of(own);
    if (mayGiveFills || (sharesScope && sets.length > 0))
      code.attach(body, "fills.search", code.constant(code.lazily(() => searchNodes(own, analysis), { sharesScope })));
    code.attach(body, "run", code.function(own, { sharesScope }));
  }
  code.finish();
  return template;
}
