import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Engine, withHost } from "../../engine/index.js";
import { errors } from "../../tree/index.js";
import { findConfig, loadEngine, openEngine } from "../config.js";
import { importModule } from "../import-module.js";
import { type LastBuild, readLastBuild } from "../last-build.js";
import { count, print } from "../output.js";
import { command, type Given } from "../usage.js";

interface Collected {
  readonly prefix: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

function listFiles({ assets }: Engine): Collected {
  return { prefix: assets.prefix, files: new Map(assets.list().map(({ name, body }) => [name, body])) };
}

/**
 * Some files hold the prefix, which the environment may have changed since the build. So the config is asked too,
 * without those of its modules that import what only the bundler can load.
 */
async function withBuild(last: LastBuild, options: Given["options"]): Promise<Collected> {
  const built = new Map(Object.entries(last.files).map(([name, text]) => [name, Buffer.from(text, "base64")]));
  const outputs = new Map(last.outputs.map((name) => [name, () => built.get(name) as Uint8Array]));
  if (last.problem !== undefined) throw errors.invalidValue(`The last build could not list its files. ${last.problem}`);
  const now = await withHost({ bundled: (path) => last.bundled[path], outputs }, async () => {
    const engine = await openEngine(options).catch(() => undefined);
    await engine?.discover((url) => importModule(url).catch(() => ({})));
    return engine && listFiles(engine);
  });
  return { prefix: now?.prefix ?? last.prefix, files: new Map([...built, ...(now?.files ?? [])]) };
}

export const collect = command({
  name: "collect",
  description: "Write all assets to a folder, for a CDN or a web server",
  args: ["DIR"],
  options: { "dry-run": { type: "boolean", description: "List the files, but write none" } },
  async run({ args: [folder = ""], options }) {
    const last = readLastBuild((options.config as string | undefined) ?? findConfig(".") ?? ".");
    const { prefix, files } =
      last === undefined ? listFiles(await loadEngine(options)) : await withBuild(last, options);
    // Earlier files stay, as pages that are cached or still open may ask for them.
    for (const [name, body] of files) {
      const path = join(folder, name);
      if (!options["dry-run"]) {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, body);
      }
      print(path);
    }
    const origin = last === undefined ? "" : `, with those of the build of ${last.time}`;
    const done = options["dry-run"] ? "Would write" : "Wrote";
    print(`${done} ${count(files.size, "file")}${origin}. Serve ${folder} at ${prefix}`);
  },
});
