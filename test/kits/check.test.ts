import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { djsx, withPackages } from "../cli/djsx.js";
import { ROOT, writeFiles } from "../support/project.js";
import { folderWith } from "./support.js";

function projectWith(files) {
  const folder = withPackages(folderWith({}));
  symlinkSync(join(ROOT, "node_modules/typescript"), join(folder, "node_modules/typescript"));
  writeFiles(folder, files);
  return folder;
}

async function problemsIn(folder, flags = "") {
  const { out, err } = await djsx(folder, `check --json ${flags}`);
  expect(err).toBe("");
  return JSON.parse(out).problems.map(({ file, line, message }) => `${file ? `${file}:${line} ` : ""}${message}`);
}

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test("an app's check follows its templates into a kit, whose own are read with the kit's names", async () => {
  const folder = projectWith({
    "node_modules/acme/package.json": '{ "type": "module", "exports": "./index.js" }',
    "node_modules/acme/index.js": `import { defineKit, Library } from "djsx";
      export default defineKit({
        componentDirs: [new URL("components", import.meta.url)], tagFormatter: "shorthand",
        builtins: [new Library().filter("shout", String)],
        templates: { "base.html": '{% include "part.html" %}{% block body %}{% endblock %}', "part.html": "{% dot / %}" },
      });`,
    "node_modules/acme/components/card.html": '{{ 1|shout }}{% dot / %}{% slot "title" / %}',
    "node_modules/acme/components/dot.html": '{% load static %}{% static "dot.svg" %}',
    "node_modules/acme/components/dot.svg": "<svg />",
    "djsx.config.js": 'import acme from "acme"; export default { kits: { acme }, dirs: ["templates"] };',
    "templates/base.html": '{% extends "acme/base.html" %}{% block body %}{% endblock %}',
    "templates/acme/part.html": '{% extends "acme/part.html" %}',
    "templates/page.html": `{% extends "base.html" %}{% load static %}{% block bdoy %}{% endblock %}{% block body %}
      {% component "acme/card" %}{% fill "titel" / %}{% endcomponent %}
      {% component "acme/crad" / %}
      {% static "acme/dot.svg" %}{% static "acme/dto.svg" %}
      {{ 1|shout }}{% endblock %}`,
  });
  expect(await problemsIn(folder)).toEqual(
    matching(
      /:1 .*mean 'body'/,
      /:2 .*mean 'title'/,
      /:3 .*mean 'acme\/card'/,
      /:4 .*mean 'dot.svg'/,
      /:5 .*load acme/,
    ),
  );
  expect((await djsx(folder, "list")).out).toMatch(/acme\/card +node_modules\/acme\/components\/card.html/);
});

test("check reports each name that a registry, a package or the app hides, and a render is as before", async () => {
  const folder = projectWith({
    "node_modules/one/package.json": "{}",
    "node_modules/one/components/_row.html": "",
    "node_modules/one/components/_base.html": "",
    "node_modules/one/components/cotton/pill.html": "",
    "node_modules/two/package.json": "{}",
    "node_modules/two/components/_row.html": "",
    "djsx.config.js": `import { defineKit, Registry } from "djsx";
      const registry = (name, settings) => { const made = new Registry(settings); made.register(name, () => "theirs"); return made; };
      export default {
        dirs: ["templates"], componentDirs: ["components"], componentPackages: ["one", "two"], cotton: true,
        builtins: [registry("button"), registry("pill", { tagFormatter: "shorthand" })],
        libraries: { ui: registry("pill"), other: registry("only_here") },
        kits: { acme: defineKit({ components: { card: () => "" } }) },
      };`,
    "components/button.html": "",
    "components/pill.html": "",
    "components/acme/card.html": "",
    "templates/_base.html": "",
    "templates/page.html": '{% component "button" / %}',
  });
  expect(await problemsIn(folder)).toEqual(
    matching(
      /'button' of the registry in builtins\[0\] hides that of the app/,
      /'pill' of the library 'ui' hides that of the app/,
      /one\/components\/_row.html hides node_modules\/two\/components\/_row.html/,
      /cotton\/pill.html hides the component 'pill'/,
      /app's component 'acme\/card' hides the kit's/,
    ),
  );
  expect((await djsx(folder, "render page.html")).out.trim()).toBe("theirs");
});

test("in a kit with no config, check finds its mistakes and the files that its package leaves out", async () => {
  const files = ["index.js", "components", "!components/*.svg"];
  const folder = projectWith({
    "package.json": JSON.stringify({
      name: "acme",
      type: "module",
      exports: { ".": { default: "./index.js" } },
      files,
    }),
    "index.js": `import { defineComponent, defineKit } from "djsx"; import { Card } from "./lib/card.js";
      export const Loose = defineComponent({ template: "" });
      const at = (name) => [new URL(name, import.meta.url)];
      export default defineKit({ components: { card: Card }, componentDirs: at("components"), localeDirs: at("locale") });`,
    "lib/card.js": `import { defineComponent } from "djsx";
      export const Card = defineComponent({ template: "", cssFile: "./card.css" });`,
    "lib/card.css": "a { background: url(dot.png) }",
    "lib/dot.png": "",
    "lib/unused.css": "",
    "components/logo.html": '{% component "crad" / %}{% load i18n %}{% translate "Close" %}',
    "components/logo.svg": "",
    "locale/de/LC_MESSAGES/django.po": "",
  });
  const leftOut = [
    "lib/card.js",
    "components/logo.svg",
    "locale/de/LC_MESSAGES/django.po",
    "lib/card.css",
    "lib/dot.png",
  ];
  expect(await problemsIn(folder)).toEqual([
    ...leftOut.map((path) => expect.stringContaining(`${path}: The kit needs this file`)),
    ...matching(/^index.js:2: No kit lists this component/, /^components\/logo.html:1 .*mean 'card'/),
  ]);
  expect((await djsx(folder, "messages")).out).toContain("is written, for 1 text");
});

test("`djsx messages` keeps the app's translations of an installed kit's texts, and adds none", async () => {
  const entries = (...ids) => ids.map((id) => `msgid "${id}"\nmsgstr "Anders"\n`).join("\n");
  const folder = projectWith({
    "node_modules/acme/package.json": '{ "type": "module", "exports": "./dist/index.js" }',
    "node_modules/acme/dist/index.js": `import { defineKit, useLocale } from "djsx";
      const at = (name) => [new URL(name, import.meta.url)];
      const components = { badge: () => useLocale().gettext("In code") };
      export default defineKit({ components, componentDirs: at("../components"), localeDirs: at("../locale") });`,
    "node_modules/acme/dist/broken.js": 'gettext("',
    "node_modules/acme/components/card.html": '{% load i18n %}{% translate "In a template" %}{% translate "Left" %}',
    "node_modules/acme/locale/fr/LC_MESSAGES/django.po": entries("In a catalogue"),
    "djsx.config.js": 'import acme from "acme"; export default { kits: { acme }, localeDirs: ["locale"] };',
    "locale/de/LC_MESSAGES/django.po": entries("In code", "In a template", "In a catalogue", "Nowhere"),
  });
  const { out, err } = await djsx(folder, "messages");
  expect([err, ...out.trim().split("\n").slice(1)]).toEqual(["", '  Gone: "Nowhere"']);
});

test("check finds a kit that was compiled to CommonJS", async () => {
  const folder = projectWith({
    "package.json": '{ "name": "acme", "main": "index.js", "files": ["index.js"] }',
    "index.js": `Object.defineProperty(exports, "__esModule", { value: true });
      exports.default = require("djsx").defineKit({ componentDirs: [__dirname + "/components"] });`,
    "components/card.html": "",
  });
  expect(await problemsIn(folder)).toEqual(matching(/^components\/card.html: The kit needs this file/));
});

test("an app's entry is not run to look for a kit", async () => {
  const folder = projectWith({
    "package.json": '{ "type": "module", "exports": "./server.js" }',
    "server.js": 'throw new Error("started");',
    "templates/page.html": "",
  });
  expect(await problemsIn(folder)).toEqual([]);
});
