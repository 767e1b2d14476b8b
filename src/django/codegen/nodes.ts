import { escapeHtml } from "../../tree/index.js";
import { searchNodes } from "../analyse/index.js";
import { isBlockSuper, type Node, type NodeOf, type Nodes, type Value } from "../parse/index.js";
import { defer, runTag, type TagUse, write, writeSuper } from "../runtime/index.js";
import { emitCall, emitFill, emitGuard, emitProvide, emitSlot } from "./components.js";
import { emitBranches } from "./conditions.js";
import { emitAttribute, emitPortal, emitVars } from "./cotton.js";
import type { Emitter } from "./emitter.js";
import { emitBlock, emitExtends, emitInclude, emitPartial } from "./inheritance.js";
import { emitFor } from "./loops.js";
import { HANDED_ON } from "./values.js";

/** Strings, which most values are, print without a call of ours between. */
function emitWrite(code: Emitter, value: string): void {
  const general = code.call(write, "v", code.scope, code.frame, "o", code.constant(code.source), "p");
  code.line(
    `if (typeof (v = ${value}) === "string" && ${code.frame}.environment.autoescape) o.html += ${code.call(escapeHtml, "v")};\nelse ${general};`,
  );
}

function emitPrint(code: Emitter, value: Value, isSearch: boolean): void {
  const isSuper = isBlockSuper(value);
  if (isSuper) code.line(`if (t.block !== undefined) ${code.call(writeSuper, code.here, String(isSearch))}; else {`);
  if (!isSearch) emitWrite(code, code.value(value, "invalid", { isPrinted: true, mayBeSuper: !isSuper }));
  if (isSuper) code.line("}");
}

function emitTag(code: Emitter, node: NodeOf<"tag">): void {
  const { analysis } = code;
  const { target, isSearch = false } = node;
  // The body of a tag with `as name` gives that variable its value.
  const bodyFunction = isSearch && target === undefined ? "search" : "run";
  for (const expression of node.expressions)
    code.attach(expression, "evaluate", code.evaluator(expression, node.offset));
  for (const body of node.bodies) {
    const nodes = bodyFunction === "search" ? searchNodes(body.nodes, analysis) : body.nodes;
    code.attach(body, bodyFunction, code.function(nodes, { sharesScope: true, fallbackName: code.fallbackName }));
  }
  const { sets, assigns } = analysis.ofNode(node);
  const use: TagUse = {
    name: node.token?.name ?? "",
    tag: node.tag,
    position: code.position(node.offset),
    setsVariables: sets.length > 0,
    assigns,
    isStateful: true,
    orderedBodies: node.bodies.filter(({ nodes }) => analysis.of(nodes).isStateful),
    report: code.reporter(),
    target: node.bodies.length === 0 ? target : undefined,
    isSearch,
    bodyFunction,
  };
  code.line(`${code.call(runTag, code.constant(use), code.here)};`);
}

function emitWith(outer: Emitter, { args, body }: NodeOf<"with">): void {
  outer.whenReady(
    args.map(({ value }) => outer.operand(value, "invalid", HANDED_ON)),
    (code, values) =>
      code.nodesWith(
        args.map(({ key }, index) => [key, values[index] as string]),
        body,
      ),
  );
}

function emitAutoescape(code: Emitter, { isOn, body }: NodeOf<"autoescape">): void {
  code.nodes(body, { frame: code.assign("f", `${code.frame}.withEnvironment({ autoescape: ${isOn} })`) });
}

function emitDefer(code: Emitter, { body, placeholder, isHead, offset }: NodeOf<"defer">): void {
  const functionOf = (nodes: Nodes): string => code.function(nodes, { fallbackName: code.fallbackName });
  const functions = [functionOf(body), isHead ? code.constant(code.position(offset)) : functionOf(placeholder)];
  code.line(`${code.call(defer, ...functions, String(code.analysis.sharesCycle(body)), code.here)};`);
}

type Emitted = Exclude<Node["type"], "text">;

const EMITTERS: { readonly [Type in Emitted]: (code: Emitter, node: NodeOf<Type>) => void } = {
  print: (code, { value, isSearch }) => emitPrint(code, value, isSearch === true),
  if: (code, { branches }) => emitBranches(code, branches),
  for: emitFor,
  with: emitWith,
  autoescape: emitAutoescape,
  defer: emitDefer,
  group: (code, { body }) => code.nodes(body),
  block: emitBlock,
  partialdef: emitPartial,
  partial: emitPartial,
  extends: emitExtends,
  include: emitInclude,
  call: emitCall,
  fill: emitFill,
  slot: emitSlot,
  provide: emitProvide,
  guard: emitGuard,
  vars: emitVars,
  attribute: emitAttribute,
  portal: emitPortal,
  tag: emitTag,
  // Only the tools' parser makes these, and what it parses is never compiled.
  broken() {},
};

export function emitNode(code: Emitter, node: NodeOf<Emitted>): void {
  if (node.type !== "group") code.mark(node.offset);
  (EMITTERS[node.type] as (code: Emitter, node: Node) => void)(code, node);
}
