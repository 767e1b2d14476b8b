// All that the gallery knows of a project at one moment.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type FunctionComponent, h } from "preact";
import { openEngine, ownUnits, shortPath } from "../cli/index.js";
import {
  type Engine,
  type EngineUnit,
  kindOf,
  listFiles,
  nameWithin,
  scanLocaleFolder,
  toPath,
} from "../engine/index.js";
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

/** Throws only if the config cannot be read. */
export async function openCatalogue(runner: Runner, config: string | undefined): Promise<Catalogue> {
  const { load } = runner;
  const problems: Problem[] = [];
  const trying = async <Result>(path: string, step: () => Promise<Result>): Promise<Result | undefined> =>
    step().catch((error: unknown) => void problems.push({ path, error }));

  await runner.settle();
  const engine = await openEngine({ config: config ?? runner.config }, load);
  const { settings, services } = engine.project;
  const folders = settings.previewDirs.map(toPath);
  const unit = unitOf(engine);
  const sources = ownUnits(engine).flatMap(({ templates }) => templates.folders);
  runner.watch([...folders, ...sources, ...ownUnits(engine).flatMap((each) => each.settings.localeDirs)]);
  // One broken module must not hide the components of the others.
  await engine.discover(async (url) => (await trying(fileURLToPath(url), () => load(url))) ?? {});
  connectPreviews(unit, folders);
  engine.reload();

  const isOfProject = ({ component }: Subject): boolean => services.unitOf(definitionOf(component)) !== undefined;
  const entries: Entry[] = [];
  for (const [index, folder] of folders.entries()) {
    if (
      nameWithin(
        services.units.all.flatMap(({ templates }) => templates.folders),
        folder,
      ) !== undefined
    ) {
      const reason = "A build takes in all of 'dirs' and 'componentDirs', and so these previews. Move them out.";
      if (kindOf(folder) !== undefined) problems.push({ path: folder, error: errors.invalidValue(reason) });
    }
    for (const file of listFiles(folder).filter((each) => PREVIEW_FILE.test(each) && !SKIPPED.test(each))) {
      const path = join(folder, file);
      const examples = await trying(path, async () =>
        file.endsWith(".html")
          ? examplesInTemplate(engine, unit, index, file, path)
          : examplesInModule(path, unit, load),
      );
      const group = file.replace(PREVIEW_FILE, "").normalize("NFC");
      for (const example of examples ?? []) {
        // A browser would take a name of dots for a step in the path.
        const plain = [...group.split("/"), example.name.replace(/^\.+$/, "_$&")].map(encodeURIComponent).join("/");
        let id = plain;
        for (let number = 2; entries.some((each) => each.id === id); number++) id = `${plain}-${number}`;
        entries.push({ ...example, subjects: distinct(example.subjects).filter(isOfProject), id, group, path });
      }
    }
  }

  const find = (...names: string[]): string | undefined =>
    folders.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => kindOf(path) === "file");
  const readLayout = async (path: string): Promise<Layout> => {
    if (path.endsWith(".html"))
      return layoutOf(
        templateName(
          folders.findIndex((each) => join(each, "_layout.html") === path),
          "_layout.html",
        ),
      );
    const { default: Own } = await exportsOf(path, load);
    if (typeof Own !== "function")
      throw errors.invalidFile(shortPath(path), "Its default export must be a component that shows its children.");
    return (content) => h(Own as FunctionComponent, null, content);
  };
  const layoutPath = find("_layout.html", "_layout.tsx", "_layout.jsx");
  const dataPath = find("_data.ts", "_data.tsx", "_data.js");
  // The browser files of the folders that the engine has just named.
  await runner.settle();
  const shown = new Set(entries.flatMap(({ subjects }) => subjects.map(({ component }) => component)));
  return {
    ...{ engine, unit, folders, problems },
    entries: entries.sort((a, b) => a.group.localeCompare(b.group)),
    withoutExample: ownComponents(engine, unit).filter(({ component }) => !shown.has(component)),
    languages: languagesOf(engine),
    layout: layoutPath === undefined ? undefined : await trying(layoutPath, () => readLayout(layoutPath)),
    data: { ...(dataPath && (await trying(dataPath, () => exportsOf(dataPath, load)))) },
  };
}
