import { rmSync } from "node:fs";
import { join } from "node:path";
import { createEngine, defineComponent } from "djsx";
import { afterAll, beforeAll, expect, it } from "vitest";
import { callbackBinding } from "../../src/build/client-modules.js";
import { HOST } from "../../src/engine/index.js";
import { describeInBrowser } from "../support/browser.js";
import { temporaryFolder, writeFiles } from "../support/project.js";
import { log, logOf, serve, strictPolicy } from "./site.js";

// What a client build gives, without the build.
const NAMES = ["card", "late", "slow"];
const script = (name) => `import "./shared.js"; ${log(`"${name}"`)}
  ${name === "slow" ? "await new Promise((resolve) => (window.goOn = resolve));" : ""}
  $onComponent((_, { els }) => { ${log(`"${name} " + els[0].textContent`)} }); ${callbackBinding(name)}`;
const outputs = {
  "shared.js": log('"shared"'),
  ...Object.fromEntries(NAMES.map((name) => [`${name}.js`, script(name)])),
};
const folder = temporaryFolder("modules");
let engine: ReturnType<typeof createEngine>;

beforeAll(() => {
  for (const name of NAMES) writeFiles(folder, { [`${name}.html`]: "<p>{{ text }}</p>", [`${name}.client.ts`]: "" });
  const resultOf = (name) => ({ url: `${name}.js`, scriptId: name, preloads: ["shared.js"] });
  const bundled = new Map(NAMES.map((name) => [join(folder, `${name}.client.ts`), resultOf(name)]));
  globalThis[HOST] = {
    bundled: (path) => bundled.get(path),
    outputs: new Map(Object.entries(outputs).map(([name, code]) => [name, () => Buffer.from(code)])),
  };
  engine = createEngine({ componentDirs: [folder] });
  engine.register("classic", defineComponent({ template: "", js: log('"classic"') }));
  engine.register("kept", defineComponent({ template: '{% component "card" text="kept" / %}', cache: { ttl: 60 } }));
});

afterAll(() => {
  globalThis[HOST] = undefined;
  rmSync(folder, { recursive: true });
});

const DEFERRED = '<script defer src="/deferred.js" {% csp_nonce_attr %}></script>';
const CARD = '{% component "card" text="a" / %}';
const page = (head, body) => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;
const pause = () => new Promise((resolve) => setImmediate(() => setImmediate(resolve, "")));
const streamed = async (source, context, options) =>
  new Response(await engine.renderStringStream(source, context, options));

it.each([
  ['<script type="importmap">{}</script>@<script type="module" src="/a.js"></script>', ""],
  ["<!-- <script defer> --><template><script defer></script></template><title><script defer></title>", "@"],
  ['<script src="/a.js" data-x="defer"></script>', "<div>@<SCRIPT DEFER src=/a.js></SCRIPT></div>"],
])("puts modules before the first deferred script: %s %s", async (head, body) => {
  const source = page(head, CARD + body).replace("@", "");
  const marked = (html) =>
    html
      .replace(/<link rel="modulepreload".*?<\/script>/, "@")
      .replace(/<p .*?<\/p>|<script>\(ASSET.*(?=<\/body>)/gs, "");
  expect(marked(engine.renderString(source))).toBe(page(head, body));
  expect(marked(await (await streamed(source)).text())).toBe(page(head, body));
});

it("keeps a cached component's module a module", async () => {
  const render = async () =>
    (await engine.renderStringAsync(page(DEFERRED, '{% component "kept" / %}'))).split("<body>")[0];
  const first = await render();
  expect([first, await render()]).toEqual([expect.stringContaining('type="module" src="/djsx/card.js"'), first]);
});

describeInBrowser("components' modules", (open) => {
  const visit = async (routes) =>
    open(await serve(engine, { "/deferred.js": log('"deferred"'), ...routes }, strictPolicy));

  it.each(["document", "simple", "prepend"])(
    "run before deferred scripts, and start their instances: %s",
    async (deps) => {
      const source = page(DEFERRED, `${CARD}{% component "classic" / %}{% component "card" text="b" / %}`);
      const { page: tab, problems } = await visit({ "/": (nonce) => engine.renderString(source, {}, { deps, nonce }) });
      expect(await logOf(tab, 6)).toEqual(["classic", "shared", "card", "deferred", "card a", "card b"]);
      expect(problems).toEqual([]);
    },
  );

  it.each([
    [DEFERRED, "", ["shared", "card", "deferred", "late"]],
    ["", DEFERRED, ["shared", "card", "late", "deferred"]],
  ])("in a stream, run before the deferred scripts that are not sent yet: %s|%s", async (head, end, order) => {
    const Later = defineComponent({
      getTemplateData: () => pause().then(() => ({})),
      template: '{% component "late" text="b" / %}',
    });
    const source = page(head, `${CARD}{% component "dynamic" is=later / %}${end}`);
    const headers = { "content-type": "text/html" };
    const { page: tab, problems } = await visit({
      "/": async (nonce) => new Response((await streamed(source, { later: () => Later }, { nonce })).body, { headers }),
    });
    expect(await logOf(tab, 6)).toEqual([...order, "card a", "late b"]);
    expect(problems).toEqual([]);
  });

  it.each(["htmx2", "htmx4"])("run once for a page and its fragments, and may wait first: %s", async (htmx) => {
    const head = `<meta name="htmx-config" content='{"includeIndicatorStyles":false}'><script src="/${htmx}.js" {% csp_nonce_attr %}></script>`;
    const fragment = '{% component "card" text="b" / %}{% component "slow" text="c" / %}';
    const { page: tab, requests } = await visit({
      "/": (nonce) =>
        engine.renderString(page(head, `${CARD}<button hx-get="/more" hx-swap="afterend">go</button>`), {}, { nonce }),
      "/more": () => engine.renderString(fragment, {}, { deps: "fragment" }),
    });
    await logOf(tab, 3);
    expect(await tab.locator("body script, body link").count()).toBe(0);
    await tab.click("button");
    await logOf(tab, 5);
    await tab.evaluate(() => window.goOn());
    await logOf(tab, 6);
    await tab.click("button");
    expect(await logOf(tab, 8)).toEqual(["shared", "card", "card a", "slow", "card b", "slow c", "card b", "slow c"]);
    expect(requests.filter((path) => /shared|card|slow/.test(path)).sort()).toEqual([
      "/djsx/card.js",
      "/djsx/shared.js",
      "/djsx/slow.js",
    ]);
  });
});
