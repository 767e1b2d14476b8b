// The examples in a template: each of its partials, or else the whole of it.
import { basename } from "node:path";
import { type ComponentChildren, type FunctionComponent, h } from "preact";
import { EngineToCheck } from "../../cli/index.js";
import { extendsTagOf, findNodes, type ParsedTemplate, ParsedTemplates, parseForTools } from "../../django/index.js";
import { type Engine, type EngineUnit, readFrom, readText, staysInside } from "../../engine/index.js";
import { Template, type TemplateProps } from "../../jsx/index.js";
import { ifAtHand } from "../../tree/index.js";
import { type Example, type Layout, lineAt, type Subject } from "./example.js";
import { isolate, type PartialRange, partialsIn } from "./partials.js";

/** A preview's name as a template: the number of its folder, the partial that it is read for, and its path. */
const TEMPLATE_NAME = /^~preview-(\d+)-([^/]*)\/(.+)$/s;

const USUAL_BLOCKS = ["content", "main", "body"];

const connected = new WeakSet<EngineUnit>();

export function templateName(folder: number, file: string, partial = ""): string {
  return `~preview-${folder}-${encodeURIComponent(partial)}/${file.replaceAll("#", "%23")}`;
}

/** Lets a unit's templates find the previews, which then have its names and settings. */
export function connectPreviews(unit: EngineUnit, folders: readonly string[]): void {
  if (connected.has(unit)) return;
  connected.add(unit);
  const { loaders, encoding } = unit.templates;
  loaders.unshift({
    getSource(asked) {
      const [, index, partial = "", name = ""] = TEMPLATE_NAME.exec(asked) ?? [];
      const [folder, file] = [folders[Number(index)], name.replaceAll("%23", "#")];
      const found = folder !== undefined && staysInside(folder, file) ? readFrom(folder, file, encoding) : undefined;
      const own = decodeURIComponent(partial);
      return found && partialsIn(found.src).some((each) => each.name === own)
        ? { ...found, src: isolate(found.src, own) }
        : found;
    },
  });
}

function templateNode(props: TemplateProps): ComponentChildren {
  return h(Template as FunctionComponent<TemplateProps>, props);
}

/** Shows the content in a block of a template, by default the one that layouts usually have for it. */
export async function layoutOf(engine: Engine, unit: EngineUnit, name: string, given?: string): Promise<Layout> {
  const templates = new ParsedTemplates();
  const [own] = await new EngineToCheck(engine).viewOf(unit).find(name);
  const { chain = [] } = own === undefined ? {} : await templates.ancestry(templates.of(own));
  const block = given ?? USUAL_BLOCKS.find((each) => chain.some(({ blocks }) => blocks.has(each))) ?? USUAL_BLOCKS[0];
  const source = `{% extends djsx_layout %}{% block ${block} %}{{ djsx_example }}{% endblock %}`;
  return (content, variables) =>
    templateNode({ source, context: { ...variables, djsx_layout: name, djsx_example: content } });
}

function subjectsIn(template: ParsedTemplate, partial: string | undefined): Subject[] {
  const bodies = new Set([partial === undefined ? template.nodes : (template.partials.get(partial) ?? [])]);
  for (const body of bodies)
    for (const { name } of findNodes(body, ["partial"])) bodies.add(template.partials.get(name) ?? body);
  return findNodes([...bodies].flat(), ["call"]).flatMap(({ name, cotton, registry }) => {
    if (name === undefined) return [];
    const component = cotton ? ifAtHand(cotton.find(name)) : registry.has(name) ? registry.get(name) : undefined;
    return component === undefined ? [] : { name, component };
  });
}

/** Without the blank lines around it, and the indentation that all its lines have. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim() !== "").map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}

export async function examplesInTemplate(
  engine: Engine,
  unit: EngineUnit,
  folder: number,
  file: string,
  path: string,
): Promise<Example[]> {
  const text = readText(path, unit.templates.encoding) ?? "";
  const project = new EngineToCheck(engine).viewOf(unit);
  const exampleOf = async (partial?: PartialRange): Promise<Example> => {
    const name = templateName(folder, file, partial?.name);
    const parsed = parseForTools(project.source(partial ? isolate(text, partial.name) : text, path, name));
    return {
      name: partial?.name ?? basename(file, ".html"),
      source: dedent(partial ? text.slice(...partial.inner) : text),
      line: lineAt(text, partial?.outer[0] ?? 0),
      subjects: subjectsIn(parsed, partial?.name),
      content: (variables) => templateNode({ name: partial ? `${name}#${partial.name}` : name, context: variables }),
      layout:
        extendsTagOf(parsed) && (partial ? await layoutOf(engine, unit, name, partial.block) : (content) => content),
    };
  };
  const partials = partialsIn(text);
  return Promise.all(partials.length === 0 ? [exampleOf()] : partials.map(exampleOf));
}
