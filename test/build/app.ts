// An app that names its files in every way that a user can.
export const APP = {
  "tsconfig.json": '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "preact" } }',
  "djsx.config.ts": `
    import { fileURLToPath } from "node:url";
    import { createEngine, Library } from "djsx";
    const own = new Library().filter("shout", (text: string) => text + "!").simpleTag("year", () => 2026);
    export default createEngine({
      dirs: ["templates", new URL("src/more templates", import.meta.url)],
      componentDirs: [fileURLToPath(new URL("src/components", import.meta.url))],
      componentPackages: ["kit"],
      localeDirs: ["locale"],
      builtins: [own],
      cotton: true,
      templates: { "given.html": "given {{ name }}" },
      development: process.env.NODE_ENV !== "production",
    });`,
  "templates/base.html": "<!doctype html><html><head></head><body>{% block body %}{% endblock %}</body></html>",
  "templates/home.html": `{% extends "base.html" %}{% load i18n %}{% block body %}
    {{ name|shout }} {% year %} {% translate "Hello" %} {% include chosen %} {% include "given.html" %}
    {% if slow %}{% for n in rows %}{% cycle "a" "b" %}{{ n }}{% endfor %}{% elif name %}no{% endif %}
    {% component "card" title=name / %}{% component "banner" / %}{% component "computed" / %}{% component "kit/tag" / %}
    {{ panel }}<c-tip id="t" {% if slow %}:n="[{{ name }}]"{% endif %}>{{ name }}</c-tip>{% endblock %}`,
  "templates/cotton/tip.html": '<c-vars tone="calm" /><c-card title="tip" /><q {{ attrs }}>{{ tone }} {{ slot }}</q>',
  "templates/cotton/tip.css": "q { top: 2px }\n",
  "templates/cotton/tip.js": "console.log('tip');",
  "templates/fails.html": "one\n{{ fail }}",
  "src/more templates/chosen.txt": "chosen {{ name }}",
  "locale/fr/LC_MESSAGES/django.po": 'msgid "Hello"\nmsgstr "Bonjour"\n',
  "src/components/card/card.html": '<p class="card">{{ title }}</p>',
  "src/components/card/card.css": ".card { background: url(dot.png) }\n",
  "src/components/card/card.js": "console.log('card');",
  "src/components/card/dot.png": "\u0000\u0001",
  "src/components/banner/banner.tsx": `
    import { defineComponent } from "djsx";
    export const Banner = defineComponent({
      cssFile: "style.css",
      media: { js: ["lib/*.js"], css: new URL("print.css", import.meta.url) },
      render: () => <h1>Banner</h1>,
    });`,
  "src/components/banner/style.css": "h1 { color: teal }",
  "src/components/banner/print.css": "h1 { color: black }",
  "src/components/banner/lib/one.js": "console.log(1);",
  "src/components/computed.ts": `
    import { defineComponent } from "djsx";
    const tag = "em";
    export const Computed = defineComponent({ template: \`<\${tag}>{{ 1|add:1 }}</\${tag}>\` });`,
  "node_modules/kit/package.json": '{ "name": "kit", "type": "module", "exports": "./index.js" }',
  "node_modules/kit/index.js": 'export const mark = "from npm";',
  "node_modules/kit/theme.css": ".theme { top: 7px }",
  "node_modules/kit/components/kit/tag.html": "<u>{{ 'kit'|upper }}</u>",
  // The config does not reach these.
  "src/ui.ts": 'export { defineComponent } from "djsx";',
  "src/panel/panel.tsx": `
    import { defineComponent } from "djsx";
    import { Note } from "../note/note.js";
    const Inner = defineComponent({ template: "<i>{{ text|shout }}" + "</i>" });
    const Framed = defineComponent({ templateFile: "frame.html", cssFile: "style.css" });
    export const Panel = () => <Framed><Inner text="inner" /><Note /></Framed>;`,
  "src/panel/frame.html": '<section>{% slot "default" default / %}</section>',
  "src/panel/style.css": "section { top: 0 }",
  "src/note/note.ts": `
    import { defineComponent } from "../ui.js";
    export const Note = defineComponent({ templateFile: "note.html" });`,
  "src/note/note.html": "<s>{{ 'note'|title }}</s>",
  "src/main.tsx": `
    import engine from "../djsx.config.js";
    import { Panel } from "./panel/panel.js";

    async function* rows() { yield 1; yield 2; }
    const failure = (render: () => unknown) => { try { render(); } catch (error) { return error; } };

    engine.discover().then(async () => {
      const context = () => ({ name: "Ann", chosen: "chosen" + ".txt", slow: Promise.resolve(true), rows: rows(), panel: <Panel /> });
      const page = await engine.renderTemplateAsync("home.html", context(), { language: "fr" });
      const streamed = await new Response(await engine.renderTemplateStream("home.html", context(), { deps: "ignore" })).text();
      const assets = Object.fromEntries(page.match(/\\/djsx\\/[\\w.-]+/g).map((url) => [url, [...engine.assets.find(url).body].join()]));
      const { location } = failure(() => engine.renderTemplate("fails.html", { fail() { throw new Error("no"); } }));
      const unknown = failure(() => engine.renderString("{" + String.fromCharCode(123) + " name|lower }}"));
      console.log(JSON.stringify({ page, streamed, assets, place: { ...location, name: location.name.split("/").slice(-2) }, unknown: unknown?.message }));
    });`,
};

/** A component that needs a bundler, and a page with it. */
export const CLIENT = {
  "src/components/clock/clock.html": "<time>{{ 'x' }}</time>",
  "src/components/clock/clock.css": '@import "../../../node_modules/kit/theme.css";\ntime { color: red }',
  "src/components/clock/extra.css": "time { left: 3px }",
  "src/components/clock/clock.client.ts": `
    import "djsx/client";
    import { mark } from "kit";
    import "./extra.css";
    $onComponent((_data: object, { els }) => { els[0]!.textContent = mark; });`,
};
