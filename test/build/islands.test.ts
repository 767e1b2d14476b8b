import { spawn } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { installBuild, ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";
import { ISLANDS_APP } from "./islands-app.js";

const outer = temporaryFolder("islands");
const folder = join(outer, "Café app");
const VITE = join(ROOT, "node_modules/vite/bin/vite.js");

beforeAll(async () => {
  await installBuild(folder);
  writeFiles(folder, ISLANDS_APP);
});
afterAll(() => rmSync(outer, { recursive: true }));

function configureVite(modules) {
  const plugin = `djsx({ app: "./app.tsx", modules: ${modules} })`;
  writeFiles(folder, { "vite.config.js": `import djsx from "djsx/vite"; export default { plugins: [${plugin}] };` });
}

const BUILDS = {
  vite(modules) {
    configureVite(modules);
    return run(process.execPath, [VITE, "build", "--ssr", "server.ts"], folder, 200_000);
  },
  esbuild(modules, preact = "preact") {
    const options = `entryPoints: ["server.ts"], bundle: true, platform: "node", format: "esm", outdir: "dist"`;
    writeFiles(folder, {
      "build.js": `import djsx from "djsx/esbuild"; import { build } from "esbuild";
await build({ ${options}, alias: { preact: "${preact}" }, plugins: [djsx({ modules: ${modules} })] });`,
    });
    return run(process.execPath, ["build.js"], folder, 200_000);
  },
};

/** Starts a server that prints its URL. */
function start(args, cwd = folder) {
  const child = spawn(process.execPath, args, { cwd, env: { PATH: process.env.PATH, NO_COLOR: "1", PORT: "0" } });
  onTestFinished(() => void child.kill());
  return new Promise((resolve, reject) => {
    let said = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk) => {
        said += chunk;
        const [url] = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(said) ?? [];
        if (url !== undefined) resolve(url);
      });
    child.on("exit", () => reject(new Error(said)));
  });
}

function change(path, from, to) {
  const text = readFileSync(join(folder, path), "utf8");
  writeFiles(folder, { [path]: text.replace(from, to) });
  onTestFinished(() => writeFiles(folder, { [path]: text }));
}

const hydrated = (page, count) =>
  page.waitForFunction((all) => document.querySelectorAll("[hydrated]").length === all, count, { timeout: 60_000 });

describeInBrowser("an app's islands", (open) => {
  async function expectWorking(url) {
    const { page, problems } = await open(url);
    await hydrated(page, 3);
    await page.click("button");
    await page.click("b");
    await expect.poll(() => page.textContent("p")).toBe("2add5");
    expect([await page.$eval("button", (button) => getComputedStyle(button).top), problems]).toEqual(["7px", []]);
    return page;
  }

  it.each([
    ["vite", true, "preact"],
    ["esbuild", false, "preact10"],
  ])("work in a build by %s (modules: %s, %s)", async (bundler, modules, preact) => {
    await BUILDS[bundler](modules, preact);
    const url = await start([join(folder, "dist/server.js")], outer);
    await expectWorking(url);
    // The manifest names each file that the page would need as a fragment.
    const named = (await (await fetch(url)).text()).match(/(?<="\/djsx\/)[^"]+\.(?:js|css)(?=")/g);
    await run(process.execPath, ["node_modules/djsx/dist/cli/main.js", "collect", `../${bundler}`], folder);
    expect(named.filter((name) => name.startsWith("total.")).length).toBeGreaterThan(1);
    expect(readdirSync(join(outer, bundler))).toEqual(expect.arrayContaining(named));
  });

  it("work under vite, and show an edit or a wrong import", async () => {
    configureVite(false);
    const page = await expectWorking(await start([VITE, "--host", "127.0.0.1", "--port", "0"]));
    change("components/adder/adder.island.tsx", ">add<", ">plus<");
    await page.waitForSelector('[hydrated] > button:text("plus")');
    change("store.ts", /^/, 'import "node:os";');
    expect(await page.textContent("vite-error-overlay .message")).toContain(".island.tsx > store.ts > node:os.");
  });

  it("include Headless UI in the example, around an htmx button", async () => {
    const example = join(folder, "_example");
    cpSync(join(ROOT, "examples/islands"), example, { recursive: true });
    onTestFinished(() => rmSync(example, { recursive: true }));
    await run(process.execPath, [VITE, "build", "--ssr", "server.ts"], example, 200_000);
    const { page, problems } = await open(await start(["dist/server.js"], example));
    await hydrated(page, 2);
    const opener = page.getByRole("button", { name: "Cancel", exact: true }).last();
    await opener.click();
    await page.getByRole("textbox").fill("too blue");
    await page.keyboard.press("Escape");
    await page.getByRole("textbox").waitFor({ state: "hidden" });
    await opener.click();
    await page.getByRole("button", { name: "Cancel the order" }).click();
    await expect.poll(() => page.textContent("#status-1")).toBe("Cancelled: too blue");
    expect([await page.textContent("#status-0"), problems]).toEqual(["Open", []]);
  });
});

it("renders islands in Vitest", async () => {
  configureVite(false);
  expect(await run(join(ROOT, "node_modules/.bin/vitest"), ["run"], folder, 200_000)).toContain("1 passed");
});

describe.each(["vite", "esbuild"])("a build by %s", (bundler) => {
  it.each([
    ["node:os", "EOL"],
    ["djsx", "safe"],
  ])("fails for an island that imports %s, with the chain", async (name, member) => {
    change("store.ts", /^/, 'export * from "./server-only.js";');
    writeFiles(folder, { "server-only.ts": `import { ${member} } from "${name}"; console.assert(${member});` });
    await expect(BUILDS[bundler](false)).rejects.toThrow(`.island.tsx > store.ts > server-only.ts > ${name}.`);
  });
});
