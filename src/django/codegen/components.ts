import { NO_DATA, ownText, writeSlot } from "../../tree/index.js";
import { searchNodes } from "../analyse/index.js";
import { fixedText, type NodeOf } from "../parse/index.js";
import {
  type FillTag,
  fallbackOf,
  makePlainWhereSame,
  provide,
  skipFill,
  type TemplateCall,
  takeName,
} from "../runtime/components/index.js";
import { type EmittedArguments, withCallArguments } from "./arguments.js";
import { makeCall, makeFillContent, makeFillId, makeSummary } from "./constants.js";
import { withAttributes } from "./cotton.js";
import type { Emitter } from "./emitter.js";
import { quote } from "./quote.js";
import { HANDED_ON } from "./values.js";

function compileCall(code: Emitter, node: NodeOf<"call">): TemplateCall {
  const call = code.make(makeCall, node);
  call.plans.forEach(({ content: { literal, nodes }, aliases }, index) => {
    if (literal === undefined)
      code.attach(call, `plans[${index}].content.body`, code.function(nodes, { fallbackName: aliases?.fallback }));
  });
  if (call.searched !== undefined)
    code.attach(call, "searched.search", code.constant(code.lazily(() => searchNodes(node.body, code.analysis), {})));
  return call;
}

export function emitCall(outer: Emitter, node: NodeOf<"call">): void {
  const write = (code: Emitter, { args, kwargs, mayChange }: EmittedArguments, chosen = "undefined"): void =>
    code.line(
      `${code.constant(compileCall(code, node))}.write(${chosen}, ${args}, ${kwargs}, ${mayChange}, ${code.here});`,
    );
  if (node.cotton !== undefined) withAttributes(outer, node, write);
  else withCallArguments(outer, node.args, { missing: "undefined", use: { isHandedOn: true, isProp: true } }, write);
}

/** `action` gets code for the tag's name and for its other keyword arguments. */
function withName(
  outer: Emitter,
  { type, name, args }: NodeOf<"slot" | "fill" | "provide">,
  action: (code: Emitter, name: string, given: EmittedArguments) => void,
): void {
  const uncalledKey = type === "fill" ? "body" : undefined;
  withCallArguments(outer, args, { missing: "blank", use: HANDED_ON, uncalledKey }, (code, given) => {
    if (name !== undefined) return action(code, quote(name.text), given);
    const kwargs = code.assign("kwargs", given.kwargs);
    action(code, code.assign("name", code.call(takeName, quote(type), given.args, kwargs)), { ...given, kwargs });
  });
}

export function emitFill(outer: Emitter, node: NodeOf<"fill">): void {
  const { isCotton, args, body, text } = node;
  const id = outer.make(makeFillId, node.offset);
  if (!node.isSearch) {
    outer.line(`${outer.call(skipFill, outer.constant(id), String(isCotton), "t")};`);
    return;
  }
  const fallbackName = fixedText(args.find(({ key }) => key === "fallback" || key === "default")?.value);
  withName(outer, node, (code, name, { kwargs }) => {
    const content = code.make(makeFillContent, body, text);
    if (content.literal === undefined) code.attach(content, "body", code.function(body, { fallbackName }));
    const tag: FillTag = { id, isCotton, content };
    code.line(`t.search.add(${code.constant(tag)}, ${name}, ${kwargs}, ${code.here});`);
  });
}

export function emitGuard(code: Emitter, { guarded, needsFill, body }: NodeOf<"guard">): void {
  const given = [code.make(makeSummary, guarded), needsFill, code.template];
  code.line(`if (t.search.enters(${given.map((value) => code.constant(value)).join(", ")}, ${code.frame}, t)) {`);
  code.nodes(body);
  code.line("}");
}

export function emitSlot(outer: Emitter, node: NodeOf<"slot">): void {
  const { isDefault, isRequired, body } = node;
  withName(outer, node, (code, name, { kwargs, mayChange }) => {
    const hasData = node.args.length > 0;
    const data = hasData
      ? `${mayChange} ? ${code.call(makePlainWhereSame, kwargs)} : ${kwargs}`
      : code.constant(NO_DATA);
    const fallback = body.length === 0 ? undefined : code.call(fallbackOf, code.function(body), code.frame, "t");
    const slot =
      hasData || fallback !== undefined
        ? `{ name: ${name}, isDefault: ${isDefault}, isRequired: ${isRequired}, data: ${data}, fallback: ${fallback} }`
        : code.constant({ name: node.name && ownText(node.name.text), isDefault, isRequired, data: NO_DATA, fallback });
    code.line(`${code.call(writeSlot, slot, `${code.scope}.snapshot()`, code.frame, "o")};`);
  });
}

export function emitProvide(outer: Emitter, node: NodeOf<"provide">): void {
  withName(outer, node, (code, name, { kwargs }) => {
    const frame = code.assign("f", code.call(provide, name, kwargs, code.frame));
    if (code.analysis.of(node.body).sets.length === 0) code.nodes(node.body, { frame });
    else code.nodes(node.body, { frame, scope: code.assign("s", `${code.scope}.writable()`) });
  });
}
