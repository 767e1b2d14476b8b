import { errors, suggest, type TemplateError } from "../../tree/index.js";
import { findNodes, type Node, type NodeOf } from "../parse/index.js";
import { splitPartial, unknownPartial } from "../runtime/index.js";
import { damagedFrom, offsetOf, type ParsedTemplate } from "./parse.js";
import type { CheckedProject } from "./project.js";
import { extendsTagOf, type ParsedTemplates } from "./templates.js";

/** What the check of one tag has to hand. */
export interface TagCheck<Type extends Node["type"]> {
  readonly tag: NodeOf<Type>;
  readonly template: ParsedTemplate;
  readonly templates: ParsedTemplates;
  readonly project: CheckedProject;
  report(error: TemplateError, offset: number): void;
}

function firstArgument(tag: Node): number {
  return offsetOf(tag, tag.token?.args[0] ?? "");
}

export async function checkInclude({ tag, template, templates, project, report }: TagCheck<"include">): Promise<void> {
  const full = tag.name;
  if (full === undefined) return;
  const [name, partial] = splitPartial(full);
  const found = await templates.find(name, template);
  if (found === undefined) report(project.notFound(name), firstArgument(tag));
  else if (partial && !found.isDamaged && !found.partials.has(partial)) {
    const known = [...found.partials.keys()].map((each) => `${name}#${each}`);
    const remedy = `Define it there with {% partialdef ${partial} %}.`;
    report(errors.templateNotFound(full, known, remedy), firstArgument(tag));
  }
}

export function checkPartial({ tag, template: { partials, isDamaged }, report }: TagCheck<"partial">): void {
  if (!isDamaged && !partials.has(tag.name)) report(unknownPartial(tag.name, partials.keys()), firstArgument(tag));
}

export async function checkExtends({ tag, template, templates, project, report }: TagCheck<"extends">): Promise<void> {
  const { chain, end } = await templates.ancestry(template);
  const last = chain.at(-1) as ParsedTemplate;
  const wanted = (extendsTagOf(last) ?? tag).name ?? "";
  // A parent's own missing parent is reported in that parent.
  if (end === "missing" && last === template) report(project.notFound(wanted), firstArgument(tag));
  if (end === "cycle" && wanted === template.name)
    report(errors.extendsCycle([...chain.map(({ name }) => name ?? ""), wanted]), firstArgument(tag));
  const parents = chain.slice(1);
  if (end !== "root" || parents.some(({ isDamaged }) => isDamaged)) return;
  const known = new Set(parents.flatMap(({ blocks }) => [...blocks.keys()]));
  const damaged = damagedFrom(tag);
  // A block within another is shown by that one, so only the outermost need a place in a parent.
  for (const block of findNodes(tag.body, ["block"], ({ type }) => type !== "block" && type !== "partialdef")) {
    const { name } = block;
    if (known.has(name) || block.offset >= damaged) continue;
    const advice = suggest(name, known) || ` Add {% block ${name} %} to '${parents[0]?.name}', or remove it here.`;
    report(errors.unknownBlock(name, advice), firstArgument(block));
  }
}
