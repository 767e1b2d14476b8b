import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { installBuild, temporaryFolder, writeFiles } from "../support/project.js";

const outer = temporaryFolder("client");
beforeAll(() => installBuild(outer), 120_000);
afterAll(() => rmSync(outer, { recursive: true, force: true }));

const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}"><!--${"x".repeat(5000)}--></svg>`;

const BUILDS = {
  vite: (options) => `
    import { build } from "vite"; import tailwind from "@tailwindcss/vite"; import djsx from "djsx/vite";
    const stamp = { name: "stamp", apply: "build", transform: (code) => ({ code: code.replace("BEFORE", "AFTER"), map: null }) };
    await build({ plugins: [tailwind(), djsx(${JSON.stringify(options)}), stamp], build: { ssr: "server.tsx", sourcemap: true } });`,
  esbuild: (options) => `
    import { readFileSync } from "node:fs"; import { build } from "esbuild"; import djsx from "djsx/esbuild";
    const stamp = { name: "stamp", setup: ({ onLoad }) =>
      onLoad({ filter: /(?:client\\.ts|plain\\.tsx)$/ }, ({ path }) => ({ contents: readFileSync(path, "utf8").replace("BEFORE", "AFTER"), loader: "tsx" })) };
    await build({ entryPoints: ["server.tsx"], bundle: true, minify: true, platform: "node", format: "esm", outdir: "dist", plugins: [djsx(${JSON.stringify(options)}), stamp] });`,
};

/** The server prints each page in `pages.tsx`, and all its files. */
const FILES = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "preact" } }',
  "djsx.config.ts": `import { createEngine } from "djsx";
    export default createEngine({ componentDirs: ["components"], encoding: "windows-1252", assetPrefix: process.env.PREFIX });`,
  "components/card/card.html": "<p>card</p>",
  "pages.tsx": `export const pages = { card: '{% component "card" / %}' };`,
  "server.tsx": `import engine from "./djsx.config.js"; import { pages } from "./pages.js";
    await engine.discover();
    const render = (page) => (typeof page === "string" ? engine.renderString(page) : engine.render(page));
    const html = Object.fromEntries(Object.entries(pages).map(([name, page]) => [name, render(page)]));
    const files = Object.fromEntries(engine.assets.list().map(({ name, body }) => [name, Buffer.from(body).toString()]));
    const lost = (JSON.stringify(html).match(/\\/(?:djsx|cdn)\\/[\\w.-]+/g) ?? []).filter((url) => !engine.assets.find(url));
    process.stdout.write(JSON.stringify({ html, files, lost }), () => process.exit());`,
};

let projects = 0;

function project(tool, files, options = {}) {
  const cwd = join(outer, `Mön App ${++projects}`);
  writeFiles(cwd, { ...FILES, "build.js": BUILDS[tool](options), ...files });
  const node = (args, env = {}) => {
    const settings = {
      cwd,
      encoding: "utf8",
      timeout: 100_000,
      env: { PATH: process.env.PATH, NO_COLOR: "1", ...env },
    };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, settings);
    return { status, stdout, said: stdout + stderr };
  };
  const passing = (args, env) => {
    const result = node(args, env);
    expect(result.status, result.said).toBe(0);
    return result;
  };
  const djsx = (args, env) => passing([join(outer, "node_modules/djsx/dist/cli/main.js"), ...args], env).said;
  return {
    cwd,
    build: () => passing(["build.js"]).said,
    failure: () => {
      const { status, said } = node(["build.js"]);
      expect(status, said).toBe(1);
      return said;
    },
    serve(env) {
      const { html, files, lost } = JSON.parse(passing(["dist/server.js"], env).stdout);
      expect(lost).toEqual([]);
      const linked = (page) =>
        [...html[page].matchAll(/stylesheet" href=".*?([^/"]+)"/g)].map(([, name]) => files[name]);
      return { html, files, linked };
    },
    djsx,
    collect(env) {
      djsx(["collect", "cdn"], env);
      const names = readdirSync(join(cwd, "cdn"));
      return Object.fromEntries(names.map((name) => [name, readFileSync(join(cwd, "cdn", name), "utf8")]));
    },
  };
}

const SCRIPTS = {
  "store.ts": "export const store = { secret: [] as string[] };",
  "big.ts": 'export const big = "loaded late";',
  "components/card/pin.svg": svg(1),
  "components/card/card.client.ts": `import { store } from "../../store.js"; import pin from "./pin.svg";
    $onComponent(() => store.secret.push("BEFORE", pin));`,
  "components/other.html": "<p>other</p>",
  "components/other.client.ts": `import { store } from "../store.js";
    onclick = async () => store.secret.push((await import("../big.js")).big);`,
  "components/kit.html": "<p>kit</p>",
  "components/kit.client.js": 'import { store } from "../store.js"; store.secret.push("compiled");',
};

const rule = (name) => `.${name}-rule { top: 1px }`;
const STYLED = {
  ...Object.fromEntries(
    ["plain", "default", "class", "parent", "helper", "inline", "lost"].map((name) => [`ui/${name}.css`, rule(name)]),
  ),
  "ui/plain.tsx":
    'import "./plain.css"; import logo from "./logo.svg"; export const Plain = () => <img alt="BEFORE" src={logo} />;',
  "ui/logo.svg": svg(2),
  "ui/default.tsx": 'import "./default.css"; export default () => <b />;',
  "ui/class.tsx":
    'import "./class.css"; import { Component } from "preact"; export class Old extends Component { render() { return <b />; } }',
  "ui/parent.ts":
    'import "./parent.css"; import { defineComponent } from "djsx"; export const Parent = defineComponent({ template: "<b></b>" });',
  "ui/helper.tsx": 'import "./helper.css"; export const row = () => <b />;',
  "ui/one/look.module.css": ".hot { top: 2px }",
  "ui/two/look.module.css": '.hot { composes: hot from "../one/look.module.css"; left: 2px }',
  "components/shell.tsx": `import { defineComponent } from "djsx";
    import { Plain } from "../ui/plain.js"; import Default from "../ui/default.js"; import { Old } from "../ui/class.js";
    import { Parent } from "../ui/parent.js"; import { row } from "../ui/helper.js";
    import one from "../ui/one/look.module.css"; import two from "../ui/two/look.module.css";
    setInterval(() => {}, 1000);
    (function retry() { setTimeout(retry, 5); })();
    await new Promise((resolve) => setTimeout(resolve, 20));
    const Child = defineComponent({ extends: Parent });
    const parts = { plain: <Plain />, default: <Default />, class: <Old />, parent: <Child /> };
    export const Shell = defineComponent({ render: ({ part }) => <p id={one.hot} class={two.hot}>{row()}{parts[part]}</p> });`,
  "ui/inline.ts": `import "./inline.css"; import { defineComponent } from "djsx"; import engine from "../djsx.config.js";
    engine.register("inline", defineComponent({ template: "<b></b>" }));`,
};
const PARTS = ["plain", "default", "class", "parent"];

/** Each has a component of its name, whose sheet lies where no plain function tells of it. */
const INDIRECT = {
  compound: ["export const Tabs = { Item: () => <b /> };", "{ Tabs }", "<Tabs.Item />"],
  element: ["export const ICON = <b />;", "{ ICON }", "ICON"],
  object: ["export default { Item: () => <b /> };", "Parts", "<Parts.Item />"],
  barrel: ['export { Fragment as Box } from "preact";', "{ Box }", "<Box />"],
};
const INDIRECT_FILES = Object.fromEntries(
  Object.entries(INDIRECT).flatMap(([name, [code, names, node]]) => [
    [`ui/${name}.css`, rule(name)],
    [`ui/${name}.tsx`, `import "./${name}.css"; ${code}`],
    [
      `components/${name}.tsx`,
      `import ${names} from "../ui/${name}.js"; export default function Page() { return ${node}; }`,
    ],
  ]),
);

/** A minified package that Node cannot load, and a component that another module's function makes. */
const FROM_ELSEWHERE = {
  "package.json": '{ "type": "module", "dependencies": { "widgets": "1" } }',
  "node_modules/widgets/package.json":
    '{ "type": "module", "exports": "./a.js", "peerDependencies": { "preact": "*" } }',
  "node_modules/widgets/a.js": 'import{h as e}from"preact";import"./a.css";const t=()=>e("b");export{t as Widget};',
  "node_modules/widgets/a.css": rule("packaged"),
  "components/packaged.tsx": 'import { Widget } from "widgets"; export const Packaged = () => <Widget />;',
  "ui/make.ts":
    'import { defineComponent } from "djsx"; export const make = () => defineComponent({ template: "<b></b>" });',
  "ui/made.css": rule("made"),
  "components/made.ts": 'import "../ui/made.css"; import { make } from "../ui/make.js"; export const Made = make();',
};
const OTHERS = [...Object.keys(INDIRECT), "packaged", "made"];

const ICONS = {
  "components/icon/icon.html": `{% load static %}<link rel="stylesheet" href="{% static 'icon/site.css' %}">`,
  "components/icon/site.css": `/* For {% static %} */ @import "../../ui/helper.css"; i { content: "{{"; background: url("") }`,
  "components/icon/icon.client.tsx": `export const urlOf = (name: string) => new URL(\`./art/\${name}.svg\`, import.meta.url).href;`,
  "components/icon/art/up.svg": svg(5),
};

const SHEETS = {
  "components/box/box.html": "<p>box</p>",
  "components/box/box.scoped.css": `@import "./_base.css" print;\r\n@keyframes :global(spin) { to { top: 0 } }\r\n@keyframes own { to { top: 0 } }
    p > :global(a[title="x"]) { animation: own 1s, spin 2s }\r\n:root { --label: "own" }`,
  "components/box/_base.css": 'p :global(i) { background: image-set("my pic.svg" 1x), url(../../outside.svg#part) }',
  "components/box/my pic.svg": svg(3),
  "outside.svg": svg(4),
  "components/far.html": "<p>far</p>",
  "components/far.css": "p { background: url(../outside.svg) }",
  "components/old.html": "<p>old</p>",
};

describe.each(Object.keys(BUILDS))("the client build of %s", (tool) => {
  describe("with modules", () => {
    let site: ReturnType<typeof project>;
    let said: string;
    let served: ReturnType<typeof site.serve>;
    beforeAll(() => {
      const pages = {
        ...Object.fromEntries(
          ["card", "twin", "other", "kit", "box", "far", "old", "inline", "icon", ...OTHERS].map((name) => [
            name,
            `{% component "${name}" / %}`,
          ]),
        ),
        ...Object.fromEntries(["none", ...PARTS].map((part) => [part, `{% component "shell" part="${part}" / %}`])),
      };
      const list = `import "./ui/inline.js"; export const pages = ${JSON.stringify(pages)};`;
      site = project(
        tool,
        {
          ...SCRIPTS,
          ...STYLED,
          ...SHEETS,
          ...INDIRECT_FILES,
          ...FROM_ELSEWHERE,
          ...ICONS,
          "pages.tsx": list,
          "server.tsx": `import "./ui/lost.css"; export const app = {}; import "preact"; ${FILES["server.tsx"]}`,
        },
        { modules: true },
      );
      writeFileSync(join(site.cwd, "components/old.css"), '@import "./far.css"; p::after { content: "é" }', "latin1");
      for (const ending of ["html", "client.ts"])
        symlinkSync(`card/card.${ending}`, join(site.cwd, `components/twin.${ending}`));
      said = site.build();
      served = site.serve();
    }, 120_000);

    it("ends although a module holds timers, and says which modules it ran", () => {
      expect(said).toMatch(/djsx ran djsx\.config\.ts, .*components\/shell\.tsx, with what they import/);
      expect(said).not.toMatch(/global|modules: true/);
    });

    it("shares one chunk, preloads it, and loads a lazy one only later", () => {
      const { html, files } = served;
      const holding = (text) => Object.keys(files).filter((name) => files[name].includes(text));
      const [store, ...copies] = holding("secret:");
      expect(copies).toEqual([]);
      for (const page of ["card", "twin", "other", "kit"]) {
        expect(html[page]).toContain(`<link rel="modulepreload" href="/djsx/${store}">`);
        expect(html[page].match(/<script type="module"/g)).toHaveLength(1);
      }
      expect(html.card).toContain(holding("AFTER")[0]);
      expect(html.other).not.toContain(holding("AFTER")[0]);
      expect(html.other).not.toContain(holding("loaded late")[0]);
      expect(html.box).not.toContain("<script");
    });

    it("links the CSS that a module imports in the pages that render its components, and in no other", () => {
      const rulesOf = (page) =>
        served
          .linked(page)
          .join()
          .match(/\w+(?=-rule)/g);
      expect(rulesOf("none")).toEqual(["helper"]);
      for (const part of PARTS) expect(rulesOf(part)).toEqual(["helper", part]);
      expect([rulesOf("inline"), rulesOf("card")]).toEqual([["inline"], null]);
      for (const name of OTHERS) expect([name, rulesOf(name)]).toEqual([name, [name]]);
    });

    it("builds a sheet that quotes a tag", () => expect(served.linked("icon").join()).toMatch(/helper-rule.*"\{\{"/s));

    it("finds a script in TSX beside its template, and the files for a name that it computes", () => {
      const [, script] = /<script type="module" src="\/djsx\/(.*?)"/.exec(served.html.icon);
      const images = [...served.files[script].matchAll(/up\.\w+\.svg/g)].map(([name]) => served.files[name]);
      expect(images).toEqual([svg(5)]);
    });

    it("warns of an imported sheet that no component has", () =>
      expect(said.match(/\w+\.tsx imports .*? which reaches no page/g)).toEqual([
        expect.stringMatching(/^server.*lost\.css/),
      ]));

    it("gives TSX its images, the project's plugins, and the class names that the browser's CSS has", () => {
      const [, image] = /<img alt="AFTER" src="\/djsx\/(.*?)"/.exec(served.html.plain);
      expect(served.files[image]).toBe(svg(2));
      const [, one, two] = /id="(.*?)" class="(.*?)"/.exec(served.html.none);
      const [own] = two.split(" ").filter((name) => name !== one);
      expect(served.linked("none").join()).toContain(`.${one}{top:2px}`);
      expect(served.linked("none").join()).toContain(`.${own}{left:2px}`);
    });

    it("scopes a sheet with its imports, and keeps what is global", () => {
      const css = served.html.box.replace(/:where\(.*?\)/g, "§").replace(/own-s\w+/g, "own-@");
      expect(css).toMatch(/@media print ?\{p§ i ?\{/);
      expect(css).toMatch(/p§ ?> ?a\[title="?x"?\] ?\{ ?animation: ?(?:own-@ 1s, ?spin 2s|1s own-@, ?2s spin)/);
      expect(css).toMatch(/@keyframes spin ?\{.*@keyframes own-@ ?\{.*:root ?\{--label: ?"own"/s);
    });

    it("gives each file that a sheet names a URL, wherever it lies", () => {
      const imagesOf = (page) =>
        [...new Set(served.html[page].match(/(?<=\/djsx\/)[\w.-]+/g))].map((name) => served.files[name]);
      expect([imagesOf("box"), imagesOf("far")]).toEqual([[svg(3), svg(4)], [svg(4)]]);
      expect(served.html.box).toContain(".svg#part");
      expect(served.html.old).toMatch(/content: ?"(?:é|\\e9)"/);
    });

    it("leaves djsx collect the files that the server has, also under a prefix that the build did not know", () => {
      expect(site.collect()).toEqual(served.files);
      const env = { PREFIX: "/cdn/" };
      const moved = site.serve(env);
      expect(moved.html.card + moved.html.box).not.toContain("/djsx/");
      expect(site.collect(env)).toMatchObject(moved.files);
    }, 120_000);
  });

  it("makes classic scripts that need no route, and names the option that would share their modules", () => {
    const site = project(tool, {
      ...SCRIPTS,
      "components/map.html": "",
      "components/map.client.ts":
        'fetch(new URL("./card/pin.svg", import.meta.url)); // new URL("./no.svg", import.meta.url)',
    });
    const said = site.build();
    expect(said).toMatch(/card\.client\.ts, .*other\.client\.ts each hold their own copy of store\.ts.*modules: true/);
    expect(said).toMatch(/other\.client\.ts .*import\(\).*modules: true/);
    expect(said).toMatch(/map\.client\.ts uses import\.meta\.url.*modules: true/);
    const { html, files } = site.serve();
    expect(html.card).toMatch(/djsx\.define.*secret:.*data:image\/svg.*AFTER/s);
    expect(html.card).not.toMatch(/<script[^>]* src=|<link|loaded late/);
    expect(Object.keys(files).filter((name) => files[name].includes("loaded late"))).toEqual([
      expect.stringMatching(/^other\./),
    ]);
  }, 120_000);

  it.each([
    [
      "a sheet's image",
      { "components/card/card.css": "p {\n  background: url(./no.png) }" },
      /card\.css:2: '\.\/no\.png' cannot be found/,
    ],
    [
      "an image in a package's sheet",
      {
        "components/card/card.css": '@import "paint/paint.css";',
        "node_modules/paint/package.json": "{}",
        "node_modules/paint/paint.css": '\n\np { background: image-set("img/no.png" 1x) }',
      },
      /paint\.css:3: '.*no\.png' cannot be found/,
    ],
    ["an imported sheet", { "components/card/card.css": "\n@import url(no.css);" }, /(?=.*card\.css:2)(?=.*no\.css)/s],
    [
      "a script's file",
      { "components/card/card.client.ts": 'type A = 1;\n\nfetch(new URL("./no.svg", import.meta.url));' },
      /card\.client\.ts:3: '\.\/no\.svg'/,
    ],
    [
      "a script's import",
      { "components/card/card.client.ts": 'type A = 1;\n\nimport "./no.js";' },
      /(?=.*card\.client\.ts:3)(?=.*no\.js)/s,
    ],
    [
      "one of two images of the same name, after a comment that names it",
      {
        "components/card/card.css": '@import "./a/_a.css";\n@import "./_b.css";',
        "components/card/a/_a.css": "p { background: url(no.png) }",
        "components/card/a/no.png": "png",
        "components/card/_b.css": "/* no.png */\r\n\r\np { background: url(no.png) }",
      },
      /_b\.css:3: 'no\.png'/,
    ],
    [
      "a worker's file, with no dot before it",
      {
        "components/card/card.client.ts": 'new Worker(new URL("./_work.ts", import.meta.url));',
        "components/card/_work.ts": 'type A = 1;\n\nfetch(new URL("no.svg", import.meta.url));',
      },
      /_work\.ts:3: 'no\.svg'/,
    ],
    [
      "a sheet that TSX imports",
      { "components/row.tsx": 'type A = 1;\n\nimport "./no.css";\nexport const Row = () => <p />;' },
      /(?=.*row\.tsx:3)(?=.*no\.css)/s,
    ],
    ["a plain script's import", { "components/card/card.js": '\nimport("./no.js");' }, /card\.js:2: '\.\/no\.js'/],
    [
      "top-level await in a classic script",
      { "components/card/card.client.ts": 'await fetch("/");' },
      /card\.client\.ts.*Top-level await.*modules: true/,
    ],
    [
      "a module that needs the server's environment",
      {
        "components/list.ts": 'export { rows } from "../db.js";',
        "db.ts": 'export const rows = [];\nthrow new Error("no DATABASE_URL");',
      },
      /list\.ts: .*no DATABASE_URL.*db\.ts.*The build runs this module/s,
    ],
    [
      "a module that ends the process",
      { "components/list.ts": "export const rows = [];\nprocess.exit(1);" },
      /ended while djsx was running .*list\.ts\. The build runs this module/,
    ],
  ])(
    "fails on %s, and says where",
    (_, files, message) => expect(project(tool, files).failure()).toMatch(message),
    120_000,
  );
});

it("gives scripts the aliases of a config that has djsx only for the server, and links a PostCSS file", () => {
  const site = project("vite", {
    "vite.config.js": `import djsx from "djsx/vite";
      export default ({ isSsrBuild }) => isSsrBuild ? { plugins: [djsx()], resolve: { alias: { "#store": "/store.ts" } } } : {};`,
    "build.js": 'import { build } from "vite"; await build({ build: { ssr: "server.tsx" } });',
    "store.ts": SCRIPTS["store.ts"],
    "components/card/card.client.ts": 'import { store } from "#store"; console.log(store);',
    "look.pcss": rule("look"),
    "pages.tsx": `import "./look.pcss"; const Page = () => <b />; export const pages = { card: '{% component "card" / %}', own: <Page /> };`,
  });
  site.build();
  const { html, linked } = site.serve();
  expect([html.card, linked("own").join()]).toEqual([
    expect.stringContaining("secret:"),
    expect.stringContaining("look-rule"),
  ]);
}, 120_000);

it("bundles a package that imports a sheet, although esbuild leaves packages out", () => {
  const site = project("esbuild", {
    ...FROM_ELSEWHERE,
    "build.js": BUILDS.esbuild({}).replace("bundle: true", 'bundle: true, packages: "external"'),
    "pages.tsx": `export const pages = { packaged: '{% component "packaged" / %}' };`,
  });
  site.build();
  expect(site.serve().linked("packaged").join()).toContain("packaged-rule");
}, 120_000);

it("builds Tailwind from its parts, with @apply in scoped CSS", () => {
  const site = project("vite", {
    "components/site.css":
      '@import "tailwindcss" source(none);\n@source "./card";\n@import "./buttons.css";\n@theme { --color-ink: #123456 }',
    "components/buttons.css": ".button { @apply text-ink; background: url(./card/pin.svg) }",
    "components/card/pin.svg": svg(1),
    "components/card/card.html": `{% load static %}<link rel="stylesheet" href="{% static 'site.css' %}"><p class="p-8">card</p>`,
    "components/card/card.scoped.css":
      '@reference "../site.css";\np > :global(b) { @apply text-ink hover:m-1; animation: spin 1s }\n@keyframes :global(spin) { to { top: 0 } }',
  });
  site.build();
  const { html, files, linked } = site.serve();
  expect(linked("card")[0]).toMatch(/\.p-8\{padding.*\.button\{/s);
  expect(files[/url\(\/djsx\/(.*?)\)/.exec(linked("card")[0])[1]]).toBe(svg(1));
  const css = html.card.replace(/:where\(.*?\)/g, "§");
  expect(css).toMatch(/p§> ?b\{color:var\(--color-ink,#123456\).*p§> ?b:hover\{margin.*@keyframes spin\{/s);
}, 120_000);

it.each(["module", "commonjs"])(
  "lets djsx check run modules that import for a bundler, in a package of type %s",
  (type) => {
    const virtual =
      type === "module"
        ? 'import "font"; import { word } from "virtual:word"; import raw from "../ui/inline.css?raw"; if (!word || !raw) throw 1;'
        : "";
    const site = project("vite", {
      ...STYLED,
      "package.json": JSON.stringify({ type }),
      "node_modules/font/package.json": '{ "exports": "./index.css" }',
      "node_modules/font/index.css": rule("font"),
      "components/card/card.html": '{% component "shell" / %}',
      "components/shell.tsx": `${virtual} import { Plain } from "../ui/plain.js"; import { hot } from "../ui/one/look.module.css";
      export const Shell = () => <p class={hot}><Plain /></p>;`,
    });
    expect(site.djsx(["check"])).toMatch(/no problems/i);
  },
  120_000,
);
