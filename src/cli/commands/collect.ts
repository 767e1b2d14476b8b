import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadEngine } from "../config.js";
import { count, print } from "../output.js";
import { command } from "../usage.js";

export const collect = command({
  name: "collect",
  description: "Write all assets to a folder, for a CDN or a web server",
  args: ["DIR"],
  options: { "dry-run": { type: "boolean", description: "List the files, but write none" } },
  async run({ args: [folder = ""], options }) {
    const { assets } = await loadEngine(options);
    const all = assets.list();
    // Earlier files stay, as pages that are cached or still open may ask for them.
    for (const { name, body } of all) {
      const path = join(folder, name);
      if (!options["dry-run"]) {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, body);
      }
      print(path);
    }
    const done = options["dry-run"] ? "Would write" : "Wrote";
    print(`${done} ${count(all.length, "file")}. Serve ${folder} at ${assets.prefix}`);
  },
});
