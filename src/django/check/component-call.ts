import { DEFAULT_SLOT, errors, nearestName, suggest } from "../../tree/index.js";
import { type Argument, findNodes, type Node } from "../parse/index.js";
import { damagedFrom } from "./parse.js";
import type { PropFacts } from "./props.js";
import type { TagCheck } from "./references.js";
import type { SlotFacts } from "./slots.js";

/** What a component takes. */
export interface ComponentFacts {
  readonly props: PropFacts;
  readonly slots: SlotFacts;
  readonly supplied: readonly string[] | "any";
}

function hasOwnBody({ type }: Node): boolean {
  return type === "call" || type === "fill" || type === "block";
}

export function checkProps(
  { tag, report }: TagCheck<"call">,
  component: string,
  list: readonly Argument[],
  { props: { names, required }, supplied }: ComponentFacts,
): void {
  const meant = new Set<string | undefined>();
  for (const { key, offset } of list) {
    // `attrs:class=…` is part of the prop `attrs`.
    const name = key?.replace(/(?<=.):.*/, "");
    meant.add(name);
    if (name === undefined || names === undefined || names.includes(name)) continue;
    meant.add(nearestName(name, names));
    report(errors.invalidInput(component, "props", [`it has no '${name}'`], suggest(name, names)), offset);
  }
  if (supplied === "any" || list.some(({ value }) => value.kind === "spread")) return;
  for (const name of required.filter((each) => !meant.has(each) && !supplied.includes(each)))
    report(errors.invalidInput(component, "props", [`'${name}' is missing`], ` Add ${name}=….`), tag.offset);
}

export function checkFills(
  { tag, report }: TagCheck<"call">,
  component: string,
  { slots, supplied }: ComponentFacts,
): void {
  const { offset, body } = tag;
  // The others run nodes from elsewhere, which may be fills.
  const fills = findNodes(body, ["fill", "include", "block", "partial"], (node) => !hasOwnBody(node));
  // In a Cotton tag the last fill of a name counts, and what stands beside the fills is the default one.
  const isCotton = tag.cotton !== undefined;
  const meant = new Set<string | undefined>();
  const unconditional = new Set<string>();
  const damaged = damagedFrom(tag);
  let isKnown = damaged === Number.POSITIVE_INFINITY;
  for (const fill of fills) {
    if (fill.type !== "fill" || fill.name === undefined || fill.offset > damaged) {
      isKnown = false;
      continue;
    }
    const { text: name, offset: at } = fill.name;
    meant.add(name);
    if (slots.isComplete && !slots.names.has(name)) {
      meant.add(nearestName(name, slots.names));
      report(errors.unknownSlot(name, component, slots.names), at);
    }
    if (!body.includes(fill)) continue;
    if (unconditional.has(name) && !isCotton) report(errors.slotFilledTwice(name, component), at);
    unconditional.add(name);
  }
  if (!isKnown) return;
  const hasText = body.some((node) => node.type === "text" && node.text.trim() !== "");
  if (hasText && unconditional.size > 0 && !isCotton) report(errors.contentBesideFill(component), offset);
  const hasBody =
    hasText || body.some(({ type, token }) => type !== "text" && type !== "fill" && token?.name !== "comment");
  if (hasBody && (isCotton || unconditional.size === 0)) meant.add(DEFAULT_SLOT);
  if ((fills.length === 0 ? hasBody : isCotton && hasText) && slots.isComplete && !slots.names.has(DEFAULT_SLOT))
    report(errors.noDefaultSlot(component, slots.names), offset);
  if (supplied === "any") return;
  for (const [name, isDefault] of slots.required) {
    if (!meant.has(name) && !(isDefault && meant.has(DEFAULT_SLOT)))
      report(errors.slotRequired(name, component, []), offset);
  }
}
