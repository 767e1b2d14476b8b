import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isObject, Kit, type ModuleImporter } from "../engine/index.js";
import { createEngine, type Engine, type EngineOptions } from "../index.js";
import { errors, TemplateError } from "../tree/index.js";
import { importModule } from "./import-module.js";
import { openKitPackage } from "./kit-package.js";
import type { Given } from "./usage.js";

const CONFIG_FILES = ["ts", "tsx", "mts", "js", "mjs"].map((extension) => `djsx.config.${extension}`);
const WITHOUT_CONFIG: EngineOptions = { dirs: ["templates"], componentDirs: ["components"] };

/** An app that has nothing but these kits. */
function settingsFor(kits: readonly Kit[]): EngineOptions {
  return { kits: Object.fromEntries(kits.map((kit, index) => [`kit${index === 0 ? "" : index + 1}`, kit])) };
}

async function readConfig(path: string, load: ModuleImporter): Promise<Engine | EngineOptions> {
  if (!existsSync(path)) throw errors.invalidFile(path, "There is no such config. Check the path after --config.");
  const module = (await load(pathToFileURL(resolve(path)).href)) as { default?: unknown };
  // A module that was compiled to CommonJS has all its exports under `default`.
  const exported = isObject(module.default) && module.default.__esModule ? module.default.default : module.default;
  const config: unknown = await (typeof exported === "function" ? exported() : exported);
  if (config instanceof Kit) return settingsFor([config]);
  if (isObject(config)) return config;
  throw errors.invalidFile(
    path,
    "The default export must be an engine or its settings, a kit, or a function that gives one.",
  );
}

export function findConfig(folder: string): string | undefined {
  return CONFIG_FILES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

/** The project's engine, without the components of its modules. */
export async function openEngine(
  { config: given, encoding }: Given["options"],
  load: ModuleImporter = importModule,
): Promise<Engine> {
  const path = (given as string | undefined) ?? findConfig(".");
  const { kits } = (path === undefined && (await openKitPackage(load))) || {};
  const config = path !== undefined ? await readConfig(path, load) : kits ? settingsFor(kits) : WITHOUT_CONFIG;
  // Not `instanceof`, as the config may have imported another copy of djsx.
  if ("project" in config) return config;
  try {
    return createEngine({ ...config, encoding: (encoding as string | undefined) ?? config.encoding });
  } catch (error) {
    const isInConfig = path !== undefined && error instanceof TemplateError && error.code === "invalid-setting";
    throw isInConfig ? errors.invalidFile(path, error.message) : error;
  }
}

/** The project's engine, with all its components. */
export async function loadEngine(options: Given["options"]): Promise<Engine> {
  const engine = await openEngine(options);
  await engine.discover(importModule);
  return engine;
}
