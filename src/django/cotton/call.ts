import { andThen, DEFAULT_SLOT } from "../../tree/index.js";
import { type Emitter, quoteKey } from "../compile/index.js";
import { type ComponentTag, literalText } from "../components/index.js";
import type { TagToken } from "../library/index.js";
import type { Node, Parser, Value } from "../syntax/index.js";
import { endOf, isElement, parseAttributes } from "./attributes.js";
import type { CottonComponents } from "./components.js";
import { CottonUse } from "./cotton-use.js";
import { areVariables } from "./file-component.js";
import { type Attribute, gather, operandOf } from "./gather.js";
import { planOf, type SlotTag, type WrittenFill } from "./slot.js";

const CHOSEN = "component";
const TAG_START = /^cotton\s+([\p{L}\p{N}_][\p{L}\p{N}_.:-]*)(?=\s|\/$|$)/u;
const REMEMBERS = /\{%\s*(?:cycle|resetcycle|ifchanged)\b/;

function fillIn(node: Node): WrittenFill | undefined {
  return node.kind === "inline" ? (node.tag as Partial<SlotTag>).fill : undefined;
}

function isBlank(node: Node): boolean {
  if (node.kind === "text") return node.text.trim() === "";
  if (node.kind !== "inline" || !/^(?:if|for|with|comment)$/.test(node.name)) return fillIn(node) !== undefined;
  const { bodies = [], scopedBodies = [] } = node.tag;
  return [...bodies, ...scopedBodies].flat().every(isBlank);
}

/** The default slot, if it has anything, and the `<c-slot>` tags that stand directly in the body. */
function fillsOf(body: readonly Node[], text: string): WrittenFill[] {
  const nodes = body.filter((node) => fillIn(node) === undefined);
  const named = new Map(body.flatMap((node) => fillIn(node) ?? []).map((fill) => [fill.name, fill]));
  return [...(nodes.length === 0 ? [] : [{ name: DEFAULT_SLOT, nodes, text }]), ...named.values()];
}

function nameOf(token: TagToken, parser: Parser): readonly [name: string, attributesFrom: number] {
  if (isElement(token)) return [token.name.slice("<c-".length), token.name.length];
  const [whole, name] = TAG_START.exec(token.contents) ?? [];
  if (whole === undefined) throw parser.error("A component's name comes first, with no quotes: {% cotton card / %}.");
  return [name as string, whole.length];
}

/** Whether an object literal gives what `gather` would. */
function isPlain(attributes: readonly Attribute[]): boolean {
  const names = attributes.flatMap(({ kind, name }) => (kind === "spread" || kind === "conditional" ? [] : name));
  return new Set(names).size === attributes.length && !names.some((name) => /^\d+$/.test(name));
}

function emitProps(code: Emitter, attributes: readonly Attribute[], values: readonly string[]): string {
  if (!isPlain(attributes))
    return `${code.call(gather, code.constant(attributes), `[${values.join(", ")}]`)}, undefined`;
  const written = new Set(attributes.flatMap(({ kind, name }) => (kind === "text" || kind === "boolean" ? name : [])));
  const facts = { written, areVariables: areVariables(attributes.map(({ name }) => name)) };
  const entries = attributes.map(({ name }, index) => `${quoteKey(name)}: ${values[index]}`);
  return `{ ${entries.join(", ")} }, ${code.constant(facts)}`;
}

export function callTag(components: CottonComponents, token: TagToken, parser: Parser): ComponentTag {
  const [name, from] = nameOf(token, parser);
  const { attributes: all, flags, isSelfClosing } = parseAttributes(token, parser, ["only"], from);
  const chooser = name === CHOSEN ? all.findLast((attribute) => attribute.name === "is") : undefined;
  if (name === CHOSEN && chooser === undefined) throw parser.error('<c-component> needs is="name" or :is="variable".');
  const attributes = all.filter((attribute) => chooser === undefined || attribute.name !== "is");
  const { nodes, text } = isSelfClosing ? { nodes: [], text: "" } : parser.body(endOf(token));
  const fills = fillsOf(nodes, text);
  // A fill runs with a copy of what such tags remember, and a loop needs them to go on from turn to turn.
  const isEager = REMEMBERS.test(text) && parser.isInside("for");
  const texts = isEager ? fills.map((fill): Value => ({ kind: "template", nodes: fill.nodes })) : [];
  const fixedName = chooser === undefined ? name : literalText(chooser.value);
  return {
    component: {
      name: fixedName ?? CHOSEN,
      registry: components.asRegistry,
      cotton: {
        chooses: chooser !== undefined,
        findMissing: () =>
          fixedName === undefined
            ? undefined
            : andThen(components.find(fixedName), (found) => (found ? undefined : components.notFound(fixedName))),
      },
    },
    values: [...all.map(({ value }) => value), ...texts],
    passesScope: true,
    emit(outer, offset) {
      const rest = fills[0]?.name === DEFAULT_SLOT ? fills[0].nodes : [];
      const hidden = outer.analysis.of(rest).fills;
      const given = hidden === "fill" ? [] : texts;
      const operands = [
        chooser === undefined
          ? { code: "undefined", mayWait: false }
          : outer.operand(chooser.value, "none", { isHandedOn: true }),
        ...attributes.map((attribute) => operandOf(outer, attribute)),
        ...given.map((value) => outer.operand(value, "blank")),
      ];
      outer.whenReady(operands, (code, [chosen, ...values]) => {
        const plans = fills.map((fill) => planOf(code, fill));
        const use = new CottonUse(components, name, flags.has("only"), code.position(offset), {
          plans,
          hasHiddenSlots: hidden === "fill",
          hasBlankDefault: rest.length > 0 && rest.every(isBlank),
        });
        if (hidden !== "none") code.attach(use, "search", code.function(nodes));
        const rendered = given.length === 0 ? "undefined" : `[${values.slice(attributes.length).join(", ")}]`;
        const props = emitProps(code, attributes, values.slice(0, attributes.length));
        code.line(`${code.constant(use)}.write(${chosen}, ${props}, ${rendered}, ${code.here});`);
      });
    },
  };
}
