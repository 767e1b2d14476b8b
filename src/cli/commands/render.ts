import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { DepsStrategy, Engine } from "../../index.js";
import { loadEngine } from "../config.js";
import { readData } from "../data-file.js";
import { command } from "../usage.js";

function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The name to render by, for a file's path or a template's name, either with or without a `#partial`. */
function nameOf(template: string, engine: Engine): string {
  const path = [template, template.replace(/#[^#]*$/, "")].find(isFile);
  return path === undefined
    ? template
    : engine.project.services.templates.adopt(resolve(path)) + template.slice(path.length);
}

export const render = command({
  name: "render",
  description: "Print a template, given by its path or its name",
  args: ["TEMPLATE"],
  options: {
    data: { type: "string", short: "d", description: "A JSON file of variables, or - for standard input" },
    deps: { type: "string", description: "Where the components' JS and CSS go", default: "document" },
    language: { type: "string", description: "A language code, such as de" },
    "time-zone": { type: "string", description: "An IANA name, such as Europe/Paris" },
    encoding: { type: "string", description: "The code page of files that are not UTF-8, such as windows-1252" },
  },
  async run({ args: [template = ""], options }) {
    const { data, deps, language, "time-zone": timeZone } = options as Record<string, string | undefined>;
    const engine = await loadEngine(options);
    const context = data === undefined ? {} : await readData(data, engine.project.settings.encoding);
    const settings = { deps: deps as DepsStrategy, language, timeZone };
    process.stdout.write(await engine.renderTemplateAsync(nameOf(template, engine), context, settings));
  },
});
