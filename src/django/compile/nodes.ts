import { escapeHtml } from "../../tree/index.js";
import { runTag, type TagUse, write, writeSuper } from "../runtime/index.js";
import type { Node } from "../syntax/index.js";
import type { Emitter } from "./emitter.js";
import { emitBriefPrint, emitValue, isBlockSuper } from "./values.js";

/** Strings, which most values are, print without a call of ours between. */
function emitPrint(code: Emitter, value: string): void {
  const general = (printed: string): string =>
    `${code.call(write, printed, code.scope, code.frame, "o", code.constant(code.source), "p")};`;
  if (code.onUse !== undefined) code.line(general(value));
  else
    code.line(
      `if (typeof (v = ${value}) === "string" && ${code.frame}.environment.autoescape) o.html += ${code.call(escapeHtml, "v")};\nelse ${general("v")}`,
    );
}

function emitTag(code: Emitter, node: Extract<Node, { kind: "tag" }>): void {
  for (const expression of node.expressions)
    code.attach(expression, "evaluate", code.evaluator(expression, node.offset));
  for (const body of node.bodies)
    code.attach(body, "run", code.function(body.nodes, { sharesScope: true, fallbackName: code.fallbackName }));
  const { setsVariables, assigns } = code.analysis.ofNode(node);
  const use: TagUse = {
    name: node.name,
    tag: node.tag,
    position: code.position(node.offset),
    setsVariables,
    assigns,
    remembers: true,
    orderedBodies: node.bodies.filter(({ nodes }) => code.analysis.of(nodes).remembers),
    report: code.reporter(),
  };
  code.line(`${code.call(runTag, code.constant(use), code.here)};`);
}

export function emitNode(code: Emitter, node: Exclude<Node, { kind: "text" }>): void {
  if (node.kind === "print" && emitBriefPrint(code, node.value, node.offset)) return;
  code.mark(node.offset);
  if (node.kind === "tag" || (node.kind === "inline" && (node.tag.fills === "opaque" || node.tag.runsOthers)))
    code.isStateless = false;
  if (node.kind === "inline") node.tag.emit(code, node.offset);
  else if (node.kind === "tag") emitTag(code, node);
  else if (isBlockSuper(node.value)) {
    code.line(`if (t.block !== undefined) ${code.call(writeSuper, code.here)}; else {`);
    emitPrint(code, emitValue(code, node.value, "invalid", { isPrinted: true, mayBeSuper: false }));
    code.line("}");
  } else emitPrint(code, emitValue(code, node.value, "invalid", { isPrinted: true }));
}
