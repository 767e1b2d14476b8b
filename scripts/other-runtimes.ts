// Runs the README's first example, and a component with a file, on other runtimes from their makers' npm packages.
// Usage: npx tsx scripts/other-runtimes.ts [PACKAGE@VERSION…], after a build. Default: Bun and Deno.
import { equal } from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { installTarball } from "../test/support/package.js";
import { ROOT, run, temporaryFolder, writeFiles } from "../test/support/project.js";

const packages = process.argv.length > 2 ? process.argv.slice(2) : ["bun@1", "deno@2"];
const ARGUMENTS: Readonly<Record<string, string[]>> = { bun: [], deno: ["run", "-A"], node: ["--import", "tsx"] };

const readme = readFileSync(join(ROOT, "README.md"), "utf8");
const example = /```tsx\n(.*?)```/s.exec(readme)?.[1] ?? "";
const folder = temporaryFolder("runtimes");
try {
  await installTarball(folder, ["preact", "tsx"]);
  writeFiles(folder, {
    "tsconfig.json": /```json title="tsconfig.json"\n(.*?)```/s.exec(readme)?.[1] ?? "",
    "hello.tsx": example,
    "My App (v2)/card.html": "{{ 'found'|upper }}",
    "My App (v2)/card.tsx": `import { createEngine, defineComponent } from "djsx";
      const Card = defineComponent({ templateFile: "card.html" });
      console.log(await new Response(await createEngine().renderStream([<Card />, Promise.resolve("!")])).text());`,
  });
  for (const [index, spec] of packages.entries()) {
    const [name = ""] = spec.split("@");
    const home = join(folder, `runtime${index}`);
    writeFiles(home, { "package.json": JSON.stringify({ allowScripts: { [name]: true } }) });
    await run("npm", ["install", "--no-audit", "--no-fund", spec], home, 300_000);
    const output = (file: string): Promise<string> =>
      run(join(home, "node_modules/.bin", name), [...(ARGUMENTS[name] ?? []), file], folder);
    equal(await output("hello.tsx"), `${/\/\/ => (.*)/.exec(example)?.[1]}\n`);
    equal(await output("My App (v2)/card.tsx"), "FOUND!\n");
    console.log(`${spec} works.`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
