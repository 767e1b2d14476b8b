import { errors, suggest } from "../../tree/index.js";
import type { Emitter } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import type { InlineTag, Node, Parser } from "../syntax/index.js";

function emitCall(code: Emitter, nodes: readonly Node[], frame: string, run: string): void {
  code.line(`${code.function(nodes, { sharesScope: true })}(${code.scope}, ${frame}, o, ${run});`);
}

export function partialdefTag({ args }: TagToken, parser: Parser): InlineTag {
  const [name, option] = args;
  if (name === undefined || args.length > 2 || (option !== undefined && option !== "inline")) {
    throw parser.error("A partial is defined with {% partialdef name %} or {% partialdef name inline %}.");
  }
  const { nodes, end } = parser.body("endpartialdef");
  if (end.args.length > 0 && end.args.join(" ") !== name)
    throw parser.error(`The open partial is '${name}'. Close it with {% endpartialdef ${name} %}.`, end);
  if (parser.partials.has(name))
    throw parser.error(`This template already has a partial '${name}'. Rename one of them.`);
  parser.partials.set(name, nodes);
  if (option === undefined) return { emit() {} };
  return { bodies: [nodes], passesScope: true, emit: (code) => emitCall(code, nodes, code.frame, "t") };
}

function unknownPartial(name: string, known: Iterable<string>): never {
  throw errors.syntax(
    `This template has no partial '${name}'.${suggest(name, known)} Define one with {% partialdef ${name} %}.`,
  );
}

export function partialTag({ args }: TagToken, parser: Parser): InlineTag {
  const [name] = args;
  if (name === undefined || args.length > 1)
    throw parser.error("{% partial %} takes one name, as in {% partial row %}.");
  const { partials } = parser;
  return {
    // A getter, as the definition may come further down.
    get bodies() {
      return [partials.get(name) ?? []];
    },
    passesScope: true,
    emit(code) {
      const nodes = partials.get(name);
      if (nodes !== undefined) emitCall(code, nodes, `${code.frame}.deeper()`, "t.included()");
      else code.line(`${code.call(unknownPartial, code.constant(name), code.constant([...partials.keys()]))};`);
    },
  };
}
