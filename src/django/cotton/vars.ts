import type { Frame, Output, Scope, Variables } from "../../tree/index.js";
import { quoteKey } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import type { BodyFunction, TemplateRun } from "../runtime/index.js";
import type { InlineTag, Node, Parser } from "../syntax/index.js";
import { parseAttributes } from "./attributes.js";
import { CALL, FileCall } from "./file-component.js";
import { type Attribute, operandOf, variableName } from "./gather.js";

const MERGED = "class:merge";

interface Declaration {
  readonly names: ReadonlySet<string>;
  readonly mergesClass: boolean;
}

/** `<c-vars>`, with the variables that it declares, for the checker of types. */
export interface VarsTag extends InlineTag {
  readonly declared: readonly { readonly name: string; readonly hasDefault: boolean }[];
}

/** A template that a Cotton file includes must not hide that file's attributes. */
function missingOf(defaults: Variables, scope: Scope): Variables {
  return Object.fromEntries(Object.entries(defaults).filter(([name]) => scope.get(name) === undefined));
}

function runWithDefaults(
  { names, mergesClass }: Declaration,
  defaults: Variables,
  body: BodyFunction,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  const call = scope.variables[CALL];
  if (call instanceof FileCall) {
    call.declare(names);
    if (mergesClass) call.mergeClass(defaults.class);
    body(call.scopeOver(call.outer.push(defaults)), frame, out, run);
  } else
    body(scope.push(scope.get("attrs") instanceof FileCall ? missingOf(defaults, scope) : defaults), frame, out, run);
}

function withDefaults(defaults: readonly Attribute[], declaration: Declaration, nodes: readonly Node[]): InlineTag {
  return {
    values: defaults.map(({ value }) => value),
    passesScope: true,
    emit: (outer) =>
      outer.whenReady(
        defaults.map((attribute) => operandOf(outer, attribute)),
        (code, values) => {
          const layer = defaults.map(({ name }, index) => `${quoteKey(variableName(name))}: ${values[index]}`);
          const given = [code.constant(declaration), `{ ${layer.join(", ")} }`, code.function(nodes)];
          code.line(`${code.call(runWithDefaults, ...given, code.here)};`);
        },
      ),
  };
}

/** Wherever it stands, it holds for the whole template. */
export function varsTag(token: TagToken, parser: Parser): VarsTag {
  if (parser.wrapper !== undefined) throw parser.error("A template has one <c-vars>. Move these into the first.");
  const written = parseAttributes(token, parser).attributes;
  for (const { kind, name, offset } of written) {
    if (kind === "conditional" || kind === "spread")
      throw parser.errorAt("<c-vars> names each of its variables. Put the condition inside a value.", offset);
    if (name.endsWith(":merge") && name !== MERGED)
      throw parser.errorAt(`Only ${MERGED} merges. Remove ':merge'.`, offset);
  }
  const attributes = written.map((each) => (each.name === MERGED ? { ...each, name: "class" } : each));
  const declaration = {
    names: new Set(attributes.map(({ name }) => name)),
    mergesClass: written.some(({ name }) => name === MERGED),
  };
  const defaults = attributes.filter(({ kind }) => kind !== "boolean");
  parser.wrapper = (nodes) => ({
    kind: "inline",
    name: token.name,
    tag: withDefaults(defaults, declaration, nodes),
    offset: token.offset,
  });
  const declared = attributes.map(({ name, kind }) => ({ name: variableName(name), hasDefault: kind !== "boolean" }));
  return { declared, emit() {} };
}
