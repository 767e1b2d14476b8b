import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Miniflare } from "miniflare";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { styleOf } from "../browser/site.js";
import { describeInBrowser } from "../support/browser.js";
import { installTarball } from "../support/package.js";
import { ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";
import { APP, CLIENT } from "./app.js";

const outer = temporaryFolder("build");
const folder = join(outer, "My App (v2)");
const node = (args, cwd = folder) => run(process.execPath, args, cwd, 120_000);
const script = (code) => node(["--input-type=module", "-e", code]);

const ESBUILD = (options) => `
  import { build } from "esbuild"; import djsx from "djsx/esbuild";
  await build({ bundle: true, platform: "node", logLevel: "warning", plugins: [djsx({ config: "djsx.config.ts" })], ...${JSON.stringify(options)} });`;
const BUILDS = {
  vite: (entry) => `
    import { build } from "vite"; import djsx from "djsx/vite";
    await build({ logLevel: "warn", plugins: [djsx()], build: { ssr: "${entry}", outDir: "out", rollupOptions: { output: { entryFileNames: "main.mjs" } } } });`,
  esbuild: (entry) => ESBUILD({ entryPoints: [entry], format: "esm", minify: true, outfile: "out/main.mjs" }),
  "esbuild, as CommonJS": (entry) => ESBUILD({ entryPoints: [entry], format: "cjs", outfile: "out/main.cjs" }),
};

/** Runs what is in `out`, from a folder that holds nothing else. */
async function runAlone(file, flags = ["--disallow-code-generation-from-strings"]) {
  const empty = temporaryFolder("deployed");
  onTestFinished(() => rmSync(empty, { recursive: true }));
  cpSync(join(folder, "out"), empty, { recursive: true });
  return node([...flags, file], empty);
}

async function buildAndRun(name, entry) {
  rmSync(join(folder, "out"), { recursive: true, force: true });
  await script(BUILDS[name](entry));
  return runAlone(name.includes("CommonJS") ? "main.cjs" : "main.mjs");
}

function withFiles(files) {
  writeFiles(folder, files);
  onTestFinished(() => {
    for (const path of Object.keys(files)) rmSync(join(folder, path));
    writeFiles(folder, APP);
  });
}

let fromSource: Record<string, unknown>;

beforeAll(async () => {
  mkdirSync(folder);
  await installTarball(folder, ["preact", "vite", "esbuild", "tsx", "typescript"]);
  writeFiles(folder, APP);
  fromSource = JSON.parse(await node(["--import", "tsx", "src/main.tsx"]));
}, 600_000);

afterAll(() => rmSync(outer, { recursive: true, force: true }));

it("has an app that uses every part", () => {
  expect(fromSource.page).toMatch(
    /Ann! 2026 Bonjour chosen Ann given Ann\s+a1b2\s+<p class="card">Ann<\/p><h1>Banner<\/h1><em>2<\/em><u>KIT<\/u>\s+<section><i>inner!<\/i><s>Note/,
  );
  expect(fromSource.page).toMatch(/q { top: 2px }.*<q id="t" n="\['Ann'\]">calm Ann<\/q>.*console\.log\('tip'\)/s);
  expect(Object.keys(fromSource.assets).map((url) => url.split(/[/.]/)[2])).toEqual(["print", "dot", "one"]);
  expect(fromSource.place).toMatchObject({ name: ["templates", "fails.html"], line: 2, sourceLine: "{{ fail }}" });
});

describe.each(Object.keys(BUILDS))("a build with %s", (name) => {
  it("gives the pages of the source, from an empty folder, and makes no code", async () => {
    const unknown = expect.stringContaining("not known at build time");
    expect(JSON.parse(await buildAndRun(name, "src/main.tsx"))).toEqual({ ...fromSource, unknown });
  });

  it("bundles a component's TypeScript and CSS, for the pages that use it", async () => {
    withFiles({
      ...CLIENT,
      "src/clock.ts": `import engine from "../djsx.config.js";
        const pages = ['{% component "clock" / %}', '{% component "card" / %}'].map((source) => engine.renderString(source));
        const linked = Buffer.from(engine.assets.find(/href="(.*?)"/.exec(pages[0])[1]).body).toString();
        console.log(JSON.stringify([...pages, linked]));`,
    });
    const [withClock, without, linked] = JSON.parse(await buildAndRun(name, "src/clock.ts"));
    expect(withClock).toMatch(/<style>\s*\.theme.*<time data-djsx.*from npm/s);
    expect(linked).toMatch(/left: ?3px/);
    expect(without).not.toMatch(/from npm|theme/);
  });

  it("fails on what djsx check reports", async () => {
    withFiles({ "templates/wrong.html": '\n{% component "crad" / %}' });
    await expect(script(BUILDS[name]("src/main.tsx"))).rejects.toThrow(/wrong\.html:2:\d+: .*Did you mean 'card'/);
  });
});

it.each(["esm", "cjs"])("bundles as %s with no plugin", async (format) => {
  withFiles({
    "hello.js":
      'import { createEngine } from "djsx"; console.log(createEngine().renderString("Hi {{ a }}", { a: 1 }));',
  });
  const file = `hello.${format === "esm" ? "mjs" : "cjs"}`;
  await script(ESBUILD({ entryPoints: ["hello.js"], format, outfile: `out/${file}`, plugins: [] }));
  expect(await runAlone(file, [])).toBe("Hi 1\n");
  await expect(runAlone(file)).rejects.toThrow("Build with djsx/vite or djsx/esbuild");
});

it("keeps a bundle with no plugin under 260 kB, gzipped", async () => {
  withFiles({ "hello.js": 'import { createEngine } from "djsx"; console.log(createEngine().renderString("Hi"));' });
  await script(
    ESBUILD({ entryPoints: ["hello.js"], format: "esm", minify: true, outfile: "out/small.mjs", plugins: [] }),
  );
  expect(gzipSync(readFileSync(join(folder, "out/small.mjs"))).length).toBeLessThan(260_000);
});

it("has types for $onComponent", async () => {
  withFiles({
    "typed.client.ts":
      'import "djsx/client";\n$onComponent<{ n: number }>(({ n }, { signal }) => n.at(signal.aborted));',
  });
  const checked = node([
    "node_modules/typescript/bin/tsc",
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "typed.client.ts",
  ]);
  await expect(checked).rejects.toThrow(/failed:\n[^\n]*'at' does not exist on type 'number'.\n$/);
});

it.each([
  ["beside the compiled module", "compiled/card.html"],
  ["beside the source", "source/card.html"],
])("finds a file %s, with source maps on", async (_, path) => {
  withFiles({
    [path]: "found",
    "source/card.ts": `import { createEngine, defineComponent } from "djsx"; import { h } from "preact";
      console.log(createEngine().render(h(defineComponent({ templateFile: "card.html" }), null)));`,
  });
  await script(
    ESBUILD({ entryPoints: ["source/card.ts"], bundle: false, sourcemap: true, outdir: "compiled", plugins: [] }),
  );
  expect(await node(["--enable-source-maps", "compiled/card.js"])).toBe("found\n");
});

it("runs the worker example in workerd", async () => {
  cpSync(join(ROOT, "examples/worker"), join(folder, "worker"), { recursive: true });
  await node(["build.js"], join(folder, "worker"));
  const worker = new Miniflare({
    cf: false,
    modules: [
      { type: "ESModule", path: "worker.js", contents: readFileSync(join(folder, "worker/dist/worker.js"), "utf8") },
    ],
    compatibilityDate: "2026-04-01",
    compatibilityFlags: ["nodejs_compat"],
  });
  onTestFinished(() => worker.dispose());
  const response = await worker.dispatchFetch("http://localhost/?name=Ann");
  const html = await response.text();
  expect(html).toMatch(/<style>.*Hello, Ann.*Asking….*<template><ul.*Oslo: 4°/s);
  const logo = await worker.dispatchFetch(`http://localhost${/\/djsx\/sun\.\w+\.svg/.exec(html)[0]}`);
  expect([logo.headers.get("content-type"), await logo.text()]).toEqual([
    expect.stringContaining("svg"),
    expect.stringContaining("<circle"),
  ]);
});

describeInBrowser("under Vite's development server", (open) => {
  it("reloads the open page for each kind of edit, and shows a mistake at its line", async () => {
    const page = (more) =>
      `<html><head></head><body>{% component "banner" / %}{% component "clock" / %}{% component "own" / %}\n${more}</body></html>`;
    const own = (text) => `export const Own = () => <b>${text}</b>;`;
    withFiles({
      ...CLIENT,
      "templates/dev.html": page("<i>one</i>"),
      "src/own.tsx": own("first"),
      "src/app.ts": `import { createAdapter } from "djsx/node"; import engine from "../djsx.config.js"; import { Own } from "./own.js";
        await engine.discover();
        engine.register("own", Own);
        const djsx = createAdapter(engine, { onError() {} });
        export const listener = djsx.listener((_, response) => djsx.renderTemplate(response, "dev.html", { fail() { throw new Error("at run time"); } }));`,
      "dev.js": `import { createServer } from "node:http"; import * as vite from "vite"; import djsx from "djsx/vite";
        const http = createServer();
        const server = await vite.createServer({ plugins: [djsx()], logLevel: "silent", appType: "custom", server: { middlewareMode: true, hmr: { server: http } } });
        http.on("request", (request, response) =>
          server.middlewares(request, response, async () => (await server.ssrLoadModule("/src/app.ts")).listener(request, response)));
        http.listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + http.address().port));`,
    });
    const child = spawn(process.execPath, ["dev.js"], {
      cwd: folder,
      env: { PATH: process.env.PATH },
      stdio: ["ignore", "pipe", "inherit"],
    });
    onTestFinished(() => void child.kill());
    const { page: tab } = await open(String((await once(child.stdout, "data"))[0]).trim());
    const shown = (read) => expect.poll(() => read().catch(() => undefined), { timeout: 15_000 });
    const text = () => shown(() => tab.locator("body").innerText({ timeout: 1000 }));
    const overlay = () =>
      shown(() =>
        tab.evaluate(
          () => document.querySelector("vite-error-overlay").shadowRoot.querySelector(".window").textContent,
        ),
      );
    const edit = async (files) => {
      // An edit before the page has connected would not reach it.
      await tab.waitForLoadState("networkidle");
      writeFiles(folder, files);
    };
    await text().toMatch(/^Banner\s+from npmfirst one$/);

    await edit({ "templates/dev.html": page("<i>two</i>") });
    await text().toContain("two");
    await edit({ "src/components/banner/style.css": "h1 { color: blue }" });
    await shown(() => styleOf(tab, "h1", "color")).toEqual(["rgb(0, 0, 255)"]);
    await edit({
      "src/components/banner/banner.tsx": APP["src/components/banner/banner.tsx"].replace(">Banner<", ">Edited<"),
    });
    await text().toContain("Edited");
    await edit({ "src/own.tsx": own("second") });
    await text().toContain("second");
    await edit({
      "src/components/clock/clock.client.ts": CLIENT["src/components/clock/clock.client.ts"].replace(
        "= mark",
        "= mark + 1",
      ),
    });
    await text().toContain("from npm1");

    await edit({ "templates/dev.html": page("{% iff %}") });
    await overlay().toMatch(/iff.*dev\.html:2:\d/s);
    await edit({ "templates/dev.html": page("\n{{ fail }}") });
    await overlay().toMatch(/at run time.*dev\.html:3:\d/s);
    await edit({ "templates/dev.html": page("mended") });
    await text().toContain("mended");
  }, 180_000);
});
