// An app's catalogue may translate a kit's texts, which are in none of the app's files.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  type Engine,
  type EngineUnit,
  listFiles,
  parsePo,
  pathsOfModule,
  readPoFile,
  readText,
} from "../../engine/index.js";
import { TemplateError } from "../../tree/index.js";
import { ownUnits } from "../own-units.js";
import { keyOf, type Message } from "./message.js";
import { messagesInModule } from "./modules.js";
import { messagesInTemplate } from "./templates.js";

type Named = Pick<Message, "context" | "id">;

function inFile(path: string, { templates: { compiler } }: EngineUnit): readonly Named[] {
  if (path.endsWith(".po"))
    return readPoFile(readFileSync(path), path, ({ source, decode }) =>
      parsePo(source).map(({ context, id }) => ({ context: context && decode(context), id: decode(id) })),
    );
  if (!/\.(?:html|txt|[cm]?[jt]sx?)$/.test(path)) return [];
  const source = { name: path, text: readText(path, undefined) ?? "" };
  return /\.(?:html|txt)$/.test(path)
    ? messagesInTemplate(source, compiler)
    : messagesInModule(source, compiler, () => {});
}

function inKit(unit: EngineUnit): Named[] {
  const { kit, settings, templates } = unit;
  const folders = [...pathsOfModule(kit && [kit.module]).map(dirname), ...templates.folders, ...settings.localeDirs];
  const paths = folders.flatMap((folder) =>
    listFiles(folder, Number.POSITIVE_INFINITY).map((name) => join(folder, name)),
  );
  return [...new Set(paths)].flatMap((path) => {
    try {
      return inFile(path, unit);
    } catch (error) {
      // The app's team cannot mend a kit's file.
      if (error instanceof TemplateError) return [];
      throw error;
    }
  });
}

/** The keys of the texts that the installed kits mark or translate. */
export function keysInKits(engine: Engine): Set<string> {
  const own = ownUnits(engine);
  const installed = engine.project.services.units.all.filter((unit) => !own.includes(unit));
  return new Set(installed.flatMap(inKit).map(keyOf));
}
