// Each release is a process of its own, as one process serves the files of all components that it has defined.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { djsx, withPackages } from "../cli/djsx.js";
import { folderWith } from "../engine/folders.js";
import { describeInBrowser } from "../support/browser.js";
import { ROOT } from "../support/project.js";
import { strictPolicy } from "./site.js";

const MANUAL = readFileSync(join(ROOT, "docs/projects.md"), "utf8");
const RECIPE = /title="server.tsx \(for deploys\)"\n(.*?)```/s.exec(MANUAL)[1];
const NAMES = ["a", "b", "c", "d", "e", "f"];

/** Each file of a release holds its number, which its HTML also has as the title. */
function filesOf(release, recipe) {
  const components = NAMES.flatMap((name) => [
    [
      `components/${name}/${name}.html`,
      `<p class="${name}" title="${release}"><img src="{% static '${name}/dot.svg' %}"></p>`,
    ],
    [`components/${name}/${name}.css`, `.${name}[title="${release}"] { top: ${release}px }`],
    [`components/${name}/${name}.js`, `$onComponent((_, { els }) => { els[0].dataset.started = ${release}; });`],
    [`components/${name}/dot.svg`, `<svg xmlns="http://www.w3.org/2000/svg" width="${release}" height="1"/>`],
  ]);
  return {
    ...Object.fromEntries(components.map(([path, text]) => [path, text.replace("<p", "{% load static %}<p")])),
    "components/_page.css": `h1[title="${release}"] { top: ${release}px }`,
    "components/_page.js": `window.release = ${release};`,
    "djsx.config.js": `
      import { createEngine, defineComponent } from "djsx";
      const engine = createEngine({ componentDirs: ["components"] });
      engine.register("heading", defineComponent({
        template: '<h1 title="${release}"></h1>',
        media: { css: "_page.css", js: "_page.js" },
        js: "$onComponent((_, { els }) => { els[0].dataset.started = window.release; });",
      }));
      export default engine;`,
    "server.js": `
      import { createAdapter } from "djsx/express";
      import express from "express";
      import engine from "./djsx.config.js";
      const app = express();
      app.use(createAdapter(engine).middleware);
      ${recipe}
      app.get("/", (_, response) => {
        const page = '<head></head><body>{% component "heading" / %}</body>';
        response.set("content-security-policy", ${JSON.stringify(strictPolicy(release))});
        response.send(engine.renderString(page, {}, { nonce: "${release}" }));
      });
      app.get("/part/:name", ({ params }, response) =>
        response.send(engine.renderString('{% component "dynamic" is=name / %}', params, { deps: "fragment" })));
      const server = app.listen(0, "127.0.0.1", () => console.log(server.address().port));`,
  };
}

/** Gives the release's port. With a shared folder, it follows the manual. */
async function start(release, shared) {
  const recipe = shared ? RECIPE.replace('"/srv/site/assets"', JSON.stringify(shared)) : "";
  const folder = withPackages(folderWith(filesOf(release, recipe)));
  symlinkSync(join(ROOT, "node_modules/express"), join(folder, "node_modules/express"));
  if (shared) expect(await djsx(folder, `collect ${shared}`)).toMatchObject({ code: 0, err: "" });
  const server = spawn(process.execPath, ["server.js"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void server.kill());
  return Number((await once(server.stdout, "data"))[0]);
}

/** Two releases behind a proxy that gives each request to the next in turn. `missed` has each 404's path. */
async function deploy(shared = undefined) {
  const ports = await Promise.all([start(1, shared), start(2, shared)]);
  const missed = [];
  let turn = 0;
  const proxy = createServer(({ url: path, headers }, response) => {
    request({ host: "127.0.0.1", port: ports[turn++ % 2], path, headers }, (answer) => {
      if (answer.statusCode === 404 && path.startsWith("/djsx/")) missed.push(path);
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    })
      .on("error", () => response.destroy())
      .end();
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close().closeAllConnections());
  return { url: `http://127.0.0.1:${proxy.address().port}`, missed };
}

/** Gives the release of each element, once all are styled and started by that release's files. */
async function browse(page) {
  const statesOf = () =>
    page.$$eval("h1, p", (all) => all.map((el) => [el.title, getComputedStyle(el).top, el.dataset.started].join()));
  for (const [index, name] of NAMES.entries()) {
    // Two in a row come from both releases. Their order varies, so that their files do not always meet the right one.
    await page.evaluate(
      async ([path, isReversed]) => {
        const both = [await (await fetch(path)).text(), await (await fetch(path)).text()];
        document.body.insertAdjacentHTML("beforeend", (isReversed ? both.reverse() : both).join(""));
      },
      [`/part/${name}`, index % 2 === 1],
    );
    const faulty = async () => (await statesOf()).filter((state) => !/^(\d),\1px,\1$/.test(state));
    await expect.poll(faulty, { timeout: 20_000 }).toEqual([]);
  }
  return (await statesOf()).map((state) => state[0]);
}

describeInBrowser("two releases behind a round-robin proxy", (open) => {
  it("leave no page or fragment unstyled, as the loader tries again", async () => {
    const { url, missed } = await deploy();
    const { page, problems } = await open(url);
    const releases = await browse(page);
    expect([releases.length, new Set(releases).size]).toEqual([13, 2]);
    expect(missed.filter((path) => path.includes("_page"))).not.toEqual([]);
    expect(missed.filter((path) => /\/[a-f]\.\w+\.(css|js)/.test(path))).not.toEqual([]);
    expect(problems.filter((text) => text.startsWith("djsx"))).toEqual([]);
  }, 120_000);

  it("miss no file at all with the manual's shared folder", async () => {
    const { url, missed } = await deploy(folderWith({}));
    const { page, problems } = await open(url);
    const releases = await browse(page);
    expect([releases.length, new Set(releases).size]).toEqual([13, 2]);
    const widths = () => page.$$eval("img", (all) => all.map((image) => String(image.naturalWidth)));
    await expect.poll(widths).toEqual(releases.slice(1));
    expect([missed, problems]).toEqual([[], []]);
  }, 120_000);
});
