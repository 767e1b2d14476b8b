// examples/kit as its author and its users meet it: built, packed, installed with npm, and linked by pnpm.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { runIn } from "../cli/djsx.js";
import { describeInBrowser } from "../support/browser.js";
import { installTarball } from "../support/package.js";
import { ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";

const outer = temporaryFolder("kit");
const [app, workspace] = [join(outer, "npm app"), join(outer, "workspace")];
const [source, site, linked] = [join(app, "source"), join(workspace, "site"), join(workspace, "acme")];
const { devDependencies: versions } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const LONG = 480_000;

const APP = {
  "djsx.config.js": `import acme from "acme-ui"; import { createEngine, defineComponent } from "djsx";
    const Button = defineComponent({ template: '<c-acme.button data-mine>{% slot "default" / %}</c-acme.button>' });
    export default createEngine({
      kits: { acme }, overrides: { "acme/button": Button }, cotton: true, autoescape: false,
      dirs: [new URL("templates", import.meta.url)], localeDirs: [new URL("locale", import.meta.url)],
    });`,
  "templates/page.html": `{% extends "acme/base.html" %}
    {% block head %}<style>
      @layer theme, base, acme, components, utilities;
      :root { --acme-accent: rgb(1, 2, 3) }
      button { border-radius: 0 }
      @layer base { article { padding: 0 } }
      @layer utilities { article { border-radius: 1px } }
    </style>{% endblock %}
    {% block content %}<c-acme.notice>Hallo</c-acme.notice>
    <c-acme.card :title="title" :cents="2450" is_new>Sechs Tassen</c-acme.card>{{ badge }}{% endblock %}`,
  "locale/de/LC_MESSAGES/django.po": 'msgid "Close"\nmsgstr "Zu"\n',
  "server.js": `import { createServer } from "node:http"; import { createAdapter } from "djsx/node"; import { h } from "preact";
    import { Badge } from "acme-ui"; import engine from "./djsx.config.js";
    const djsx = createAdapter(engine);
    const context = { title: "<Kanne>", badge: h(Badge) };
    const listener = djsx.listener((_, response) => djsx.renderTemplate(response, "page.html", context, { language: "de" }));
    const server = createServer(listener).listen(0, "127.0.0.1", () => console.log(server.address().port));`,
  "vite.config.js": 'import djsx from "djsx/vite"; export default { logLevel: "warn", plugins: [djsx()] };',
  "esbuild.js": `import { build } from "esbuild"; import djsx from "djsx/esbuild";
    await build({ entryPoints: ["server.js"], bundle: true, platform: "node", format: "esm", outdir: "out", plugins: [djsx()] });`,
};

const node = (cwd, ...args) => run(process.execPath, args, cwd, LONG);
const pnpm = (...args) =>
  node(workspace, join(ROOT, "node_modules/pnpm/bin/pnpm.cjs"), ...args, "--prefer-offline", "--no-frozen-lockfile");
const check = async (cwd, ...flags) => {
  const { out, err } = await runIn(cwd, process.execPath, [
    join(app, "node_modules/.bin/djsx"),
    "check",
    "--json",
    ...flags,
  ]);
  expect(err).toBe("");
  return JSON.parse(out).problems.map(({ line, message }) => `${line ?? ""} ${message}`.trim());
};
const tarballIn = (folder, name) =>
  join(
    folder,
    readdirSync(folder).find((each) => each.startsWith(`${name}-`)),
  );

/** The two have different versions of Hono, an optional peer, so pnpm gives each its own djsx. */
function writeWorkspace(preactOfKit = versions.preact) {
  const djsx = `file:${tarballIn(app, "djsx")}`;
  const dependencies = {
    "acme-ui": "workspace:*",
    djsx,
    preact: versions.preact,
    vite: versions.vite,
    hono: versions.hono,
  };
  const manifest = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
  writeFiles(workspace, {
    "pnpm-workspace.yaml": `packages: [acme, site]\nstoreDir: ${JSON.stringify(join(outer, "store"))}\n`,
    "acme/package.json": JSON.stringify({ ...manifest, devDependencies: { djsx, preact: preactOfKit, hono: "4.0.0" } }),
    "site/package.json": JSON.stringify({ name: "site", type: "module", dependencies }),
  });
}

beforeAll(async () => {
  mkdirSync(app);
  await installTarball(app, ["preact", "vite", "vitest", "esbuild", "tsx", "typescript"]);
  cpSync(join(ROOT, "examples/kit"), source, { recursive: true });
  // This builds it with tsc, and checks it with its types.
  await run("npm", ["pack", "--pack-destination", app], source, LONG);
  await run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", tarballIn(app, "acme-ui")], app, LONG);
  cpSync(join(source, "dist"), join(linked, "dist"), { recursive: true });
  writeWorkspace();
  await pnpm("install");
  for (const folder of [app, site]) writeFiles(folder, APP);
}, 900_000);
afterAll(() => rmSync(outer, { recursive: true }));

async function serve(cwd, script) {
  const child = spawn(process.execPath, [script], { cwd, env: {}, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void child.kill());
  const [port] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  return `http://127.0.0.1:${Number(String(port))}/`;
}

/** A copy of the bundle, far from any package. */
async function built(cwd, output, ...args) {
  await node(cwd, ...args);
  const alone = temporaryFolder("bundle");
  onTestFinished(() => rmSync(alone, { recursive: true }));
  cpSync(join(cwd, output), alone, { recursive: true });
  writeFiles(alone, { "package.json": '{ "type": "module" }' });
  return alone;
}

const withVite = (cwd) => built(cwd, "dist", "node_modules/vite/bin/vite.js", "build", "--ssr", "server.js");

function readPage() {
  const style = (selector) => getComputedStyle(document.querySelector(selector));
  return {
    // biome-ignore lint/performance/useDomNodeTextContent: The scripts in the body are no part of what is shown.
    text: document.body.innerText.replace(/\s+/g, " ").trim(),
    logo: [document.images[0].naturalWidth, document.images[0].getAttribute("src")],
    icon: style("aside").backgroundImage.replace(location.origin, ""),
    overridden: document.querySelectorAll("button.acme-button[data-mine]").length,
    themed: [style("button").backgroundColor, style("button").borderRadius, style("article").borderRadius],
    scoped: style("article").paddingTop,
  };
}

describeInBrowser("the example kit", (open) => {
  const urls = new Set();
  test.each([
    ["npm, from source", async () => app],
    ["npm, from a Vite build", () => withVite(app)],
    ["npm, from an esbuild build", () => built(app, "out", "esbuild.js")],
    ["pnpm, from source", async () => site],
    ["pnpm, from a Vite build", () => withVite(site)],
  ])("gives the same page with %s", { timeout: LONG }, async (_, prepare) => {
    const { page, problems } = await open(await serve(await prepare(), "server.js"));
    const shown = await page.evaluate(readPage);
    expect(shown).toEqual({
      text: "Hallo Zu <Kanne> Neu Sechs Tassen 24,50 € In den Warenkorb Neu",
      logo: [32, expect.stringMatching(/^\/djsx\/logo\.\w+\.svg$/)],
      icon: expect.stringMatching(/^url\("\/djsx\/info\.\w+\.svg"\)$/),
      overridden: 2,
      themed: ["rgb(1, 2, 3)", "0px", "1px"],
      scoped: "16px",
    });
    expect(urls.add(shown.logo[1] + shown.icon).size).toBe(1);
    await page.click("aside button");
    await page.waitForSelector("aside", { state: "detached" });
    expect(problems).toEqual([]);
  });
});

test("an app checks the props, slots and filters of the installed kit", { timeout: LONG }, async () => {
  writeFiles(app, {
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "nodenext" }, "include": ["templates"] }',
    "templates/wrong.html": `{% load acme %}{{ 250|price }}{% component "acme/badge" label="a" / %}
      {% component "acme/card" title="a" cents="many" / %}
      <c-acme.badge lable="a" />
      {% component "acme/card" title="a" cents=1 %}{% fill "actions" data="slot" %}{{ slot.titel }}{% endfill %}{% endcomponent %}
      {{ "a"|price }}`,
  });
  onTestFinished(() => rmSync(join(app, "templates/wrong.html")));
  expect(await check(app, "--types")).toEqual(
    [/^2 .*'cents'/, /^3 .*'label'/, /^4 .*'title'/, /^5 .*'price'/].map((each) => expect.stringMatching(each)),
  );
});

test("the kit's check finds a file that its build has not copied", { timeout: LONG }, async () => {
  writeFiles(source, { "src/components/new.svg": "<svg />" });
  onTestFinished(() => rmSync(join(source, "src/components/new.svg")));
  expect(await check(source)).toEqual([
    expect.stringMatching(/^src\/components\/new.svg: .* put it in dist\/components/),
  ]);
});

test("Vitest renders it with no engine: as installed, from its source, and as tsup builds it", {
  timeout: LONG,
}, async () => {
  const entries = ["src/index.ts", "src/components/notice.client.ts"];
  await run(
    join(ROOT, "node_modules/.bin/tsup"),
    [...entries, "--format", "esm", "--minify", "-d", "tsup"],
    source,
    LONG,
  );
  cpSync(join(source, "src"), join(source, "tsup"), { recursive: true, filter: (path) => !/\.tsx?$/.test(path) });
  writeFiles(app, {
    "kit.test.js": `import { createTestEngine, renderComponent } from "djsx/testing"; import { expect, test } from "vitest";
      import * as installed from "acme-ui"; import * as source from "./source/src/index.js"; import * as tsup from "./source/tsup/index.js";
      test.each([installed, source, tsup])("kit %#", ({ Card, default: acme }) => {
        expect(renderComponent(Card, { title: "A", cents: 100 }, { language: "de" }).html).toContain("In den Warenkorb");
        expect(renderComponent("acme/notice", {}, { engine: createTestEngine({ kits: { acme } }) }).js).toContain("click");
      });`,
  });
  expect(await node(app, "node_modules/vitest/vitest.mjs", "run", "kit.test.js")).toMatch(/3 passed/);
});

test("pnpm's copies of one djsx work together, and two Preacts are named with a remedy that works", {
  timeout: LONG,
}, async () => {
  const copiesOf = (name) => [linked, site].map((folder) => realpathSync(join(folder, "node_modules", name)));
  writeFiles(linked, {
    "dist/hook.js": 'import { useId } from "preact/hooks"; export const Hook = () => useId() && "id";',
    "dist/safe.js": 'export { safe, Library, TemplateError } from "djsx";',
  });
  writeFiles(site, {
    "copies.js": `import * as own from "djsx"; import { h } from "preact"; import acme, { Badge } from "acme-ui";
      import { Hook } from "../acme/dist/hook.js"; import * as theirs from "../acme/dist/safe.js";
      const attempts = [
        () => own.createEngine({ kits: { acme } }).renderString("{{ a }}", { a: theirs.safe("<b>") }),
        () => own.createEngine({ builtins: [new theirs.Library()] }).renderString("loaded"),
        () => own.createEngine().render(h(Badge), { deps: "ignore" }),
        () => own.createEngine().render(h(Hook)),
      ];
      console.log(JSON.stringify(attempts.map((attempt) => { try { return attempt(); } catch (error) { return error.message; } })));`,
  });
  const outcomes = async () => JSON.parse(await node(site, "copies.js"));
  const working = ["<b>", "loaded", '<span class="acme-badge">New</span>', "id"];
  expect(new Set(copiesOf("djsx")).size).toBe(2);
  expect(await outcomes()).toEqual(working);

  buildSync({
    absWorkingDir: site,
    entryPoints: ["copies.js"],
    bundle: true,
    platform: "node",
    format: "esm",
    outfile: "bundle.js",
  });
  expect(JSON.parse(await node(site, "bundle.js"))[0]).toMatch(/bundle holds both.*leave packages out/);

  writeWorkspace(versions.preact10.replace(/.*@/, ""));
  await pnpm("install");
  for (const [index, message] of (await outcomes()).entries()) {
    const paths = [...copiesOf("preact"), ...(index < 3 ? copiesOf("djsx") : [])];
    for (const part of [...paths, "the same version of each in every package.json"]) expect(message).toContain(part);
  }

  writeWorkspace();
  await pnpm("install");
  expect(await outcomes()).toEqual(working);
});
