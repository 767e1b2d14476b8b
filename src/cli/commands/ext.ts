import { parseArgs } from "node:util";
import type { Engine, Extension } from "../../engine/index.js";
import { loadEngine, openEngine } from "../config.js";
import { print } from "../output.js";
import { printTable, tableOptions } from "../table.js";
import { command, type Entry, group } from "../usage.js";

const COLUMNS = { all: ["name", "commands"], usual: ["name"] } as const;

function commandNames({ commands = [] }: Extension): string {
  return commands.map(({ name }) => name).join(", ");
}

const list = command({
  name: "list",
  description: "Show the engine's extensions",
  options: tableOptions(COLUMNS),
  async run({ options }) {
    const { all } = (await openEngine(options)).project.extensions;
    const rows = all.map((extension) => ({ name: extension.name, commands: commandNames(extension) }));
    printTable(rows, COLUMNS, options);
  },
});

function commandsOf(extension: Extension, engine: Engine): Entry {
  const entries = (extension.commands ?? []).map((own) =>
    command({
      name: own.name,
      description: own.description,
      args: own.args,
      options: own.options,
      run: (given) => own.run({ ...given, engine, print }),
    }),
  );
  return group(extension.name, `Its commands: ${commandNames(extension)}`, () => entries);
}

const run = group("run", "Run a command that an extension adds", async (words) => {
  // Which other options there are is known only once the config is read.
  const { config } = parseArgs({ args: [...words], options: { config: { type: "string" } }, strict: false }).values;
  const engine = await loadEngine({ config: typeof config === "string" ? config : undefined });
  const extensions = engine.project.extensions.all.filter(({ commands = [] }) => commands.length > 0);
  return extensions.map((extension) => commandsOf(extension, engine));
});

export const ext = group("ext", "List the extensions, or run their commands", () => [list, run]);
