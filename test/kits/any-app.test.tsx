// A generated kit is rendered in an app with nothing else, and in a generated app that has the same names and other settings.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { createEngine, Dynamic, defineComponent, defineKit, Library, Registry, Slot, Template, useLocale } from "djsx";
import fc from "fast-check";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder, writeFiles } from "../support/project.js";

const NAMES = ["card", "button", "icon", "label"];
const KINDS = ["template", "cached", "scoped", "cotton", "defined", "plain"] as const;
const TSX = ["defined", "plain"];
const PROPS = { text: "<a & b>", items: [1, "<2>"] };
const OPTIONS = { language: "de", timeZone: "UTC", deps: "ignore" } as const;
const folder = temporaryFolder("kit");
const [KIT_LOCALE, OTHER_LOCALE, APP_LOCALE, APP_FILES] = ["kit", "other", "app", "files"].map((name) =>
  join(folder, name),
);
writeFiles(folder, {
  "kit/de/LC_MESSAGES/django.po": 'msgid "Close"\nmsgstr "Zu"\n',
  "other/de/LC_MESSAGES/django.po": 'msgid "Close"\nmsgstr "Falsch"\n',
  "app/fr/LC_MESSAGES/django.po": 'msgid "Close"\nmsgstr "Falsch"\n',
  ...Object.fromEntries(["part", "base", "cotton/icon"].map((name) => [`files/${name}.html`, "app"])),
});
afterAll(() => rmSync(folder, { recursive: true }));

const wrong = () => "app";
const WRONG_FILTERS = new Library().filter("mark", wrong).filter("upper", wrong).filter("extra", wrong);

/** Each of these has another result under some setting or name of an app. */
const LEAVES = [
  "{{ text }}",
  "{{ missing }}{{ text.missing }}",
  "{{ outer }}",
  "{{ text|mark }}{{ text|upper }}",
  "{% load extras %}{{ text|extra }}",
  "{{ text|add:items }}{% if text > 1 %}more{% endif %}",
  "{{ text\n}}{% if\ntext %}lines{% endif %}",
  '{% load i18n %}{% translate "Close" %}',
  '{% include "part.html" %}',
  '{% include "page.html" %}',
  '{% slot "default" %}{{ text }}{% endslot %}',
  "{% for item in items %}{{ item }}{% cycle 'a' text %}{% endfor %}",
];
const WRAPS = [
  ["{% autoescape off %}", "{% endautoescape %}"],
  ['{% with outer="<with>" %}', "{% endwith %}"],
  ["{% for item in items %}", "{% endfor %}"],
  ["<p>", "</p>"],
];

const { body } = fc.letrec((tie) => ({
  body: fc.array(tie("node"), { minLength: 1, maxLength: 3 }),
  node: fc.oneof(
    { maxDepth: 2 },
    fc.record({ leaf: fc.constantFrom(...LEAVES) }),
    fc.record({ wrap: fc.constantFrom(...WRAPS), inside: tie("body") }),
    fc.record({ callee: fc.nat(2), by: fc.constantFrom("tag", "cotton", "dynamic"), inside: tie("body") }),
  ),
}));

const optional = (...values) => fc.constantFrom(undefined, ...values);
const sharedSettings = {
  autoescape: optional(true, false),
  contextBehavior: optional("django", "isolated"),
  tagFormatter: optional("component", "shorthand"),
};
const kits = fc.record({
  settings: fc.record({ ...sharedSettings, cotton: fc.constantFrom(true, false, { isolateByDefault: true }) }),
  components: fc.tuple(...NAMES.map(() => fc.record({ kind: fc.constantFrom(...KINDS), body }))),
});
const apps = fc.record({
  key: fc.constantFrom("acme", "ui", "card", "my-kit"),
  own: fc.subarray(NAMES),
  inRegistry: fc.subarray(NAMES),
  settings: fc.record({
    ...sharedSettings,
    cotton: optional(true, { dir: "ui", snakeCasedNames: false }, { isolateByDefault: true }),
    development: optional(true),
    dirs: optional([APP_FILES]),
    dynamicComponentName: optional("any"),
    extensionDefaults: optional({ defaults: { missing: "app" } }, { cache: { enabled: true } }),
    extensions: optional([{ name: "own", builtins: [WRONG_FILTERS], libraries: { i18n: WRONG_FILTERS } }]),
    language: optional("fr"),
    localeDirs: optional([APP_LOCALE]),
    multilineTags: optional(true, false),
    strict: optional(true, "all"),
    stringIfInvalid: optional("?%s"),
    templateCacheSize: optional(1),
  }),
});

function call(name, tagFormatter, props, content) {
  return tagFormatter === "shorthand"
    ? `{% ${name} ${props} %}${content}{% end${name} %}`
    : `{% component "${name}" ${props} %}${content}{% endcomponent %}`;
}

/** A component calls only later ones, so that every render ends. */
function sourceOf(nodes, later, settings) {
  const write = ({ leaf, wrap, callee, by, inside }) => {
    if (leaf !== undefined) return leaf;
    const [content, name] = [sourceOf(inside, later, settings), later[callee % later.length]];
    if (wrap !== undefined || name === undefined) return wrap?.join(content) ?? content;
    if (by === "cotton") return `<c-${name} :text="text" :items="items">${content}</c-${name}>`;
    const [tag, is] = by === "dynamic" ? ["dynamic", `is="${name}"`] : [name, ""];
    return call(tag, settings.tagFormatter, `${is} text=text items=items`, content);
  };
  return nodes.map(write).join("");
}

function componentOf(kind, template, next) {
  const render = ({ text, items, children }) => [
    useLocale().gettext("Close"),
    <Template name="part.html" context={{ text }} />,
    next && <Dynamic is={next} text={text} items={items} />,
    kind === "plain" ? children : <Slot />,
  ];
  if (TSX.includes(kind)) return kind === "plain" ? render : defineComponent({ render });
  const css = kind === "scoped" ? { css: "p { top: 0 }", scopedCss: true } : {};
  return defineComponent({ template, cache: { enabled: kind === "cached" }, ...css });
}

function kitOf({ settings, components: specs }, word, locale) {
  const templates = {
    "part.html": `${word}{{ text }}`,
    "page.html": '{% extends "base.html" %}{% block b %}{{ block.super }}{{ text }}{% endblock %}',
    "base.html": `[{% block b %}${word}{% endblock %}]`,
  };
  const components = {};
  for (const [index, { kind, body }] of specs.entries()) {
    const [name, ...later] = NAMES.slice(index);
    const source = sourceOf(body, later, settings);
    // A Cotton file has no shorthand tag.
    const isFile = kind === "cotton" && settings.cotton && settings.tagFormatter !== "shorthand" && index > 0;
    if (isFile) templates[`cotton/${name}.html`] = source;
    else components[name] = componentOf(kind, source, later[0]);
  }
  return defineKit({
    ...settings,
    components,
    templates,
    localeDirs: [locale],
    builtins: [new Library().filter("mark", (text) => word + text)],
    libraries: { extras: new Library().filter("extra", (text) => text + word) },
  });
}

function engineOf({ key, own, inRegistry, settings }, kit, other) {
  const registry = new Registry();
  for (const name of inRegistry) registry.register(name, wrong);
  const engine = createEngine({
    ...settings,
    kits: { before: other, [key]: kit },
    builtins: [WRONG_FILTERS, registry],
    libraries: { extras: WRONG_FILTERS },
    templates: { "page.html": "app" },
  });
  for (const name of own) engine.register(name, wrong);
  return engine;
}

test("a kit gives the same HTML under any settings and names of the app", { timeout: 120_000 }, async () => {
  const warnings = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warnings.mockRestore());
  const holds = fc.asyncProperty(kits, apps, async (spec, app) => {
    const [kit, other] = [kitOf(spec, "kit", KIT_LOCALE), kitOf(spec, "other", OTHER_LOCALE)];
    const [Card, Other] = [kit, other].map(({ components }) => components.card);
    const expected = createEngine({ kits: { acme: kit } }).render(<Card {...PROPS} />, OPTIONS);
    expect(expected).not.toMatch(/app|other|Falsch|Close/);

    const engine = engineOf(app, kit, other);
    const byTag = call(`${app.key}/card`, app.settings.tagFormatter, "text=text items=items", "");
    const byCotton = `<c-${app.key}.card :text="text" :items="items" />`;
    // The other version goes first, to fill the cache.
    engine.render(<Other {...PROPS} />, OPTIONS);
    const pages = {
      withoutSetting: createEngine(app.settings).render(<Card {...PROPS} />, OPTIONS),
      byImport: engine.render(<Card {...PROPS} />, OPTIONS),
      byTag: engine.renderString(byTag, PROPS, OPTIONS),
      unescaped: engine.renderString(`{% autoescape off %}${byTag}{% endautoescape %}`, PROPS, OPTIONS),
      byCotton: engine.renderString(byCotton, PROPS, OPTIONS),
      streamed: await new Response(await engine.renderStream(<Card {...PROPS} />, OPTIONS)).text(),
    };
    for (const [way, page] of Object.entries(pages)) expect(page, way).toBe(expected);
  });
  await fc.assert(holds, { seed: 25, numRuns: Number(process.env.DJSX_RUNS ?? 100) });
});
