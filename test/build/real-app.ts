// One app with all that a component may bring to a browser. It is run under each tool, and must look the same.
const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"></svg>`;

export const viteConfig = (options) => `
  import tailwind from "@tailwindcss/vite";
  import djsx from "djsx/vite";
  const virtual = {
    name: "virtual",
    resolveId: (id) => (id.startsWith("virtual:") ? "\\0" + id : undefined),
    load: (id) => ({ "\\0virtual:word": 'export default "made";', "\\0virtual:look.css": "u { top: 9px }" })[id],
  };
  export default {
    plugins: [tailwind(), djsx(${JSON.stringify(options)}), virtual],
    define: { VERSION: '"7"' },
    resolve: { alias: { "@lib": import.meta.dirname + "/lib" } },
    build: { outDir: "dist/vite", assetsInlineLimit: ${options.modules ? undefined : 0} },
  };`;

export const esbuildScript = (options) => `
  import djsx from "djsx/esbuild";
  import { build } from "esbuild";
  const virtual = { name: "virtual", setup({ onResolve, onLoad }) {
    onResolve({ filter: /^virtual:/ }, ({ path }) => ({ path, namespace: "virtual" }));
    onLoad({ filter: /word/, namespace: "virtual" }, () => ({ contents: 'export default "made";' }));
    onLoad({ filter: /look/, namespace: "virtual" }, () => ({ contents: "u { top: 9px }", loader: "css" }));
  } };
  await build({
    entryPoints: ["server.ts"], bundle: true, platform: "node", format: "esm", outdir: "dist/esbuild",
    define: { VERSION: '"7"' }, alias: { "@lib": "./lib" }, loader: { ".svg": "file" },
    plugins: [djsx(${JSON.stringify(options)}), virtual],
  });`;

export const REAL_APP = {
  ".gitignore": "dist\ncdn\nnode_modules\n",
  "tsconfig.json": '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "preact" } }',
  "djsx.config.ts": `
    import { createEngine } from "djsx";
    export default createEngine({
      dirs: [new URL("templates", import.meta.url)],
      componentDirs: [new URL("components", import.meta.url)],
      localeDirs: [new URL("locale", import.meta.url)],
      cotton: true,
      assetPrefix: process.env.ASSET_PREFIX ?? "/static/files/",
    });`,
  "app.ts": `
    import { createAdapter } from "djsx/hono";
    import { Hono } from "hono";
    import engine from "./djsx.config.js";
    import { motto } from "./motto.js";

    await engine.discover();
    const from = "'self' " + (process.env.ASSET_PREFIX ?? "");
    const policy = \`default-src 'none'; script-src 'nonce-abc' 'strict-dynamic'; style-src 'nonce-abc'; img-src \${from}; connect-src \${from}; worker-src 'self' blob:\`;
    const djsx = createAdapter(engine, { deps: "auto", perRequest: () => ({ nonce: "abc", language: "de" }) });
    const app = new Hono().use(djsx.middleware);
    app.get("/", (c) => {
      c.header("content-security-policy", policy);
      return djsx.renderTemplate(c, "page.html", { motto }, { stream: c.req.query("stream") !== undefined });
    });
    app.get("/mail", (c) => djsx.renderTemplate(c, "page.html", { motto }, { deps: "css" }));
    app.get("/motto", (c) => djsx.renderTemplate(c, "more.html"));
    app.post("/motto", async (c) => c.json(await c.req.parseBody()));
    export default app;`,
  "server.ts": `
    import { serve } from "@hono/node-server";
    import app from "./app.js";
    serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) => console.log(\`http://127.0.0.1:\${port}/\`));`,
  "motto.ts": 'export const motto = "first";',
  "locale/de/LC_MESSAGES/django.po": 'msgid "Hello"\nmsgstr "Hallo"\n',
  "templates/page.html": `{% load i18n static %}<!doctype html><html><head><link rel="icon" href="{% static 'card/logo.svg' %}">
    <script nonce="abc">window.log = []; addEventListener("securitypolicyviolation", (event) => log.push(event.blockedURI))</script></head>
    <body><h1>{{ motto }} {% translate "Hello" %}</h1>{% component "card" / %}{% component "badge" / %}<c-tip /><main></main></body></html>`,
  "templates/more.html": '{% component "more" / %}',
  "templates/cotton/tip.html": "<q>tip</q>",
  "templates/cotton/tip.scoped.css": "q { top: 1px; left: 1px } :global(h1) { left: 2px }",

  "components/card/card.html": `{% load static %}<p>card</p><s></s><img src="{% static 'card/my art/große.svg' %}">`,
  "components/card/card.css": `@import "../_theme/base.css";\n@import "paint/paint.css";\np { top: 2px; left: 2px }`,
  "components/card/card.client.ts": `
    import "djsx/client";
    import { count } from "@lib/store.js";
    import { shade } from "paint";
    import "./script.css";
    $onComponent((_: object, { els }) => log.push("card " + VERSION + " " + shade + " " + els.length));
    log.push("count " + count());`,
  // It loses against the component's own sheet.
  "components/card/script.css": "p { top: 99px; right: 3px }",
  "components/card/logo.svg": svg(1),
  "components/card/my art/große.svg": svg(2),
  "components/_theme/base.css": "p { background-image: url(./dot.svg); bottom: 1px }",
  "components/_theme/dot.svg": svg(3),
  "node_modules/paint/package.json": '{ "name": "paint", "version": "1.0.0", "main": "index.js" }',
  "node_modules/paint/index.js": 'exports.shade = "teal";',
  "node_modules/paint/paint.css": 's { display: block; background-image: image-set("./swatch.svg" 1x) }',
  "node_modules/paint/swatch.svg": svg(4),

  "components/badge/badge.tsx": `
    import word from "virtual:word";
    import "virtual:look.css";
    import "./plain.css";
    import look from "./look.module.css";
    import star from "./star.svg";
    export const Badge = () => <><b class={look.hot}>{word} {VERSION}</b><u></u><img src={star} /></>;`,
  "components/badge/plain.css": "b { left: 5px }",
  "components/badge/look.module.css": ".hot { top: 5px; background-image: url(./star.svg) }\n.cold { top: 0 }",
  "components/badge/star.svg": svg(5),

  "components/more/more.html": "<i>more</i>",
  "components/more/more.scoped.css": "i { top: 6px; background-image: url(../card/logo.svg) }",
  "components/more/more.client.ts": 'import { count } from "@lib/store.js"; log.push("more " + count());',
  "lib/store.ts": "let total = 0; export const count = () => ++total;",
};

/** What only ES modules can do. */
export const WITH_MODULES = {
  "components/more/more.client.ts": `
    import { count } from "@lib/store.js";
    const pin = await (await fetch(new URL("./pin.svg", import.meta.url))).text();
    const { lazy } = await import("./_lazy.js");
    // A browser starts no worker from another origin.
    const worker = import.meta.url.startsWith(origin) && new Worker(new URL("./_worker.ts", import.meta.url), { type: "module" });
    const said = worker ? await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data))) : "worker";
    log.push(["more", count(), pin.length, lazy, said].join(" "));`,
  "components/more/_lazy.ts": 'import "./lazy.css"; export const lazy = "lazy";',
  "components/more/lazy.css": "i { left: 7px }",
  "components/more/_worker.ts": 'postMessage("worker" as string);',
  "components/more/pin.svg": svg(6),
};

/** Classes in a template, in TSX and in a Cotton file, and `@apply` in scoped CSS. */
export const TAILWIND = {
  "templates/page.html": REAL_APP["templates/page.html"].replace("<h1>", '<h1 class="p-1">'),
  "components/badge/badge.tsx": REAL_APP["components/badge/badge.tsx"].replace("<u>", '<u class="p-2">'),
  "components/badge/plain.css":
    '@import "tailwindcss/theme";\n@import "tailwindcss/utilities" layer(utilities);\nb { left: 5px }',
  "templates/cotton/tip.html": '<q class="p-4">tip</q>',
  "templates/cotton/tip.scoped.css": `@reference "tailwindcss";\nq { @apply pl-3; }\n${REAL_APP["templates/cotton/tip.scoped.css"]}`,
};

/** The app's own test, beside a script that does not build. */
export const UNIT_TEST = {
  "components/broken/broken.html": "<p></p>",
  "components/broken/broken.client.ts": 'import "./missing.js";',
  "components/badge/badge.tsx": REAL_APP["components/badge/badge.tsx"].replace('star.svg"', 'star.svg?url"'),
  "components/plain/plain.html": "<p></p>",
  "components/plain/plain.css": "p {\n  color: #ff0000;\n}\n",
  "app.test.ts": `
    import { renderComponent } from "djsx/testing";
    import { expect, test } from "vitest";
    import app from "./app.js";
    import engine from "./djsx.config.js";

    test("the app serves all that its page names", async () => {
      const seen = new Set<string>();
      let all = "";
      const visit = async (url: string) => {
        if (seen.size === seen.add(url).size) return;
        const response = await app.request(url);
        expect([url, response.status]).toEqual([url, 200]);
        const text = await response.text();
        all += text;
        for (const [, name] of text.matchAll(/(?:src="|href="|(?:url|image-set)\\("?)((?!data:)[^"()]+\\.(?:css|js|svg))/g))
          await visit(new URL(name, new URL(url, "http://localhost")).pathname);
      };
      await visit("/");
      for (const width of [1, 2, 3, 4, 5]) expect(all).toContain('width="' + width + '"');
      const hot = /<b class="(.*?)"/.exec(all)[1];
      for (const text of ["made 7", "teal", "left:5px", "top:9px", "right:3px", "." + hot + "{"]) expect(all).toContain(text);
    });

    test("a plain sheet stays as it is, and a broken script fails only its own component", () => {
      expect(renderComponent("plain", {}, { engine }).css).toContain("p {\\n  color: #ff0000;");
      expect(() => renderComponent("broken", {}, { engine })).toThrow(/broken\\.client\\.ts.*missing\\.js/s);
    });`,
};

const script = (text) => `import "djsx/client"; $onComponent((_, { els }) => (els[0].textContent = ${text}));`;

/** What reaches an app from elsewhere: an installed kit, a linked folder, and files as text or as URLs. */
export const FROM_ELSEWHERE = {
  "../node_modules/acme/package.json": JSON.stringify({
    ...{ name: "acme", version: "1.0.0", type: "module", exports: "./index.js" },
    peerDependencies: { djsx: "*" },
  }),
  "../node_modules/acme/index.js": `
    import { defineComponent, defineKit } from "djsx";
    import "./kit.css";
    const box = defineComponent({ template: "<h2></h2>", jsFile: "box.client.js" });
    export default defineKit({ components: { box } });`,
  "../node_modules/acme/kit.css": "h2 { top: 1px }",
  "../node_modules/acme/box.client.js": `import { word } from "./word.js"; ${script("word")}`,
  "../node_modules/acme/word.js": 'export const word = "kit";',
  // Only the workspace's root lists the kit.
  "../package.json": '{ "workspaces": ["*"], "dependencies": { "acme": "1.0.0" } }',
  "djsx.config.ts": `import acme from "acme";${REAL_APP["djsx.config.ts"].replace("cotton:", "kits: { acme }, cotton:")}`,
  "../shared/linked.html": "<h3></h3>",
  "../shared/linked.scoped.css": "h3 { top: 2px }",
  "../shared/linked.client.ts": `import text from "./text.md?raw"; ${script("text")}`,
  "../shared/text.md": "Don't panic",
  "lib/tabs.tsx": 'import "./tabs.css"; export function Tabs() {} Tabs.Title = () => <h4>part</h4>;',
  "lib/tabs.css": "h4 { top: 3px }",
  "components/paper.tsx": `
    import { Tabs } from "../lib/tabs.js";
    import url from "./_print.css?url";
    export const Paper = () => <><Tabs.Title /><h5 data-sheet={url}>url</h5></>;`,
  "components/_print.css": "h5 { top: 4px }",
  "templates/page.html": `<!doctype html><head><link rel="icon" href="{% load static %}{% static 'card/logo.svg' %}"></head>
    <c-acme.box />{% component "linked" / %}{% component "paper" / %}`,
};
