import { errors, suggest, type TemplateError } from "../../tree/index.js";
import { type Outline, type OutlinedTag, offsetOf } from "./outline.js";
import { namedTemplate, type Outlines } from "./outlines.js";
import type { CheckedProject } from "./project.js";

/** What the check of one tag has to hand. */
export interface TagCheck {
  readonly tag: OutlinedTag;
  readonly template: Outline;
  readonly outlines: Outlines;
  readonly project: CheckedProject;
  report(error: TemplateError, offset: number): void;
}

function firstArgument(tag: OutlinedTag): number {
  return offsetOf(tag, tag.token.args[0] ?? "");
}

export async function checkInclude({ tag, template, outlines, project, report }: TagCheck): Promise<void> {
  const full = namedTemplate(tag, template);
  if (full === undefined) return;
  const [, name = "", partial] = /^([^#]*)#?(.*)$/s.exec(full) ?? [];
  const found = await outlines.find(name);
  if (found === undefined) report(project.notFound(name), firstArgument(tag));
  else if (partial && !found.isDamaged && !found.partials.has(partial)) {
    const known = [...found.partials].map((each) => `${name}#${each}`);
    const remedy = `Define it there with {% partialdef ${partial} %}.`;
    report(errors.templateNotFound(full, known, remedy), firstArgument(tag));
  }
}

export function checkPartial({ tag, template: { partials, isDamaged }, report }: TagCheck): void {
  const [name = ""] = tag.token.args;
  if (isDamaged || partials.has(name)) return;
  report(errors.syntax(`This template has no partial '${name}'.${suggest(name, partials)}`), firstArgument(tag));
}

/** A block within another is shown by that one, so only the outermost need a place in a parent. */
function outermostBlocks(tags: readonly OutlinedTag[]): OutlinedTag[] {
  return tags.flatMap((tag) => {
    if (tag.token.name === "block") return [tag];
    return tag.token.name === "partialdef" ? [] : outermostBlocks(tag.children);
  });
}

export async function checkExtends({ tag, template, outlines, project, report }: TagCheck): Promise<void> {
  const { chain, end } = await outlines.ancestry(template);
  const last = chain.at(-1) as Outline;
  const wanted = namedTemplate(last.tags.find(({ token }) => token.name === "extends") ?? tag, last) ?? "";
  // A parent's own missing parent is reported in that parent.
  if (end === "missing" && last === template) report(project.notFound(wanted), firstArgument(tag));
  if (end === "cycle" && wanted === template.name)
    report(errors.extendsCycle([...chain.map(({ name }) => name ?? ""), wanted]), firstArgument(tag));
  const parents = chain.slice(1);
  if (end !== "root" || parents.some(({ isDamaged }) => isDamaged)) return;
  const known = new Set(
    parents.flatMap(({ all }) => all.flatMap(({ token }) => (token.name === "block" ? token.args : []))),
  );
  for (const block of outermostBlocks(tag.children)) {
    const [name] = block.token.args;
    if (name === undefined || known.has(name) || block.token.offset >= (tag.damagedAt ?? Infinity)) continue;
    const advice = suggest(name, known) || ` Add {% block ${name} %} to '${parents[0]?.name}', or remove it here.`;
    report(errors.unknownBlock(name, advice), firstArgument(block));
  }
}
