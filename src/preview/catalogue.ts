// All that the gallery knows of a project at one moment.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type FunctionComponent, h } from "preact";
import { openEngine, ownUnits } from "../cli/index.js";
import {
  type Engine,
  type EngineUnit,
  kindOf,
  listFiles,
  type ModuleImporter,
  nameWithin,
  scanLocaleFolder,
  toPath,
} from "../engine/index.js";
import { Dynamic, ErrorFallback } from "../jsx/index.js";
import { definitionOf, errors } from "../tree/index.js";
import {
  connectPreviews,
  type Example,
  examplesInModule,
  examplesInTemplate,
  exportsOf,
  type Layout,
  layoutOf,
  type Subject,
  templateName,
} from "./examples/index.js";
import type { Runner } from "./runners/index.js";

export interface Entry extends Example {
  /** The part of its URLs that names it. */
  readonly id: string;
  /** Its file's name within the preview folder, without the ending. */
  readonly group: string;
  readonly path: string;
}

/** What is wrong outside the examples. */
export interface Problem {
  readonly path: string;
  readonly error: unknown;
}

export interface Catalogue {
  readonly engine: Engine;
  /** The app or the kit whose names the examples use. */
  readonly unit: EngineUnit;
  readonly folders: readonly string[];
  readonly entries: readonly Entry[];
  readonly withoutExample: readonly Subject[];
  /** The default comes first. */
  readonly languages: readonly string[];
  readonly problems: readonly Problem[];
  readonly layout: Layout | undefined;
  /** The exports of `_data.ts`. */
  readonly data: Readonly<Record<string, unknown>>;
}

const PREVIEW_FILE = /\.(?:html|[jt]sx)$/;
const LAYOUT_FILE = /^_layout\.(?:html|[jt]sx)$/;
const DATA_FILE = /^_data\.m?[jt]sx?$/;
const SKIPPED = /(?:^|\/)_|\.(?:test|spec|island|client)\.\w+$/;

/** In a kit's folder the command makes an app that has nothing but the kit, under the key `kit`. */
function unitOf(engine: Engine): EngineUnit {
  const { app, units } = engine.project.services;
  return (app.templates.folders.length === 0 && units.all.find(({ prefix }) => prefix === "kit/")) || app;
}

function ownComponents(engine: Engine, home: EngineUnit): Subject[] {
  const found = ownUnits(engine).flatMap((unit) => {
    const names = [...unit.registries.flatMap((each) => Object.entries(each.all()))];
    for (const name of unit.cotton?.names() ?? [])
      if (unit.registry.has(name)) names.push([name, unit.registry.get(name)]);
    return names
      .filter(([, component]) => engine.project.services.unitOf(definitionOf(component)) === unit)
      .filter(([name]) => !unit.components.pathOf(name)?.includes("node_modules"))
      .map(([name, component]) => ({ name: (unit === home ? "" : unit.prefix) + name, component }));
  });
  return distinct(found).sort((a, b) => a.name.localeCompare(b.name));
}

function distinct(subjects: readonly Subject[]): Subject[] {
  return subjects.filter(
    (each, index) => subjects.findIndex(({ component }) => component === each.component) === index,
  );
}

function languagesOf(engine: Engine): string[] {
  const { settings, services } = engine.project;
  const folders = services.units.all.flatMap((unit) => unit.settings.localeDirs);
  const translated = folders.flatMap((folder) => [...scanLocaleFolder(folder).keys()]).sort();
  return [...new Set([settings.language, ...(settings.languages.length > 1 ? settings.languages : translated)])];
}

/** The ids are unique, also where two files differ only in their ending or their folder. */
function addEntries(entries: Entry[], examples: readonly Example[], file: string, path: string): void {
  const group = file.replace(PREVIEW_FILE, "").normalize("NFC");
  for (const example of examples) {
    // A browser would take a name of dots for a step in the path.
    const plain = [...group.split("/"), example.name.replace(/^\.+$/, "_$&")].map(encodeURIComponent).join("/");
    let id = plain;
    for (let number = 2; entries.some((each) => each.id === id); number++) id = `${plain}-${number}`;
    const subjects = distinct(example.subjects).filter(
      ({ component }) => component !== Dynamic && component !== ErrorFallback,
    );
    entries.push({ ...example, subjects, id, group, path });
  }
}

function misplaced(engine: Engine, folders: readonly string[]): Problem[] {
  const built = engine.project.services.units.all.flatMap(({ templates }) => templates.folders);
  const reason = "A build takes in all of 'dirs' and 'componentDirs', and so these previews. Move them out.";
  return folders
    .filter((folder) => kindOf(folder) !== undefined && nameWithin(built, folder) !== undefined)
    .map((path) => ({ path, error: errors.invalidValue(reason) }));
}

async function layoutInModule(path: string, load: ModuleImporter): Promise<Layout> {
  const { default: Own } = await exportsOf(path, load);
  if (typeof Own !== "function")
    throw errors.invalidValue("Its default export must be a component that shows its children.");
  return (content) => h(Own as FunctionComponent, null, content);
}

/** Throws only if the config cannot be read, or two components have one name. */
export async function openCatalogue(runner: Runner, config: string | undefined): Promise<Catalogue> {
  const { load } = runner;
  await runner.settle();
  const engine = await openEngine({ config: config ?? runner.config }, load);
  const folders = engine.project.settings.previewDirs.map(toPath);
  const unit = unitOf(engine);
  const problems = misplaced(engine, folders);
  const trying = <Result>(path: string, work: Promise<Result>): Promise<Result | undefined> =>
    work.catch((error: unknown) => void problems.push({ path, error }));

  const sources = ownUnits(engine).flatMap(({ templates, settings }) => [...templates.folders, ...settings.localeDirs]);
  runner.watch([...folders, ...sources]);
  // One broken module must not hide the components of the others.
  await engine.discover(async (url) => (await trying(fileURLToPath(url), load(url))) ?? {});
  connectPreviews(unit, folders);
  engine.reload();

  const entries: Entry[] = [];
  let layout: Layout | undefined;
  const data = {};
  for (const [index, folder] of folders.entries()) {
    for (const file of listFiles(folder)) {
      const path = join(folder, file);
      const isTemplate = file.endsWith(".html");
      if (DATA_FILE.test(file)) Object.assign(data, await trying(path, exportsOf(path, load)));
      else if (LAYOUT_FILE.test(file))
        layout ??= await trying(
          path,
          isTemplate ? layoutOf(engine, unit, templateName(index, file)) : layoutInModule(path, load),
        );
      else if (PREVIEW_FILE.test(file) && !SKIPPED.test(file)) {
        const examples = isTemplate
          ? examplesInTemplate(engine, unit, index, file, path)
          : examplesInModule(path, unit, load);
        addEntries(entries, (await trying(path, examples)) ?? [], file, path);
      }
    }
  }
  // The browser files of the folders that the engine has just named.
  await runner.settle();
  const shown = new Set(entries.flatMap(({ subjects }) => subjects.map(({ component }) => component)));
  return {
    ...{ engine, unit, folders, problems, layout, data },
    entries: entries.sort((a, b) => a.group.localeCompare(b.group)),
    withoutExample: ownComponents(engine, unit).filter(({ component }) => !shown.has(component)),
    languages: languagesOf(engine),
  };
}
