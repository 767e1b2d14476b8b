import { DEFAULT_SLOT, type Definition } from "../../tree/index.js";
import { fixedText, nameArgument, type Outline, type OutlinedTag } from "./outline.js";
import { namedTemplate, type Outlines } from "./outlines.js";

/** What can be told of a component's slots without rendering it. */
export interface SlotFacts {
  /** The names that a fill may have. */
  readonly names: Set<string>;
  /** There are no others. */
  isComplete: boolean;
  /** The slots that every render needs, each with whether the tag's body fills it too. */
  readonly required: Map<string, boolean>;
}

/** Tags that run their body exactly once. */
const UNCONDITIONAL = /^(with|provide|autoescape|spaceless|filter|language|localize|localtime|timezone)$/;
const ASKED_SLOT = /\bcomponent_vars\.(?:slots|is_filled)\b(?:\.(\w+))?/g;

function addSlot(tag: OutlinedTag, isCertain: boolean, facts: SlotFacts): void {
  const name = fixedText(nameArgument(tag)?.value);
  const isDefault = tag.flags?.has("default") === true;
  if (isDefault) facts.names.add(DEFAULT_SLOT);
  if (name === undefined) facts.isComplete = false;
  else {
    facts.names.add(name);
    if (isCertain && tag.flags?.has("required")) facts.required.set(name, isDefault);
  }
}

/** Adds the required slots that a render of these tags is sure to reach. */
function addCertain(tags: readonly OutlinedTag[], chain: readonly Outline[], facts: SlotFacts, open: string[]): void {
  for (const tag of tags) {
    const { name, args } = tag.token;
    if (name === "slot") addSlot(tag, true, facts);
    else if (UNCONDITIONAL.test(name)) addCertain(tag.children, chain, facts, open);
    else if (name === "block" && !open.includes(String(args[0]))) {
      const shown = chain
        .flatMap(({ all }) => all)
        .find(({ token }) => token.name === name && token.args[0] === args[0]);
      addCertain((shown ?? tag).children, chain, facts, [...open, String(args[0])]);
    }
  }
}

async function addPossible(template: Outline, outlines: Outlines, facts: SlotFacts, seen: Set<Outline>): Promise<void> {
  if (seen.has(template)) return;
  seen.add(template);
  if (template.isDamaged) facts.isComplete = false;
  for (const [, name] of template.source.text.matchAll(ASKED_SLOT)) {
    // `is_filled.my_slot` also stands for "my-slot".
    if (name === undefined || name.includes("_") || /^(items|keys|values)$/.test(name)) facts.isComplete = false;
    else facts.names.add(name);
  }
  for (const tag of template.all) {
    const kind = tag.token.name;
    if (kind === "slot") addSlot(tag, false, facts);
    if (kind !== "include" && kind !== "extends") continue;
    const name = namedTemplate(tag, template)?.replace(/#.*/s, "");
    const other = name === undefined ? undefined : await outlines.find(name, kind === "extends" ? [template] : []);
    if (other === undefined) facts.isComplete = false;
    else await addPossible(other, outlines, facts, seen);
  }
}

/** From the component's declaration, or else from its template with all that it extends and includes. */
export async function slotFacts(
  { slots, schemas, options, onRender, cottonFile }: Definition,
  template: Outline | undefined,
  outlines: Outlines,
): Promise<SlotFacts> {
  // To a Cotton file, any variable may be a slot.
  const isComplete = template !== undefined && cottonFile === undefined;
  const facts: SlotFacts = { names: new Set(), isComplete, required: new Map() };
  if (template !== undefined) {
    await addPossible(template, outlines, facts, new Set());
    const { chain, end } = await outlines.ancestry(template);
    if (end === "root" && onRender === undefined && !chain.some(({ isDamaged }) => isDamaged))
      addCertain((chain.at(-1) as Outline).tags, chain, facts, []);
  }
  if (slots !== undefined) {
    for (const [name, { required }] of Object.entries(slots)) if (required) facts.required.set(name, false);
    return { ...facts, names: new Set(Object.keys(slots)), isComplete: true };
  }
  // The component's own code can show a fill that its template has no slot for.
  const usesFills = Object.values(options).some(
    (option) => typeof option === "function" && option !== options.extends && /slot/i.test(String(option)),
  );
  return { ...facts, isComplete: facts.isComplete && !usesFills && schemas.slots === undefined };
}
