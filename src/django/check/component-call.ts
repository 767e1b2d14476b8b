import { DEFAULT_SLOT, errors, nearestName, suggest } from "../../tree/index.js";
import type { Argument } from "../syntax/index.js";
import { fixedText, isFill, nameArgument, type OutlinedTag } from "./outline.js";
import type { PropFacts } from "./props.js";
import type { TagCheck } from "./references.js";
import type { SlotFacts } from "./slots.js";

/** What a component takes. */
export interface ComponentFacts {
  readonly props: PropFacts;
  readonly slots: SlotFacts;
  readonly supplied: readonly string[] | "any";
}

/** Tags that run nodes from elsewhere, which may be fills. */
const OPAQUE = /^(include|block|partial)$/;

/** The fills in a component's body, and the tags there that may stand for some. */
function fillsIn(tags: readonly OutlinedTag[]): OutlinedTag[] {
  return tags.flatMap((tag) => {
    if (isFill(tag.token) || OPAQUE.test(tag.token.name)) return [tag];
    return tag.component === undefined ? fillsIn(tag.children) : [];
  });
}

export function checkProps(
  { tag, report }: TagCheck,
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
    report(errors.invalidInput(component, "props", [`'${name}' is missing`], ` Add ${name}=….`), tag.token.offset);
}

export function checkFills({ tag, report }: TagCheck, component: string, { slots, supplied }: ComponentFacts): void {
  const { offset } = tag.token;
  const fills = fillsIn(tag.children);
  // In a Cotton tag the last fill of a name counts, and what stands beside the fills is the default one.
  const isCotton = tag.component?.cotton !== undefined;
  const meant = new Set<string | undefined>();
  const unconditional = new Set<string>();
  let isKnown = tag.damagedAt === undefined;
  for (const fill of fills) {
    const argument = isFill(fill.token) ? nameArgument(fill) : undefined;
    const name = fixedText(argument?.value);
    if (argument === undefined || name === undefined || fill.token.offset > (tag.damagedAt ?? Infinity)) {
      isKnown = false;
      continue;
    }
    meant.add(name);
    if (slots.isComplete && !slots.names.has(name)) {
      meant.add(nearestName(name, slots.names));
      report(errors.unknownSlot(name, component, slots.names), argument.offset);
    }
    if (!tag.children.includes(fill)) continue;
    if (unconditional.has(name) && !isCotton) report(errors.slotFilledTwice(name, component), argument.offset);
    unconditional.add(name);
  }
  if (!isKnown) return;
  if (tag.hasText && unconditional.size > 0 && !isCotton) report(errors.contentBesideFill(component), offset);
  const hasBody =
    tag.hasText || tag.hasVariable || tag.children.some(({ token }) => token.name !== "comment" && !isFill(token));
  if (hasBody && (isCotton || unconditional.size === 0)) meant.add(DEFAULT_SLOT);
  if ((fills.length === 0 ? hasBody : isCotton && tag.hasText) && slots.isComplete && !slots.names.has(DEFAULT_SLOT))
    report(errors.noDefaultSlot(component, slots.names), offset);
  if (supplied === "any") return;
  for (const [name, isDefault] of slots.required) {
    if (!meant.has(name) && !(isDefault && meant.has(DEFAULT_SLOT)))
      report(errors.slotRequired(name, component, []), offset);
  }
}
