// Runs a program twice: once to compile ahead each template that it loads, and then with no code made from text.
// Usage: node scripts/conformance-ahead.mjs RUNNER [ARGUMENTS]. That second run is made with and without --async.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const folder = mkdtempSync(join(tmpdir(), "djsx-ahead-"));
const [recorder, compiled] = ["recorder.mjs", "compiled.mjs"].map((name) => join(folder, name));
const runtime = new URL("../dist/build/runtime.js", import.meta.url).href;
const run = (flags, preload, more = []) =>
  execFileSync(
    process.execPath,
    [...flags, "--import", pathToFileURL(preload).href, ...process.argv.slice(2), ...more],
    {
      stdio: "inherit",
    },
  );

writeFileSync(
  recorder,
  `import { writeFileSync } from "node:fs";
  const all = new Map();
  globalThis[Symbol.for("djsx.host")] = { code: { add: (key, code) => all.set(key, \`"\${key}"(u, h) {\\n\${code}\\n}\`) } };
  process.on("exit", () => writeFileSync(${JSON.stringify(compiled)}, \`import { unpack } from "${runtime}";
    unpack({ files: {}, links: {}, named: [] }, {\${[...all.values()].join()}});\`));`,
);
try {
  run([], recorder);
  for (const more of [[], ["--async"]]) run(["--disallow-code-generation-from-strings"], compiled, more);
} finally {
  rmSync(folder, { recursive: true });
}
