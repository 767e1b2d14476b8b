import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "djsx";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { folderWith } from "../engine/folders.js";
import { djsx, withPackages } from "./djsx.js";

const says = (code, text) => ({ code, [code === 0 ? "out" : "err"]: expect.stringContaining(text) });

test.each([
  ["", 0, "upgrade"],
  ["--version", 0, manifest.version],
  ["render --help", 0, "Usage: djsx render TEMPLATE [options]"],
  ["ext list -h", 0, "--columns"],
  ["chekc", 2, "Did you mean 'check'?"],
  ["check --jsno", 2, "Did you mean '--json'?"],
  ["render", 2, "TEMPLATE is missing"],
  ["render a b", 2, "Unexpected argument 'b'"],
  ["render a --data", 2, "--data"],
  ["list --columns nmae", 2, "Did you mean 'name'?"],
  ["create ../up", 2, "cannot name a component"],
  ["render absent.html", 1, "No template 'absent.html'"],
  ["check absent", 1, "absent: There is no such file or folder"],
  ["--config absent.ts list", 1, "absent.ts: There is no such config"],
  ["list --config typo.mjs", 1, "typo.mjs: 'dris' is not one of"],
  ["list --config none.mjs", 1, "none.mjs: The default export must be"],
  ["list --config busy.mjs", 0, "dynamic"],
])("djsx %s exits with %i", async (line, code, text) => {
  const folder = folderWith({
    "typo.mjs": "export default { dris: [] };",
    "none.mjs": "export const dirs = [];",
    "busy.mjs": "setInterval(() => {}, 1000); export default async () => ({});",
  });
  expect(await djsx(folder, line)).toMatchObject(says(code, text));
});

test("a djsx from elsewhere hands over to the project's own", async () => {
  const folder = folderWith({ "node_modules/djsx/dist/cli/main.js": "console.log('own', process.argv[2]);" });
  expect((await djsx(folder, "list")).out).toBe("own list\n");
});

describe("create", () => {
  test.each(["module", "commonjs"])("writes components that render and are listed, in a %s package", async (type) => {
    const folder = folderWith({
      "djsx.config.ts": 'const ui: string = "ui"; export default { componentDirs: [ui] };',
      "page.html": '{% component "forms/text-input" title="A" %}{% component "card" title="B" / %}{% endcomponent %}',
    });
    withPackages(folder, type);
    expect(await djsx(folder, "create card")).toMatchObject(says(0, "Created ui/card/card.html"));
    expect(await djsx(folder, "create forms/text-input --tsx")).toMatchObject(says(0, "text-input.tsx"));
    const { out, err } = await djsx(folder, "render page.html --deps ignore");
    expect(out + err).toMatch(/^<div class="forms-text-input"><h2>A<\/h2><div class="card"[^>]*>\s*<h2>B<\/h2>/);
    expect((await djsx(folder, "list")).out.split(/\n/).map((line) => line.split(/ {2,}/))).toEqual([
      ["NAME", "FILES"],
      ["card", "ui/card/card.html, ui/card/card.js, ui/card/card.css"],
      ["dynamic"],
      ["error_fallback"],
      ["forms/text-input", "ui/forms/text-input/text-input.tsx, ui/forms/text-input/text-input.css"],
      [""],
    ]);
  });

  test.each(["card/card.css", "card.html", "card/index.tsx"])("writes nothing where there is a %s", async (file) => {
    const folder = folderWith({ [`components/${file}`]: "mine" });
    const before = readdirSync(folder, { recursive: true });
    expect(await djsx(folder, "create card")).toMatchObject(says(1, `components/${file}: This file exists`));
    expect(await djsx(folder, "create other --dry-run")).toMatchObject(says(0, "Would create"));
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
    expect(readFileSync(join(folder, "components", file), "utf8")).toBe("mine");
  });
});

test("ext lists the extensions and runs their commands", async () => {
  const folder = folderWith({
    "components/card.html": "",
    "other.mjs": `export default { componentDirs: ["components"], extensions: [{ name: "stats", commands: [{
      name: "has", description: "Tells of a component", args: ["NAME"],
      options: { prefix: { type: "string", short: "p", description: "Goes first", default: ">" } },
      async run({ engine, args, options, print }) { print(options.prefix + args[0]); return engine.registry.has(args[0]) ? 0 : 3; },
    }] }] };`,
  });
  const run = (line) => djsx(folder, `--config other.mjs ext ${line}`);
  expect((await run("list -s --all")).out).toMatch(/^defaults\n[\s\S]*^stats +has\n/m);
  expect(await run("run stats has card")).toEqual({ code: 0, out: ">card\n", err: "" });
  expect(await run("run stats has box -p !")).toEqual({ code: 3, out: "!box\n", err: "" });
  expect(await run("run stats has --help")).toMatchObject(says(0, "Goes first. Default: >"));
  expect(await run("run")).toMatchObject(says(0, "stats"));
  expect(await run("run stast has")).toMatchObject(says(2, "Did you mean 'stats'?"));
});

describe("render", () => {
  test.each([
    ["mail/note.txt --data data.json", "Zoë &lt;3 9007199254740993 [9007199254740993] beside"],
    ["mail/note.txt --data -", "piped  [] beside"],
    ["templates/blog/post.html", "base"],
    ["blog/post.html", "base"],
    ["mail/base.html", "lone base"],
    ["mail/rows#1.html#row", "row"],
  ])("%s", async (line, out) => {
    const folder = folderWith({
      "data.json": '\ufeff{ "name": "Zoë <3", "id": 9007199254740993, "text": "9007199254740993" }',
      "mail/note.txt": '{{ name }} {{ id }} [{{ text }}] {% include "./part.txt" %}',
      "mail/part.txt": "beside",
      "mail/base.html": "lone base",
      "mail/rows#1.html": "all{% partialdef row %}row{% endpartialdef %}",
      "templates/blog/post.html": '{% extends "../base.html" %}',
      "templates/base.html": "base",
    });
    expect(await djsx(folder, `render ${line}`, '{ "name": "piped" }')).toEqual({ code: 0, out, err: "" });
  });

  test.each([
    ['{\n  "a": 1,\n}', "data.json:3:1: This is not valid JSON: remove the comma"],
    ['{\n  "a": [1, nope]\n}', "data.json:2:12: "],
    ["{ 'a': 1 }", "data.json:1:3: This is not valid JSON: names and text go in straight double quotes"],
    ['{ "a": 1 // note\n}', "data.json:1:10: This is not valid JSON: it cannot hold comments"],
    ['{ "a": "b', "it ends too soon"],
    ['{ "a": NaN }', "data.json:1:8: This is not valid JSON: it has no NaN"],
    ["[1]", "must be an object of variables"],
    ["", "The data is empty"],
    [Buffer.from('{ "a": "café" }', "latin1"), "data.json: This file is not valid UTF-8"],
  ])("explains the data %j", async (data, message) => {
    const folder = folderWith({ "a.html": "{{ a }}", "data.json": data });
    expect(await djsx(folder, "render a.html --data data.json")).toMatchObject({ ...says(1, message), out: "" });
  });

  test("reads UTF-16, and a code page that is named", async () => {
    const folder = folderWith({
      "a.html": Buffer.from("\ufeffé {{ a }}", "utf16le"),
      "data.json": Buffer.from('{ "a": "café" }', "latin1"),
    });
    expect((await djsx(folder, "render a.html -d data.json --encoding windows-1252")).out).toBe("é café");
  });
});

test("collect writes each asset under the name that pages ask for", async () => {
  const folder = folderWith({ "components/card.html": "", "components/card.css": "p { color: red }" });
  expect(await djsx(folder, "collect out --dry-run")).toMatchObject(says(0, "Would write"));
  expect(existsSync(join(folder, "out"))).toBe(false);
  expect(await djsx(folder, "collect out")).toMatchObject(says(0, "Serve out at /djsx/"));
  const engine = createEngine({ componentDirs: [join(folder, "components")] });
  const fragment = engine.renderString('{% component "card" / %}', {}, { deps: "fragment" }).replaceAll("\\/", "/");
  const names = [...fragment.matchAll(/\/djsx\/([^"\\]+)/g)].map(([, name]) => name);
  const texts = names.map((name) => readFileSync(join(folder, "out", name), "utf8"));
  expect(texts).toContain("p { color: red }");
});

describe("upgrade", () => {
  const CHANGES = [
    ['{% component_block "a" x=1 %}b{% endcomponent_block %}', '{% component "a" x=1 %}b{% endcomponent %}'],
    ['{%component_block name="a"%}{% endcomponent_block "a" %}', '{%component "a"%}{% endcomponent %}'],
    [
      '{% component_block "a" %}{% fill "f" %}{% component "b" t="%}" %}{% endfill %}{% endcomponent_block %}',
      '{% component "a" %}{% fill "f" %}{% component "b" t="%}" / %}{% endfill %}{% endcomponent %}',
    ],
    ["{% if a %}{% component name='b' à %}{% endif %}", "{% if a %}{% component 'b' à / %}{% endif %}"],
    ['{% component "a" %}{% component "b" / %}{% endcomponent %} component_block'],
    ['{% comment %}{% component "a" %}{% endcomment %}{% verbatim %}{% component_block %}{% endverbatim %}'],
  ];
  const [before, after] = [0, -1].map((side) => CHANGES.map((pair) => pair.at(side)).join("\r\n"));

  test("rewrites the older tags once, and keeps each file's encoding and line endings", async () => {
    const forms = {
      "templates/a.html": (text) => Buffer.from(`\ufeff${text}`),
      "templates/b.html": (text) => Buffer.from(text, "latin1"),
      "components/c.html": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "components/d.html": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    };
    const folder = folderWith({ "templates/new.html": after, "components/e.html": "" });
    const expectAll = (text) => {
      for (const [path, encode] of Object.entries(forms))
        expect(readFileSync(join(folder, path))).toEqual(encode(text));
    };
    for (const [path, encode] of Object.entries(forms)) writeFileSync(join(folder, path), encode(before));
    const { out } = await djsx(folder, "upgrade --dry-run");
    expect(out).toContain(`templates/a.html:2\n  - ${CHANGES[1][0]}\n  + ${CHANGES[1][1]}\n`);
    expect(out).toContain("Would change 4 of 6 templates.");
    expectAll(before);
    await djsx(folder, "upgrade");
    expectAll(after);
    expect((await djsx(folder, "upgrade")).out).toBe("Changed 0 of 6 templates.\n");
  });
});
