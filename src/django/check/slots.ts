import { DEFAULT_SLOT, type Definition } from "../../tree/index.js";
import { findNodes, type Node, type NodeOf, type Nodes, pathsOf, walk } from "../parse/index.js";
import { splitPartial } from "../runtime/index.js";
import type { ParsedTemplate } from "./parse.js";
import type { ParsedTemplates } from "./templates.js";

/** What can be told of a component's slots without rendering it. */
export interface SlotFacts {
  /** The names that a fill may have. */
  readonly names: Set<string>;
  /** There are no others. */
  isComplete: boolean;
  /** The slots that every render needs, each with whether the tag's body fills it too. */
  readonly required: Map<string, boolean>;
}

function runsBodyOnce(node: Node): boolean {
  return node.type === "tag" ? node.tag.isTransparent === true : /^(?:with|provide|autoescape|vars)$/.test(node.type);
}

function addSlot({ name, isDefault }: NodeOf<"slot">, facts: SlotFacts): void {
  if (isDefault) facts.names.add(DEFAULT_SLOT);
  if (name === undefined) facts.isComplete = false;
  else facts.names.add(name.text);
}

/** A template can ask for a fill through `component_vars`. */
function addAsked([root, field, name]: readonly string[], facts: SlotFacts): void {
  if (root !== "component_vars" || field === "args" || field === "kwargs") return;
  // `is_filled.my_slot` also stands for "my-slot".
  if (name === undefined || name.includes("_") || /^(items|keys|values)$/.test(name)) facts.isComplete = false;
  else facts.names.add(name);
}

/** Adds the required slots that a render of these nodes is sure to reach. */
function addCertain(nodes: Nodes, chain: readonly ParsedTemplate[], facts: SlotFacts, open: string[]): void {
  for (const node of findNodes(nodes, ["slot", "block"], runsBodyOnce)) {
    if (node.type === "slot") {
      if (node.isRequired && node.name) facts.required.set(node.name.text, node.isDefault);
    } else if (!open.includes(node.name)) {
      const shown = chain.find(({ blocks }) => blocks.has(node.name))?.blocks.get(node.name);
      addCertain(shown ?? node.body, chain, facts, [...open, node.name]);
    }
  }
}

async function addPossible(
  template: ParsedTemplate,
  templates: ParsedTemplates,
  facts: SlotFacts,
  seen: Set<ParsedTemplate>,
): Promise<void> {
  if (seen.has(template)) return;
  seen.add(template);
  if (template.isDamaged) facts.isComplete = false;
  walk(template.nodes, (item) => {
    if ("kind" in item) for (const path of pathsOf(item)) addAsked(path, facts);
    else if (item.type === "slot") addSlot(item, facts);
  });
  for (const { type, name } of findNodes(template.nodes, ["include", "extends"])) {
    const other = name && (await templates.find(splitPartial(name)[0], template, type === "extends" ? [template] : []));
    if (other) await addPossible(other, templates, facts, seen);
    else facts.isComplete = false;
  }
}

/** From the component's declaration, or else from its template with all that it extends and includes. */
export async function slotFacts(
  { slots, schemas, options, onRender, cottonFile }: Definition,
  template: ParsedTemplate | undefined,
  templates: ParsedTemplates,
): Promise<SlotFacts> {
  // To a Cotton file, any variable may be a slot.
  const isComplete = template !== undefined && cottonFile === undefined;
  const facts: SlotFacts = { names: new Set(), isComplete, required: new Map() };
  if (template !== undefined) {
    await addPossible(template, templates, facts, new Set());
    const { chain, end } = await templates.ancestry(template);
    if (end === "root" && onRender === undefined && !chain.some(({ isDamaged }) => isDamaged))
      addCertain((chain.at(-1) as ParsedTemplate).nodes, chain, facts, []);
  }
  if (slots !== undefined) {
    for (const [name, { required }] of Object.entries(slots)) if (required) facts.required.set(name, false);
    return { ...facts, names: new Set(Object.keys(slots)), isComplete: true };
  }
  // The component's own code can show a fill that its template has no slot for.
  const usesFills = Object.values(options).some(
    (option) => typeof option === "function" && option !== options.extends && /\b(?:slots|Slot)\b/.test(String(option)),
  );
  return { ...facts, isComplete: facts.isComplete && !usesFills && schemas.slots === undefined };
}
