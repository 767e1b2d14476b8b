import { type Engine, type EngineUnit, readComponentFile } from "../../engine/index.js";
import { type AnyComponent, type Code, definitionOf, TemplateError } from "../../tree/index.js";
import { loadEngine } from "../config.js";
import { shortPath } from "../output.js";
import { printTable, tableOptions } from "../table.js";
import { command } from "../usage.js";

const COLUMNS = { all: ["name", "files", "path", "template", "js", "css"], usual: ["name", "files"] } as const;

function fileOf(code: Code | undefined, name: string, { templates }: EngineUnit): string {
  if (code === undefined || "text" in code) return "";
  try {
    return shortPath(readComponentFile(code, name, templates).path ?? "");
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return `${code.file} (${error.code === "template-not-found" ? "missing" : "unreadable"})`;
  }
}

function rowOf(name: string, component: AnyComponent, engine: Engine): Record<(typeof COLUMNS.all)[number], string> {
  const definition = definitionOf(component);
  const { app, units } = engine.project.services;
  const [unit, inUnit] = units.locate(name);
  const found = app.components.pathOf(name) ?? unit.components.pathOf(inUnit);
  const path = found === undefined ? "" : shortPath(found);
  const [template = "", js = "", css = ""] = [definition.template, definition.js, definition.css].map((code) =>
    fileOf(code, name, units.of(definition) ?? app),
  );
  const files = [...new Set([path, template, js, css])].filter(Boolean).join(", ");
  return { name, files, path, template, js, css };
}

export const list = command({
  name: "list",
  description: "Show the components and their files",
  options: tableOptions(COLUMNS),
  async run({ options }) {
    const engine = await loadEngine(options);
    const rows = Object.entries(engine.registry.all()).map(([name, component]) => rowOf(name, component, engine));
    rows.sort((a, b) => (a.name < b.name ? -1 : 1));
    printTable(rows, COLUMNS, options);
  },
});
