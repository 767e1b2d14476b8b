// Makes the constants of generated code that are more than data. The emitter calls these through `make`, and a built
// app calls them again with the same arguments.
import { LiteralHtml } from "../../deps/index.js";
import { explain, type Frame, ownText } from "../../tree/index.js";
import { fillsOfCall, type Summary } from "../analyse/index.js";
import { type Comparison, findNodes, type Node, type NodeOf, type Nodes } from "../parse/index.js";
import { type FillContent, FillPlan, TemplateCall } from "../runtime/components/index.js";
import { type Report, reporterAt, resolveName, testOf } from "../runtime/index.js";
import type { Compilation } from "./compilation.js";

const STATEFUL = ["tag", "block", "include", "extends", "partial"] as const;

/** Stands for a function until the generated code sets it. */
function unset(): void {}

export function makeLiteral(_: Compilation, html: string): LiteralHtml {
  return new LiteralHtml(html);
}

export function makeExplainer({ template: { source } }: Compilation) {
  return (thrown: unknown, frame: Frame, offset: number): unknown => explain(thrown, frame, { source, offset });
}

export function makeReporter({ template: { source }, settings }: Compilation, offset: number): Report | undefined {
  return reporterAt({ source, offset }, settings);
}

export function makeTest({ settings }: Compilation, operator: Comparison, report: Report | undefined): unknown {
  return testOf(operator, settings.equals, report);
}

export function makeSummary({ analysis }: Compilation, node: Node): Summary {
  return analysis.ofNode(node);
}

export function makeIncludedNames({ template }: Compilation, written: string): string[] {
  return [resolveName(written, template.name)];
}

export function makeFillId({ template }: Compilation, offset: number): string {
  return `${offset} ${template.source.name}`;
}

export function makeFillContent({ analysis, tree }: Compilation, nodes: Nodes, text: string): FillContent {
  const { names, passesScope, isStateful } = analysis.of(nodes);
  const html = nodes.every((node) => node.type === "text") ? nodes.map((node) => node.text).join("") : undefined;
  const literal = html === undefined ? undefined : new LiteralHtml(html);
  const loads = tree.loads.filter(({ offset }) => offset < (nodes[0]?.offset ?? 0)).map(({ args }) => args.join(" "));
  return { nodes, text, loads, names: passesScope ? undefined : [...names], literal, isStateful, body: unset };
}

export function makeCall(compilation: Compilation, node: NodeOf<"call">): TemplateCall {
  const { analysis, template } = compilation;
  const call = new TemplateCall(node, { source: template.source, offset: node.offset });
  const { known, searched } = fillsOfCall(node, analysis);
  call.plans = known.map(
    ({ name, aliases, nodes, text }) =>
      new FillPlan(call, ownText(name), aliases, makeFillContent(compilation, nodes, text)),
  );
  call.keepsState =
    !template.isStateless && (analysis.of(node.body).names.has("block") || findNodes(node.body, STATEFUL).length > 0);
  if (searched !== undefined) call.searched = { summary: searched, search: unset, template };
  if (call.isCotton) {
    const [first] = known;
    const rest = first && first.aliases === undefined ? analysis.of(first.nodes) : undefined;
    call.hasBlankDefault = rest !== undefined && !rest.hasContent && rest.sources.length === 0;
    call.sharesState = !template.isStateless && analysis.of(node.body).isStateful;
  }
  return call;
}
