import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { errors } from "../../tree/index.js";
import { openEngine } from "../config.js";
import { print, shortPath } from "../output.js";
import { starterFiles } from "../starters.js";
import { command, UsageError } from "../usage.js";

const NAME = /^\p{L}[\p{L}\p{N}_-]*(\/\p{L}[\p{L}\p{N}_-]*)*$/u;
const MAIN_EXTENSIONS = [".html", ".tsx", ".ts", ".jsx"];

export const create = command({
  name: "create",
  description: "Write the files of a new component",
  args: ["NAME"],
  options: {
    tsx: { type: "boolean", description: "Write it in TSX, and not as a template" },
    path: { type: "string", description: "The folder to put it in. Default: the first of componentDirs" },
    "dry-run": { type: "boolean", description: "List the files, but write none" },
  },
  async run({ args: [name = ""], options }) {
    if (!NAME.test(name)) {
      throw new UsageError(
        `'${name}' cannot name a component. Start with a letter, and use letters, digits, '_' and '-', as in user_card or forms/input.`,
      );
    }
    const engine = await openEngine(options);
    const root = (options.path as string | undefined) ?? engine.project.settings.componentDirs[0];
    if (root === undefined)
      throw errors.invalidSetting("componentDirs", "is not in the config. Add it there, or give a folder with --path.");
    const folder = join(root, name);
    const stem = name.slice(name.lastIndexOf("/") + 1);
    const files = Object.entries(starterFiles(name, stem, options.tsx === true));
    const rivals = [folder, join(folder, stem), join(folder, "index")].flatMap((path) =>
      MAIN_EXTENSIONS.map((extension) => path + extension),
    );
    const taken = [...rivals, ...files.map(([file]) => join(folder, file))].find((path) => existsSync(path));
    if (taken !== undefined)
      throw errors.invalidFile(shortPath(taken), "This file exists, so nothing was written. Choose another name.");
    if (engine.registry.has(name)) throw errors.invalidComponent(name, "exists already. Choose another name.");
    if (!options["dry-run"]) mkdirSync(folder, { recursive: true });
    for (const [file, text] of files) {
      if (!options["dry-run"]) writeFileSync(join(folder, file), text, { flag: "wx" });
      print(`${options["dry-run"] ? "Would create" : "Created"} ${shortPath(join(folder, file))}`);
    }
  },
});
