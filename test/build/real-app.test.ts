import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { installTarball } from "../support/package.js";
import { run, temporaryFolder, writeFiles } from "../support/project.js";
import { esbuildScript, FROM_ELSEWHERE, REAL_APP, TAILWIND, UNIT_TEST, viteConfig, WITH_MODULES } from "./real-app.js";

const outer = temporaryFolder("real");
const folder = join(outer, "Café app");
const VITE = "node_modules/vite/bin/vite.js";

beforeAll(async () => {
  mkdirSync(folder);
  const servers = ["hono", "@hono/node-server", "express", "fastify"];
  await installTarball(folder, [
    ...servers,
    "preact",
    "vite",
    "vitest",
    "esbuild",
    "tsx",
    "tailwindcss",
    "@tailwindcss/vite",
  ]);
}, 600_000);

afterAll(() => rmSync(outer, { recursive: true, force: true }));

function setUp(options, files = {}) {
  const all = { ...REAL_APP, ...(options.modules && WITH_MODULES), ...files };
  writeFiles(folder, {
    ...all,
    "esbuild.js": esbuildScript(options),
    "vite.config.js": viteConfig({ app: "./app.ts", ...options }),
  });
  onTestFinished(() => {
    for (const name of ["components", "templates", "dist", "cdn"])
      rmSync(join(folder, name), { recursive: true, force: true });
  });
}

/** Starts a server that prints its URL. */
function start(args, env = {}) {
  const child = spawn(process.execPath, args, { cwd: folder, env: { PATH: process.env.PATH, NO_COLOR: "1", ...env } });
  onTestFinished(() => void child.kill());
  return new Promise((resolve, reject) => {
    let said = "";
    const hear = (chunk) => {
      said += chunk;
      if (process.env.DJSX_VERBOSE) console.log(String(chunk));
      const [url] = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec(said) ?? [];
      if (url !== undefined) resolve(url);
    };
    child.stdout.on("data", hear);
    child.stderr.on("data", hear);
    child.on("exit", () => reject(new Error(said)));
  });
}

const node = (...args) => run(process.execPath, args, folder, 120_000);

/** A static server on an origin of its own, which knows only the folder `cdn`. */
async function startCdn() {
  const types = { ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const server = createServer(({ url }, response) => {
    const path = join(folder, "cdn", url.replace(/^\/files\/|[?#].*/g, ""));
    if (!existsSync(path)) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": types[extname(path)], "access-control-allow-origin": "*" });
    response.end(readFileSync(path));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/files/`;
}

const startVite = (env, ...args) => start([VITE, "--host", "127.0.0.1", "--port", "0", ...args], env);
const shown = (read) => expect.poll(() => read().catch(() => undefined), { timeout: 30_000 });
const styleOf = (page, selector, name) =>
  page.evaluate(([selector, name]) => getComputedStyle(document.querySelector(selector))[name], [selector, name]);

function edit(path, from, to) {
  const text = readFileSync(join(folder, path), "utf8");
  expect(text).toContain(from);
  writeFiles(folder, { [path]: text.replace(from, to) });
}

/** Loads a fragment as htmx does, twice. */
async function addFragments(page) {
  await page.evaluate(async () => {
    for (const _ of [1, 2]) {
      const html = await (await fetch("/motto", { headers: { "HX-Request": "true" } })).text();
      document.querySelector("main").append(document.createRange().createContextualFragment(html));
    }
  });
  await page.waitForFunction(() => log.some((line) => line.startsWith("more")));
}

/** Each element's offsets and the widths of its images, and what the scripts have said. */
function lookAt(page) {
  return page.evaluate(async () => {
    const widthOf = async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      return image.naturalWidth;
    };
    const lines = [];
    for (const element of document.querySelectorAll("h1,p,s,b,u,q,i,img")) {
      const { top, right, bottom, left, backgroundImage } = getComputedStyle(element);
      const image = element.src ?? /url\("(.*?)"\)/.exec(backgroundImage)?.[1];
      const parts = [element.localName, element.textContent, top, right, bottom, left, image && (await widthOf(image))];
      lines.push(parts.filter(Boolean).join(" ").replaceAll("auto", "-"));
    }
    return [...lines, ...log];
  });
}

async function expectTailwind(page) {
  const read = () => Promise.all(["h1", "u", "q"].map((selector) => styleOf(page, selector, "padding")));
  await shown(read).toEqual(["4px", "8px", "16px 16px 16px 12px"]);
}

const expected = (isModules) => [
  "h1 first Hallo - - - 2px",
  "p card 2px 3px 1px 2px 3",
  "s - - - - 4",
  "img - - - - 2",
  "b made 7 5px - - 5px 5",
  "u 9px - - -",
  "img - - - - 5",
  "q tip 1px - - 1px",
  ...Array(2).fill(`i more 6px - - ${isModules ? "7px" : "-"} 1`),
  "count 1",
  "card 7 teal 3",
  isModules ? "more 2 67 lazy worker" : "more 1",
];

describeInBrowser("a real app, from the tarball", (open) => {
  async function expectRightPage(url, isModules) {
    const tab = await open(url);
    await tab.page.waitForFunction(() => log.length > 1);
    await addFragments(tab.page);
    await shown(() => lookAt(tab.page)).toEqual(expected(isModules));
    expect(tab.problems).toEqual([]);
    return tab;
  }

  async function expectRightMail(url) {
    const { page, requests } = await open(`${url}/mail`);
    expect(await lookAt(page)).toEqual(expected().slice(0, 8));
    expect(requests.filter((path) => !path.endsWith(".svg"))).toEqual(["/mail"]);
  }

  it.each([true, false])(
    "follows each edit under vite, with modules: %s",
    async (modules) => {
      setUp({ modules });
      const url = await startVite({ ASSET_PREFIX: "http://127.0.0.1:9/files/" });
      const { page, problems } = await expectRightPage(url, modules);
      await expectRightMail(url);

      await page.evaluate(() => log.push("not reloaded"));
      for (const [path, from, to, selector, name, value] of [
        ["components/card/card.css", "left: 2px", "left: 12px", "p", "left", "12px"],
        ["components/card/card.css", "left: 12px", "", "p", "left", "auto"],
        ["components/_theme/base.css", "bottom: 1px", "bottom: 11px", "p", "bottom", "11px"],
        ["components/card/script.css", "right: 3px", "", "p", "right", "auto"],
        ["components/badge/plain.css", "b { left: 5px }", "", "b", "left", "auto"],
        ["components/badge/plain.css", "", "b { left: 15px }", "b", "left", "15px"],
        ["components/badge/look.module.css", "top: 5px", "top: 15px", "b", "top", "15px"],
        ["components/badge/look.module.css", ".cold { top: 0 }", "b { right: 4px }", "b", "right", "4px"],
        ["components/more/more.scoped.css", "top: 6px", "top: 16px", "i", "top", "16px"],
        ["templates/cotton/tip.scoped.css", REAL_APP["templates/cotton/tip.scoped.css"], "", "q", "top", "auto"],
        ["templates/cotton/tip.scoped.css", "", "q { top: 21px }", "q", "top", "21px"],
      ]) {
        edit(path, from, to);
        await shown(() => styleOf(page, selector, name)).toBe(value);
        expect([path, to, await page.evaluate(() => log.at(-1))]).toEqual([path, to, "not reloaded"]);
      }
      expect(problems).toEqual([]);

      const text = () =>
        page.evaluate(() => [...document.querySelectorAll("h1,b,q,main")].map((each) => each.textContent) + log);
      for (const [path, from, to, seen = to] of [
        ["motto.ts", "first", "second"],
        ["locale/de/LC_MESSAGES/django.po", "Hallo", "Servus"],
        ["components/badge/badge.tsx", "{word}", "third"],
        ["templates/cotton/tip.html", "tip", "fourth"],
        ["lib/store.ts", "= 0", "= 40", "count 41"],
        ["components/card/card.client.ts", '"card "', '"fifth "', "fifth 7"],
        ["djsx.config.ts", "cotton: true,", 'cotton: true, contextProcessors: [() => ({ extra: "sixth" })],', "second"],
        ["templates/page.html", "<main>", "<main>{{ extra }}", "sixth"],
      ]) {
        edit(path, from, to);
        await shown(text).toContain(seen);
      }
    },
    240_000,
  );

  it.each([true, false])(
    "serves what comes from elsewhere under vite, with modules: %s",
    async (modules) => {
      setUp({ modules }, FROM_ELSEWHERE);
      symlinkSync(join(outer, "shared"), join(folder, "components/linked"));
      symlinkSync(join(folder, "node_modules/djsx"), join(outer, "node_modules/djsx"));
      onTestFinished(() => {
        for (const name of ["package.json", "node_modules"]) rmSync(join(outer, name), { recursive: true });
      });
      const { page, problems } = await open(await startVite({}));
      const read = () =>
        page.$$eval("h2,h3,h4,h5", (all) => all.map((each) => `${each.textContent} ${getComputedStyle(each).top}`));
      await shown(read).toEqual(["kit 1px", "Don't panic 2px", "part 3px", "url auto"]);
      expect(problems).toEqual([]);
    },
    240_000,
  );

  it.each([
    ["vite", true],
    ["vite", false],
    ["esbuild", true],
    ["esbuild", false],
  ])(
    "looks the same after a build with %s, with modules: %s, also from a CDN",
    async (tool, modules) => {
      setUp({ modules }, tool === "vite" && modules ? TAILWIND : {});
      const build = () => node(...(tool === "vite" ? [VITE, "build", "--ssr", "server.ts"] : ["esbuild.js"]));
      await build();
      const url = await start([`dist/${tool}/server.js`]);
      const { page } = await expectRightPage(url, modules);
      if (tool === "vite" && modules) await expectTailwind(page);
      await expectRightPage(`${url}/?stream`, modules);
      await expectRightMail(url);
      if (tool === "esbuild" && !modules) return;

      const prefix = await startCdn();
      edit("djsx.config.ts", "/static/files/", prefix);
      edit("app.ts", 'process.env.ASSET_PREFIX ?? ""', JSON.stringify(prefix));
      await build();
      await node("node_modules/.bin/djsx", "collect", "cdn");
      const { requests } = await expectRightPage(await start([`dist/${tool}/server.js`]), modules);
      expect(requests.filter((path) => !path.startsWith("/files/"))).toEqual(["/", "/motto", "/motto"]);
    },
    240_000,
  );

  it("follows the files that a classic script or a module has only through the bundler", async () => {
    setUp(
      {},
      {
        "components/card/script.css": '@import "tailwindcss/theme";\n@import "tailwindcss/utilities";',
        "components/card/card.client.ts": `import "./script.css"; log.push(Object.keys(import.meta.glob("./_*.json")).join());
          new Worker(new URL("./_worker.ts", import.meta.url)).onmessage = ({ data }) => log.push(data);`,
        "components/card/_worker.ts": 'postMessage("first worker");',
        "components/badge/badge.tsx": 'import css from "./plain.css?inline"; export const Badge = () => <b>{css}</b>;',
      },
    );
    const { page } = await open(await startVite());
    const text = () => page.evaluate(() => log + document.body.textContent);
    await shown(text).toContain("first worker");
    edit("components/card/_worker.ts", "first", "second");
    await shown(text).toContain("second worker");
    edit("components/badge/plain.css", "5px", "55px");
    await shown(text).toContain("55px");
    writeFiles(folder, { "components/card/_new.json": "{}" });
    await shown(text).toContain("_new.json");
    edit("templates/page.html", "<h1>", '<h1 class="pt-11">');
    await shown(() => styleOf(page, "h1", "paddingTop")).toBe("44px");
  }, 240_000);

  it("shows Tailwind's new classes, and gets over each kind of mistake", async () => {
    setUp({ modules: true }, TAILWIND);
    const { page } = await open(await startVite());
    await expectTailwind(page);
    for (const [path, selector] of [
      ["templates/page.html", "h1"],
      ["templates/cotton/tip.html", "q"],
      ["components/badge/badge.tsx", "u"],
    ]) {
      edit(path, `<${selector} class="`, `<${selector} class="pb-${selector.length + path.length} `);
      await shown(() => styleOf(page, selector, "paddingBottom")).toBe(`${4 * (selector.length + path.length)}px`);
    }
    writeFiles(folder, { "components/fresh/fresh.html": '<em class="pt-9"></em>' });
    edit("templates/page.html", "<main>", '{% component "fresh" / %}<main>');
    await shown(() => styleOf(page, "em", "paddingTop")).toBe("36px");

    const overlay = () =>
      page.evaluate(() => document.querySelector("vite-error-overlay").shadowRoot.querySelector(".window").textContent);
    for (const [path, right, wrong, message] of [
      [
        "motto.ts",
        '"first";',
        '"first";\ninterface A {\n  b: 1;\n}\nthrow new Error("no database");',
        /no database.*motto\.ts:5:/s,
      ],
      ["app.ts", "export default app", "export { app }", /app\.ts: .*default export must be a Hono/],
      ["components/card/card.css", "paint/paint.css", "./gone.css", /card\.css:2: '\.\/gone\.css' cannot be found/],
      ["components/badge/badge.tsx", "<u ", "<<u ", /badge\.tsx:\d/],
      ["templates/cotton/tip.scoped.css", "pl-3", "pl-nothing", /tip\.scoped\.css: .*pl-nothing/],
    ]) {
      edit(path, right, wrong);
      await shown(overlay).toMatch(message);
      edit(path, wrong, right);
      await shown(() => page.locator("vite-error-overlay,.djsx-error").count()).toBe(0);
      await shown(() => styleOf(page, "q", "paddingLeft")).toBe("12px");
    }
  }, 240_000);
});

it.each([true, false])(
  "gives a test under Vitest the page and all its files, with modules: %s",
  async (modules) => {
    setUp({ modules }, UNIT_TEST);
    expect(await node("node_modules/vitest/vitest.mjs", "run")).toMatch(/Tests +2 passed/);
  },
  240_000,
);

it("serves each kind of app under vite, and leaves it its own URLs", async () => {
  setUp({ modules: true });
  const url = await startVite({}, "--base", "/built/");
  const post = async (path) =>
    (await fetch(url + path, { method: "POST", body: new URLSearchParams({ a: "é" }) })).text();
  expect(await post("/motto")).toBe('{"a":"é"}');
  const [, script] = /<script src="(.*?)"/.exec(await (await fetch(url)).text());
  expect([script, (await fetch(url + script)).status]).toEqual(["/built/@djsx/client.js", 200]);
  const apps = {
    express:
      'import express from "express"; export default express().use(express.urlencoded()).use((req, res) => res.send(["express", req.url, req.body?.a].join()));',
    fastify: `import fastify from "fastify"; const app = fastify(); app.addContentTypeParser("application/x-www-form-urlencoded", { parseAs: "string" }, async (_, text) => new URLSearchParams(text));
      export default app.register(async (inner) => inner.all("*", async (req) => ["fastify", req.url, req.body?.get("a")].join()));`,
    listener:
      'import { text } from "node:stream/consumers"; export default async (req, res) => res.end(["listener", req.url, new URLSearchParams(await text(req)).get("a")].join());',
    fetch:
      'export default { fetch: async (req) => new Response(["fetch", req.url.replace(/^.*?:\\d+/, ""), new URLSearchParams(await req.text()).get("a")].join()) };',
  };
  for (const [name, code] of Object.entries(apps)) {
    writeFiles(folder, { "app.ts": code });
    await shown(() => post("/people?x=1")).toBe(`${name},/people?x=1,é`);
    for (const path of ["/", "/built/motto", "/built/feed.xml"])
      expect(await (await fetch(url + path)).text()).toBe(`${name},${path},`);
  }
  writeFiles(folder, { "app.ts": 'export default () => new Response("Hi");' });
  await shown(() => post("/")).toContain("Export { fetch }");
  writeFiles(folder, { "vite.config.js": viteConfig({ app: "./ap.ts" }) });
  await expect(startVite()).rejects.toThrow(/'app' must name a module, but there is no .*ap\.ts/);
}, 240_000);
