import { spawn } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, unlinkSync } from "node:fs";
import { get } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { runIn } from "../cli/djsx.js";
import { describeInBrowser } from "../support/browser.js";
import { installBuild, ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";
import { BROKEN, PLAIN, WITH_VITE } from "./projects.js";

const outer = temporaryFolder("preview");
const MAIN = join(outer, "node_modules/djsx/dist/cli/main.js");
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const SLOW = { timeout: 200_000 };
const children = [];

beforeAll(async () => {
  await installBuild(outer);
  // Only the projects that ask for Vite have it.
  unlinkSync(join(outer, "node_modules/vite"));
});
afterAll(() => {
  for (const child of children) child.kill();
  rmSync(outer, { recursive: true, maxRetries: 3 });
});

function project(name, files, hasVite = false) {
  const folder = join(outer, name);
  writeFiles(folder, { ...files, "node_modules/.keep": "" });
  if (!hasVite) return folder;
  symlinkSync(join(ROOT, "node_modules/vite"), join(folder, "node_modules/vite"));
  cpSync(join(outer, "node_modules/djsx"), join(folder, "node_modules/djsx"), { recursive: true });
  return folder;
}

const djsx = (folder, ...words) => runIn(folder, process.execPath, [MAIN, ...words]);

function start(cwd) {
  const child = spawn(process.execPath, [MAIN, "preview", "--port", "0"], { cwd, env: { PATH: process.env.PATH } });
  children.push(child);
  return new Promise((resolve, reject) => {
    let said = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk) => {
        said += chunk;
        const [url] = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec(said) ?? [];
        if (url !== undefined) resolve(url);
      });
    child.on("exit", () => reject(new Error(said)));
  });
}

/** Sends the path as it is, which `fetch` would not. */
function ask(url, path, headers = {}) {
  return new Promise((resolve, reject) =>
    get(url, { path, headers }, async (response) =>
      resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() }),
    ).on("error", reject),
  );
}

function save(folder, path, from, to) {
  const text = readFileSync(join(folder, path), "utf8");
  expect(text).toContain(from);
  writeFiles(folder, { [path]: text.replace(from, to) });
  onTestFinished(() => writeFiles(folder, { [path]: text }));
}

function add(folder, files) {
  writeFiles(folder, files);
  onTestFinished(() => {
    for (const path of Object.keys(files)) rmSync(join(folder, path));
  });
}

const frameOf = (page) => page.frameLocator("iframe");
const styleOf = (locator, name) => locator.evaluate((element, own) => getComputedStyle(element)[own], name);
const poll = (read) => expect.poll(read, { timeout: 30_000 });
const wordsOf = async (locator) => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());

async function expectOwnErrors(url) {
  await poll(async () => (await ask(url, "/")).text).toMatch(/torn\.tsx[\s\S]*/);
  await poll(async () => (await ask(url, "/frames/imports/Missing")).status).toBe(500);
  for (const [id, status, text] of [
    ["mixed/good", 200, "Fine indeed"],
    ["mixed/bad", 500, "mixed.html:3:"],
    ["syntax/Open", 500, "syntax.tsx"],
    ["throws/Throws", 500, "No &lt;b&gt;tea"],
    ["throws/Works", 200, "<p>Works</p>"],
    ["imports/Missing", 500, "gone.js"],
  ]) {
    expect(await ask(url, `/frames/${id}`), id).toEqual({ status, text: expect.stringContaining(text) });
    expect((await ask(url, `/examples/${id}`)).status, id).toBe(200);
  }
}

async function expectNoSecrets(url, paths) {
  for (const path of paths) {
    const { status, text } = await ask(url, path);
    expect(text, path).not.toContain("top secret");
    expect(status, path).toBeGreaterThanOrEqual(400);
  }
}

describeInBrowser("the gallery of an app without Vite", (open) => {
  let folder = "";
  let url = "";
  beforeAll(async () => {
    folder = project("Café app", PLAIN);
    url = await start(folder);
  });

  it("keeps the layout around a text that spells an html tag, and lets an example include another", async () => {
    const partials = `{% partialdef a %}<!-- <html> -->Inner{% endpartialdef %}
      {% partialdef b %}{% include "./odd.html#a" %}{% endpartialdef %}`;
    const own = project("odd", { ...PLAIN, "previews/odd.html": partials });
    expect((await ask(await start(own), "/frames/odd/b")).text).toMatch(/Shop of Ada.*Inner/s);
  });

  it("shows an example in its layout, with its CSS, script, source, props and slots", async () => {
    const { page, problems } = await open(url);
    expect(await wordsOf(page.locator("#list a"))).toEqual([
      "plain",
      "<img/src=x>",
      "page",
      "beside",
      "Three",
      "element",
      "stars",
    ]);
    expect(await wordsOf(page.locator("#without li"))).toEqual(["lonely"]);
    await page.getByRole("link", { name: "plain" }).click();
    const frame = frameOf(page);
    expect(await frame.locator(".card").innerText()).toMatch(/Crème\s+Sencha\s*Buy/);
    expect(page.url()).toBe(`${url}/examples/card/plain`);
    expect(await styleOf(frame.locator(".card"), "color")).toBe("rgb(0, 128, 0)");
    await poll(() => styleOf(frame.getByText("Shop of Ada"), "color")).toBe("rgb(0, 0, 255)");
    await poll(() => page.frames()[1].title()).toBe("card ran");
    expect(await page.locator("pre").innerText()).toBe(`{% component "card" title="Crème" tags=teas / %}`);
    expect(await wordsOf(page.locator("dl div, .chips li"))).toEqual(["title", "tags", "default", "footer"]);

    expect(await wordsOf(page.locator(".path"))).toEqual(["previews/card.html:1", "components/card/card.html"]);

    await page.getByRole("link", { name: "de", exact: true }).click();
    await page.getByRole("link", { name: "390" }).click();
    await frame.getByText("Kaufen").waitFor();
    expect(await frame.locator("body").evaluate(() => innerWidth)).toBe(390);
    expect(problems).toEqual([]);
  });

  it("reads props from types, schemas and templates, and shows source as text", async () => {
    const { page } = await open(`${url}/examples/shop/stars/Three`);
    const facts = () => wordsOf(page.locator("dl div, .chips li"));
    expect(await facts()).toEqual(["count required number How many.", `tone "gold" | "grey" = "gold"`]);
    expect(await page.locator("pre").innerText()).toBe(
      "const MANY = 3;\n\nexport const Three = () => <Stars count={MANY} />;",
    );
    await page.goto(`${url}/examples/price/beside`);
    expect(await facts()).toEqual(["cents required number In cents", `unit "EUR" | "USD" = "EUR"`, "note required"]);
    expect(await frameOf(page).locator("aside").innerText()).toBe("2.5 EUR each");
    await page.goto(`${url}/components/lonely`);
    expect(await facts()).toEqual(["reason string"]);
    await page.getByRole("link", { name: "<img/src=x>" }).click();
    expect(await page.locator("pre").innerText()).toBe(`</code><script>parent.name = "ran"</script>`);
    expect(await page.locator("h1").innerText()).toBe("card / <img/src=x>");
    expect((await ask(url, "/frames/page/page")).text).toMatch(
      /^<!doctype html><html lang="en"><head><\/head><body>A page/,
    );
    expect((await ask(url, "/frames/shop/stars/stars")).text).toContain(">★★<");
    expect((await ask(url, "/frames/shop/stars/element")).text).toContain(">★<");
  });

  it("is searched and walked by keyboard, and passes axe at both sizes", async () => {
    const { page } = await open(url);
    await page.keyboard.press("/");
    await page.keyboard.type("STARS thr");
    expect(await wordsOf(page.locator("#list a:visible"))).toEqual(["Three"]);
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await frameOf(page).getByText("★★★").waitFor();
    expect(await page.getByLabel("Search examples").inputValue()).toBe("STARS thr");
    expect(await wordsOf(page.locator("#list a:visible"))).toEqual(["Three"]);
    await poll(() => page.evaluate(() => document.activeElement.textContent)).toBe("Three");

    for (const [width, colorScheme, path] of [
      [390, "light", "/"],
      [390, "dark", "/examples/price/beside?width=1280"],
      [1280, "light", "/examples/shop/stars/Three"],
      [1280, "dark", "/components/lonely"],
    ]) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      await page.goto(url + path);
      await page.evaluate(AXE);
      const { violations } = await page.evaluate(() => axe.run({ iframes: false }));
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });

  it("shows each save at once", SLOW, async () => {
    const { page } = await open(`${url}/examples/shop/stars/Three`);
    const alone = await open(`${url}/frames/card/plain`);
    save(folder, "components/_sign.ts", "★", "+");
    await frameOf(page).getByText("+++").waitFor();
    save(folder, "previews/shop/stars.tsx", "MANY = 3", "MANY = ;");
    await frameOf(page).locator("#reason").getByText("stars.tsx").waitFor();
    writeFiles(folder, { "previews/shop/stars.tsx": PLAIN["previews/shop/stars.tsx"].replace("= 3", "= 4") });
    await frameOf(page).getByText("++++").waitFor();
    add(folder, { "more/lonely.html": `{% partialdef late %}{% component "lonely" / %}{% endpartialdef %}` });
    await page.getByRole("link", { name: "late" }).waitFor();
    expect((await ask(url, "/")).text).toContain("Every component has one");
    save(folder, "components/card/card.html", "<h1>", "<h1>New ");
    await alone.page.getByText("New Crème").waitFor();
    save(folder, "djsx.config.ts", "localeDirs", "localDirs");
    await page.getByText("Did you mean 'localeDirs'").first().waitFor();
    writeFiles(folder, { "djsx.config.ts": PLAIN["djsx.config.ts"] });
    await frameOf(page).getByText("++++").waitFor();
  });

  it("reloads more tabs than a browser has connections", SLOW, async () => {
    const context = await (await open("about:blank")).page.context().browser().newContext();
    for (let count = 0; count < 7; count++) await (await context.newPage()).goto(`${url}/frames/page/page`);
    await context.pages()[0].close();
    save(folder, "more/page.html", "of its own", "for each tab");
    for (const tab of context.pages()) await tab.getByText("for each tab").waitFor();
  });

  it("keeps each error to its example, and --check names them all", SLOW, async () => {
    expect(await djsx(folder, "preview", "--check")).toEqual({
      code: 0,
      out: "Components with no example: lonely\nNo problems in 7 examples.\n",
      err: "",
    });
    add(folder, BROKEN);
    await expectOwnErrors(url);
    const { code, out } = await djsx(folder, "preview", "--check");
    expect(out.match(/^\S.*/gm)).toEqual([
      "components/torn.tsx",
      "previews/imports.tsx#Missing",
      "previews/mixed.html#bad",
      "previews/mixed.html#german (in de)",
      "previews/syntax.tsx#Open",
      "previews/throws.tsx#Throws",
      "Components with no example: lonely",
      "6 problems in 15 examples.",
    ]);
    expect(code).toBe(1);
  });

  it("refuses other hosts, private files and a taken port", async () => {
    expect((await ask(url, "/", { host: "shop.example" })).status).toBe(403);
    expect((await ask(url, "/", { host: "localhost:1" })).status).toBe(200);
    symlinkSync(join(folder, "secret.css"), join(folder, "static/link.css"));
    await expectNoSecrets(url, [
      "/secret.css",
      "/static/..%2fsecret.css",
      "/static/../secret.css",
      "/static/.hidden.css",
      "/static/link.css",
      "/djsx.config.ts",
      "/frames/%",
      "/frames/..%2f..%2fsecret.css",
    ]);
    const { port } = new URL(url);
    expect(await djsx(folder, "preview", "--port", port)).toEqual({
      code: 1,
      out: "",
      err: `Port ${port} is already in use. Name another with --port, or use --port 0 for any free one.\n`,
    });
    expect((await djsx(folder, "preview", "--port", "http")).code).toBe(2);
  });
});

describeInBrowser("the gallery of an app with Vite", (open) => {
  let folder = "";
  let url = "";
  beforeAll(async () => {
    folder = project("with vite", WITH_VITE, true);
    url = await start(folder);
  }, 200_000);

  it("shows Tailwind, imported CSS, islands and saves", SLOW, async () => {
    const { page, problems } = await open(`${url}/examples/counter/Seven`);
    const [button, text] = [frameOf(page).getByRole("button"), frameOf(page).locator("p")];
    await button.click({ timeout: 100_000 });
    expect(await button.innerText()).toBe("8");
    expect(await styleOf(button, "color")).toBe("rgb(0, 128, 0)");
    expect(await Promise.all(["letterSpacing", "wordSpacing", "fontStyle"].map((name) => styleOf(text, name)))).toEqual(
      ["7px", "77px", "italic"],
    );
    expect(await text.evaluate(() => window.vendor)).toBe(true);
    expect(await wordsOf(page.locator("dl div"))).toEqual(["start required number"]);
    expect(problems).toEqual([]);
    save(folder, "previews/counter.tsx", "tracking-[7px]", "tracking-[9px]");
    await poll(() => styleOf(text, "letterSpacing").catch(String)).toBe("9px");
    save(folder, "components/counter.css", "128", "99");
    await poll(() => styleOf(button, "color").catch(String)).toBe("rgb(0, 99, 0)");
    await page.goto(`${url}/examples/tag/two`);
    save(folder, "previews/tag.html", "start=2", "start=20");
    await frameOf(page).getByText("20").waitFor();
  });

  it("keeps each error to its example", SLOW, async () => {
    add(folder, BROKEN);
    await expectOwnErrors(url);
    const { page } = await open(`${url}/examples/tag/two`);
    await poll(() =>
      frameOf(page)
        .getByRole("button")
        .click()
        .then(() => frameOf(page).getByRole("button").innerText()),
    ).not.toBe("2");
    expect(await frameOf(page).locator("vite-error-overlay").count()).toBe(0);
    const { code, out } = await djsx(folder, "preview", "--check");
    expect([code, out.trim().split("\n").at(-1)]).toEqual([1, "5 problems in 10 examples."]);
  });

  it("serves neither the server's source nor its routes", async () => {
    const paths = [
      "/engine.ts",
      "/engine.ts?raw",
      "/notes.html",
      "/notes.html?import&raw",
      `/@fs${encodeURI(folder)}/engine.ts`,
      `/@id/${encodeURI(folder)}/engine.ts`,
      "/@vite/../engine.ts",
      "/engine.ts#.css",
      "/orders",
    ];
    await expectNoSecrets(url, paths);
    expect((await ask(url, "/@vite/client", { host: "shop.example" })).status).toBe(403);
  });

  it("leaves nothing in a build or a catalogue", SLOW, async () => {
    add(folder, { "previews/text.html": `{% load i18n %}{% translate "Only in a preview" %}` });
    await run(process.execPath, ["node_modules/vite/bin/vite.js", "build", "--ssr", "server.ts"], folder, 200_000);
    const files = readdirSync(join(folder, "dist"), { recursive: true, withFileTypes: true }).filter((each) =>
      each.isFile(),
    );
    const built = files.map((file) => readFileSync(join(file.parentPath, file.name), "utf8")).join();
    expect(built).toContain("font-style:italic");
    expect(built.match(/Only in a preview|[:[]7?7px|start=2|_preview\/|Search examples/g)).toBeNull();
    expect(await run(process.execPath, ["dist/server.js"], folder)).toContain(">1</button>");

    const texts = project("texts", {
      "djsx.config.mjs": `export default { localeDirs: ["locale"] };`,
      "home.html": `{{ _("Home") }}`,
      "previews/a.html": `{{ _("Sample") }}`,
    });
    await djsx(texts, "messages", "--locale", "de");
    expect(readFileSync(join(texts, "locale/de/LC_MESSAGES/django.po"), "utf8").match(/Home|Sample/g)).toEqual([
      "Home",
    ]);
  });
});

describeInBrowser("the gallery of a kit", (open) => {
  it("shows its components under their own names, with client scripts", SLOW, async () => {
    const folder = project("kit", {}, true);
    cpSync(join(ROOT, "examples/kit"), folder, { recursive: true });
    const { page, problems } = await open(`${await start(folder)}/examples/notice/shipped?language=de`);
    await frameOf(page).getByAltText("Acme").waitFor();
    await frameOf(page).getByRole("button", { name: "Schließen" }).click();
    await frameOf(page).locator("aside").waitFor({ state: "detached" });
    expect(problems).toEqual([]);
    unlinkSync(join(folder, "node_modules/vite"));
    const { code, out } = await djsx(folder, "preview", "--check");
    expect(out).toMatch(/^src\/components\/notice\.client\.ts needs Vite.*\nNo problems in \d+ examples\.\n$/);
    expect(code).toBe(0);
  });
});

describe("djsx preview", () => {
  it.each([
    ["no examples", { "components/a.html": "A" }, "Found no examples. Looked in: previews."],
    [
      "a layout with no place for them",
      { "previews/_layout.html": "<html></html>", "previews/a.html": "A" },
      "needs a {% block content %}",
    ],
    [
      "previews that a build would take in",
      { "djsx.config.mjs": `export default { dirs: ["."] };`, "previews/a.html": "A" },
      "Move them out.",
    ],
  ])("fails its check for %s", async (name, files, message) => {
    const { code, out, err } = await djsx(project(name, files), "preview", "--check");
    expect([code, out + err]).toEqual([1, expect.stringContaining(message)]);
  });

  it("follows the edits of a CommonJS project that has no config", async () => {
    const { "components/stars.tsx": stars, "components/_sign.ts": sign, "previews/shop/stars.tsx": preview } = PLAIN;
    const folder = project("commonjs", {
      "package.json": "{}",
      "components/stars.tsx": stars,
      "components/_sign.ts": sign,
      "previews/shop/stars.tsx": preview,
    });
    const url = await start(folder);
    expect((await ask(url, "/frames/shop/stars/Three")).text).toContain(">★★★<");
    expect((await ask(url, "/")).text).toContain("Every component has one");
    save(folder, "components/_sign.ts", "★", "+");
    expect((await ask(url, "/frames/shop/stars/Three")).text).toContain(">+++<");
  });
});
