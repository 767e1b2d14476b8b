import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../engine/folders.js";
import { installTarball } from "../support/package.js";
import { ROOT, run, writeFiles } from "../support/project.js";
import { runIn } from "./djsx.js";

const MANUAL = readFileSync(join(ROOT, "docs/projects.md"), "utf8");

/** The files that the manual has a new user write. */
function filesOfManual(heading = "Start a project"): Record<string, string> {
  const walk = MANUAL.split(/^## /m).find((section) => section.startsWith(heading)) ?? "";
  return Object.fromEntries(
    [...walk.matchAll(/^```\w+ title="(.+)"\n([\s\S]*?)^```/gm)].map(([, path, text]) => [path, text]),
  );
}

async function serve(folder: string, args: string[], NODE_ENV: string) {
  const server = spawn(process.execPath, args, { cwd: folder, env: { ...process.env, NODE_ENV, PORT: "0" } });
  onTestFinished(() => void server.kill());
  let errors = "";
  server.stderr.on("data", (text) => (errors += text));
  const failed = once(server, "close").then(() => [`The server ended: ${errors}`]);
  const [line] = await Promise.race([once(server.stdout, "data"), failed]);
  expect(String(line)).toMatch(/^http:\/\/127\.0\.0\.1:\d+/);
  const open = (path: string) => fetch(String(line).trim() + path);
  return Object.assign(async (path: string) => (await open(path)).text(), { open });
}

test("from the tarball and the manual to a served, edited, checked, compiled and bundled project", async () => {
  const folder = folderWith({});
  const djsx = (line) => runIn(folder, join(folder, "node_modules/.bin/djsx"), line.split(" "));
  const edit = (path, from, to) =>
    writeFiles(folder, { [path]: readFileSync(join(folder, path), "utf8").replace(from, to) });
  await installTarball(folder, ["preact", "express", "tsx"]);
  const { "components/banner/banner.tsx": banner, ...written } = filesOfManual();
  writeFiles(folder, written);
  expect(await djsx("create card")).toMatchObject({ code: 0, err: "" });
  expect(await djsx("create banner --tsx")).toMatchObject({ code: 0, err: "" });
  expect(readFileSync(join(folder, "components/banner/banner.tsx"), "utf8")).toBe(banner);
  expect(await djsx("check")).toMatchObject({ code: 0, err: "" });

  const get = await serve(folder, ["--import", "tsx", "server.tsx"], "development");
  const nested = /<div class="banner"><h2>\w+<\/h2>\s*<div class="card"[^>]*>\s*<h2>\w+<\/h2>/;
  for (const path of ["/", "/about"]) expect(await get(path)).toMatch(nested);

  edit("components/card/card.html", "{{ title }}", "Edited {{ title }}");
  edit("components/banner/banner.css", "1rem", "7rem");
  for (const path of ["/", "/about"]) expect(await get(path)).toMatch(/7rem[\s\S]*<h2>Edited \w+/);

  edit("components/card/card.html", "{{ title }}", "{{ title|uper }}");
  const { code, out } = await djsx("check");
  expect(code).toBe(1);
  expect(out).toContain("components/card/card.html:2:23: Unknown filter 'uper'. Did you mean 'upper'?");
  expect(await get("/")).toContain("card.html");
  edit("components/card/card.html", "uper", "upper");
  expect(await get("/")).toMatch(/<h2>Edited [A-Z]+</);

  // The compiler of this repository stands in for the project's own, which has no types for Express.
  await run(join(ROOT, "node_modules/.bin/tsc"), ["--noCheck"], folder);
  writeFiles(folder, {
    "copy.js": /```js title="copy-files.js"\n([\s\S]*?)```/.exec(MANUAL)[1],
  });
  await run(process.execPath, ["copy.js"], folder);
  edit("server.tsx", "await engine.discover();", 'engine.register("banner", Banner);');
  edit("components/banner/banner.tsx", '"banner.css"', '"banner/banner.css"');
  const bundling = ["server.tsx", "--bundle", "--platform=node", "--format=esm", "--packages=external"];
  await run(join(folder, "node_modules/.bin/esbuild"), [...bundling, "--outfile=dist/bundle.js"], folder);
  for (const sources of ["components", "templates"]) rmSync(join(folder, sources), { recursive: true });
  for (const program of ["dist/server.js", "dist/bundle.js"]) {
    const getBuilt = await serve(folder, [program], "production");
    for (const path of ["/", "/about"]) expect(await getBuilt(path)).toMatch(/7rem[\s\S]*<h2>Edited [A-Z]+</);
  }

  writeFiles(folder, { "components/late.ts": "export const late = 1;" });
  const plainNode = 'await (await import("djsx")).createEngine({ componentDirs: ["components"] }).discover()';
  const withoutTsx = ["--no-warnings", "--input-type=module", "--eval", plainNode];
  // Later releases of Node read TypeScript by themselves.
  if (!process.features.typescript)
    expect((await runIn(folder, process.execPath, withoutTsx)).err).toContain("Run the program with tsx");
  rmSync(join(folder, "node_modules/tsx"), { recursive: true });
  expect(await djsx("check")).toMatchObject({ code: 1, err: expect.stringContaining("npm install -D tsx") });
}, 600_000);

test("from the tarball and the manual to a typed, streamed page that Vite has built", async () => {
  const folder = folderWith({});
  const npx = (line) => {
    const [program, ...args] = line.split(" ");
    return runIn(folder, join(folder, "node_modules/.bin", program), args);
  };
  await installTarball(folder, ["preact", "express", "tsx", "vite", "typescript", "@types/node", "@types/express"]);
  const { "server.tsx": server, "components/banner/banner.tsx": _, ...started } = filesOfManual();
  const { "server.tsx (addition)": route, ...added } = filesOfManual("Add types");
  const withRoute = server.replace("app.use(djsx.errorHandler)", (handler) => route + handler);
  writeFiles(folder, { ...started, ...added, "server.tsx": withRoute });
  for (const line of [
    "djsx create card",
    "djsx create banner --tsx",
    "djsx check --types --declare templates.d.ts",
    "tsc --noEmit",
    "vite build --ssr server.tsx",
  ])
    expect(await npx(line), line).toMatchObject({ code: 0 });

  const empty = folderWith({ "server.mjs": readFileSync(join(folder, "dist/server.js"), "utf8") });
  const response = await (await serve(empty, ["server.mjs"], "production")).open("/orders");
  const chunks = [];
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) chunks.push(chunk);
  expect(chunks[0]).toMatch(/<h2>Orders<\/h2>[\s\S]*Loading…/);
  expect(chunks[0]).not.toContain("Order 7");
  expect(chunks.join("")).toContain("<p>Order 7</p>");

  writeFiles(folder, { "templates/orders.html": added["templates/orders.html"].replace("order.id", "order.ids") });
  expect((await npx("djsx check --types")).out).toContain("Did you mean 'id'?");
}, 600_000);
