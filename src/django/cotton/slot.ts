import { DEFAULT_SLOT, errors, type Frame, type Output, type Scope } from "../../tree/index.js";
import type { Emitter } from "../compile/index.js";
import { type FillPlan, literalText, shapeOf, TemplateFill } from "../components/index.js";
import type { TagToken } from "../library/index.js";
import { type BodyFunction, type TemplateRun, UNKNOWN_PART, writeAfter } from "../runtime/index.js";
import type { InlineTag, Node, Parser } from "../syntax/index.js";
import { endOf, isElement, parseAttributes } from "./attributes.js";

/** The content for one slot, as it is written. */
export interface WrittenFill {
  readonly name: string;
  readonly nodes: readonly Node[];
  readonly text: string;
}

export interface SlotTag extends InlineTag {
  readonly fill: WrittenFill;
}

/** The variable that tells a body's `<c-slot>` tags that they have been found before. */
export const FOUND = "_slots";

const LEXICAL = { isLexical: true, isOnly: false } as const;

/** The generated code gives the plan its body. */
export function planOf(code: Emitter, { name, nodes, text }: WrittenFill): FillPlan {
  const shape = { ...shapeOf(code, nodes, text), isLeftover: false };
  const plan: FillPlan = { name, body: undefined as unknown as BodyFunction, shape, aliases: undefined, call: LEXICAL };
  if (shape.html === undefined) code.attach(plan, "body", code.function(nodes));
  return plan;
}

function addFill(plan: FillPlan, scope: Scope, frame: Frame, out: Output, run: TemplateRun): void {
  const { collector, earlierTags } = run;
  if (collector === undefined) {
    if ((scope.get(FOUND) as string[] | undefined)?.includes(plan.name)) return;
    throw errors.syntax("<c-slot> belongs in the body of a component's tag, and not inside another <c-slot>.");
  }
  if (earlierTags !== undefined) {
    // Of two with one name, the one that is written last wins.
    writeAfter(earlierTags, "A slot", UNKNOWN_PART, { scope, frame, out, run }, (_, at) =>
      addFill(plan, at.scope, frame, at.out, at.run),
    );
    return;
  }
  const { fills } = collector;
  const index = fills.findIndex(({ name }) => name === plan.name);
  fills[index === -1 ? fills.length : index] = new TemplateFill(
    plan,
    collector.scope,
    scope.snapshot(),
    frame,
    run.forked(),
  );
}

function nameOf(token: TagToken, parser: Parser): { name: string | undefined; isSelfClosing: boolean } {
  const bare = isElement(token) ? undefined : /^(["']?)([^"'=]+)\1$/.exec(token.args.join(" "))?.[2];
  if (bare !== undefined) {
    const list = [{ key: "name", value: { kind: "literal", value: bare }, offset: token.offset } as const];
    return parser.readArguments(() => ({ name: bare, list, flags: new Set(), isSelfClosing: false }));
  }
  const { attributes, isSelfClosing } = parseAttributes(token, parser);
  const [first, more] = attributes;
  const isNamed = first?.kind === "text" && first.name === "name" && more === undefined;
  return { name: isNamed ? literalText(first.value) : undefined, isSelfClosing };
}

export function slotTag(token: TagToken, parser: Parser): SlotTag {
  const { name, isSelfClosing } = nameOf(token, parser);
  if (!name) throw parser.error('<c-slot> takes a name in plain text and nothing else, as in <c-slot name="title">.');
  if (name === DEFAULT_SLOT)
    throw parser.error("The default slot is the rest of the tag's body. Remove this <c-slot>, and keep its content.");
  const { nodes, text } = isSelfClosing ? { nodes: [], text: "" } : parser.body(endOf(token));
  const fill = { name, nodes, text };
  return {
    fill,
    passesScope: true,
    fills: "fill",
    emit: (code) => code.line(`${code.call(addFill, code.constant(planOf(code, fill)), code.here)};`),
  };
}
