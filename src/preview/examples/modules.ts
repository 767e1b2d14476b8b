// The examples in a TSX file: each export that is a component or an element.
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import type { AnyNode } from "acorn";
import { type FunctionComponent, h, isValidElement } from "preact";
import { type EngineUnit, isObject, type ModuleImporter } from "../../engine/index.js";
import { type AnyComponent, DEFINITION } from "../../tree/index.js";
import { importedPath, namesIn, type Outline, outlineOf, valuesIn } from "../outline.js";
import { type Example, lineAt, type Subject } from "./example.js";

type Exports = Readonly<Record<string, unknown>>;

const EXPORT = /^export\s+(?:(default)\b|(?:async\s+)?(?:function|class|const|let)\s+([\p{L}\d_$]+))/gmu;
/** A component that is called by its name, in `<Dynamic>` or in a template's source. */
const NAMED_CALL = /(?<=\bis=\{?["']|\{%\s*component\s+["'])[^"']+|(?<=<c-)[\w.-]+/g;

export async function exportsOf(path: string, load: ModuleImporter): Promise<Exports> {
  const exported = (await load(pathToFileURL(path).href)) as Exports;
  // A module that was compiled to CommonJS has all its exports under `default`.
  return isObject(exported.default) && exported.default.__esModule ? exported.default : exported;
}

/** The statements of a declaration and of those that it uses, in the file's order. */
function statementsFor(local: string, { declared }: Outline): AnyNode[] {
  const names = new Set([local]);
  for (const name of names) {
    const node = declared.get(name)?.node;
    for (const used of node === undefined ? [] : namesIn(node)) names.add(used);
  }
  return [...new Set([...declared].flatMap(([name, { statement }]) => (names.has(name) ? statement : [])))];
}

/** Only its capital tells a plain Preact component from any other function. */
function isComponent(value: unknown, name: string): value is AnyComponent {
  if (typeof value !== "function") return false;
  const isOtherClass = /^class\b/.test(String(value)) && typeof value.prototype?.render !== "function";
  return DEFINITION in value || (/^\p{Lu}/u.test(name) && !isOtherClass);
}

function simplify(name: string): string {
  return name.replace(/.*\/|[_-]/g, "").toLowerCase();
}

async function importedBy(
  statements: readonly AnyNode[],
  outline: Outline,
  unit: EngineUnit,
  load: ModuleImporter,
): Promise<Subject[]> {
  const registered = Object.entries(unit.registry.all());
  const names = new Set(statements.flatMap(valuesIn));
  const subjects: Subject[] = [];
  for (const local of names) {
    const { from = "", key = "" } = outline.imports.get(local) ?? {};
    if (from === "" || /^(?:djsx|preact)(?:\/|$)/.test(from)) continue;
    const path = importedPath(from, outline);
    if (path === undefined) {
      // Only a bundler could follow an alias, so the name must tell.
      const [name, component] = registered.find(([each]) => simplify(each) === simplify(local)) ?? [];
      if (name !== undefined && component !== undefined) subjects.push({ name, component });
      continue;
    }
    const exported = await exportsOf(path, load);
    for (const each of key === "*" ? Object.keys(exported).filter((name) => names.has(name)) : [key]) {
      const [component, name] = [exported[each], key === "*" ? each : local];
      if (isComponent(component, name)) subjects.push({ name, component: component, exported: { path, key: each } });
    }
  }
  return subjects;
}

function namedIn(source: string, { registry }: EngineUnit): Subject[] {
  return [...source.matchAll(NAMED_CALL)].flatMap(([name]) =>
    registry.has(name) ? { name, component: registry.get(name) } : [],
  );
}

export async function examplesInModule(path: string, unit: EngineUnit, load: ModuleImporter): Promise<Example[]> {
  const outline = outlineOf(path);
  const { text } = outline;
  const nameFor = (key: string): string => (key === "default" ? basename(path).replace(/\.\w+$/, "") : key);
  let exported: Exports;
  try {
    exported = await exportsOf(path, load);
  } catch (error) {
    const content = (): never => {
      throw error;
    };
    // The examples keep their URLs while the file is broken.
    const keys = [...text.matchAll(EXPORT)].map(([, main, name]) => (main ?? name) as string);
    return (keys.length > 0 ? keys : ["default"]).map((key) => ({
      name: nameFor(key),
      source: text.trimEnd(),
      line: 1,
      subjects: [],
      content,
    }));
  }
  const examples: Example[] = [];
  for (const key of new Set([...outline.exports.keys(), ...Object.keys(exported)])) {
    const value = exported[key];
    if (typeof value !== "function" && !isValidElement(value)) continue;
    const local = outline.exports.get(key) ?? key;
    const statements = statementsFor(local, outline);
    const source = statements.map(({ start, end }) => text.slice(start, end)).join("\n\n") || text.trimEnd();
    examples.push({
      name: nameFor(key),
      source,
      line: lineAt(text, outline.declared.get(local)?.statement.start ?? 0),
      subjects: [...(await importedBy(statements, outline, unit, load)), ...namedIn(source, unit)],
      content: () => (typeof value === "function" ? h(value as FunctionComponent, null) : value),
    });
  }
  return examples;
}
