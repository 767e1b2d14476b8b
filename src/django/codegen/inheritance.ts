// The tags that run another template, a block or a partial.
import { Scope } from "../../tree/index.js";
import { fixedText, type NodeOf } from "../parse/index.js";
import { functionOf, templateNames, unknownPartial, writeBlock, writeNamed, writeParent } from "../runtime/index.js";
import { makeIncludedNames } from "./constants.js";
import type { Emitter } from "./emitter.js";
import { objectOf, quote } from "./quote.js";
import { HANDED_ON } from "./values.js";

export function emitBlock(code: Emitter, { name, isSearch = false }: NodeOf<"block">): void {
  code.line(`${code.call(writeBlock, quote(name), code.constant(code.template), code.here, String(isSearch))};`);
}

export function emitPartial(code: Emitter, node: NodeOf<"partial" | "partialdef">): void {
  if (node.type === "partialdef" && !node.isInline) return;
  const { partials } = code.template;
  const body = partials.get(node.name);
  if (body === undefined) {
    code.line(`throw ${code.call(unknownPartial, quote(node.name), `${code.constant(partials)}.keys()`)};`);
    return;
  }
  const run = code.call(functionOf, code.constant(body), "t", String(node.isSearch === true));
  const place = node.type === "partial" ? `${code.scope}, ${code.frame}.deeper(), o, t.included()` : code.here;
  code.line(`${run}(${place});`);
}

export function emitExtends(outer: Emitter, { template, isSearch = false }: NodeOf<"extends">): void {
  outer.whenReady([outer.operand(template, "invalid")], (code, [name = ""]) => {
    const own = [code.settings.templates, code.template].map((value) => code.constant(value));
    code.line(`${code.call(writeParent, ...own, name, code.here, String(isSearch))};`);
  });
}

export function emitInclude(outer: Emitter, { template, args, isOnly, isSearch = false }: NodeOf<"include">): void {
  const written = fixedText(template);
  const named = outer.operand(template, isSearch ? "none" : "invalid");
  const operands = args.map(({ value }) => outer.operand(value, "invalid", HANDED_ON));
  outer.whenReady([named, ...operands], (code, [given = "", ...values]) => {
    const names =
      written === undefined
        ? code.call(
            templateNames,
            isSearch ? `t.search.noteName(${given})` : given,
            `${code.constant(code.template)}.name`,
          )
        : code.constant(code.make(makeIncludedNames, written));
    const base = isOnly ? code.constant(Scope.empty) : code.scope;
    const layer = objectOf(args.map(({ key }, index) => [key, values[index] as string]));
    const scope = args.length === 0 ? base : `${base}.push(${layer})`;
    const run = `t.included(${code.constant(template)})`;
    const store = code.constant(code.settings.templates);
    code.line(`${code.call(writeNamed, store, names, scope, code.frame, "o", run, String(isSearch))};`);
  });
}
