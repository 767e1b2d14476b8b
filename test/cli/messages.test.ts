import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "djsx";
import { build } from "esbuild";
import { po } from "gettext-parser";
import { describe, expect, test, vi } from "vitest";
import { updateCatalogue } from "../../src/cli/messages/index.js";
import { messagesInModule } from "../../src/cli/messages/modules.js";
import { pluralFormsOf } from "../../src/cli/messages/plural-forms.js";
import { messagesInTemplate } from "../../src/cli/messages/templates.js";
import { folderWith } from "../engine/folders.js";
import { ROOT } from "../support/project.js";
import { djsx } from "./djsx.js";

const SYNTAX = createEngine({ cotton: true }).project.services.templates.compiler;

const brief = (found) => [
  ...new Set(
    found.map(({ line, context, id, plural, comments }) =>
      [`${line}`, context && `[${context}]`, id, plural && `/ ${plural}`, ...comments.map((each) => `# ${each}`)]
        .filter(Boolean)
        .join(" "),
    ),
  ),
];

describe("the texts of a template", () => {
  test.each([
    ['{% translate "5% off" %}{% trans \'b\'|upper context "c" as x %}{% translate name %}', ["1 5%% off", "1 [c] b"]],
    ['{{ _("5% a") }}\n{% unknown x=y|default:_(\'b\') my_("no") %}_("text")', ["1 5% a", "2 b"]],
    ['{% blocktranslate trimmed context "c" %}\n a 1%\n {{ b }}\n{% endblocktranslate %}', ["1 [c] a 1%% %(b)s"]],
    ["{% blocktrans count n=2 %}one{% plural %}{{ n }} more{% endblocktrans %}", ["1 one / %(n)s more"]],
    ["{% blocktrans with a as count %}{{ count }}{% endblocktrans %}", ["1 %(count)s"]],
    ['{% comment %}{% trans "a" %}{% endcomment %}{# _("b") #}{% verbatim %}{{ _("c") }}{% endverbatim %}', []],
    ['{% card\n  a="{% trans \'b\' %}"\n  c="{{ _(\\"d\\") }}"\n  e=[_("f")]\n/ %}', ["2 b", "3 d", "4 f"]],
    ['{% translate\n "a"\n context "b" %}', ["1 [b] a"]],
    [`<c-a b="{% trans "c" %}"\n :d="_('e')" f="_('no')" ::g="_('no')">{{ _("h") }}</c-a>`, ["1 c", "2 e", "2 h"]],
    [`{% cotton a :b="_('c')" d="{% blocktrans %}e{% endblocktrans %}" / %}`, ["1 c", "1 e"]],
    [
      '{# Translators: a #}\n{# Translators: b #}\n\n<p>{% trans "c" %}{% trans "d" %}',
      ["4 c # Translators: a # Translators: b", "4 d"],
    ],
    ["{% comment %}\n Translators: a\n b\n{% endcomment %}\n<c-a\n :b=\"_('c')\" />", ["6 c # Translators: a # b"]],
    ['{# Translators: far #}\n<p>\n{% trans "a" %}{# other #}\n{% trans "b" %}', ["3 a", "4 b"]],
  ])("%j", (text, expected) => {
    expect(brief(messagesInTemplate({ name: "t.html", text }, SYNTAX))).toEqual(expected);
  });
});

test("the texts of a module", () => {
  const text = String.raw`import { gettextLazy as lazy } from "djsx";
interface Pick { one<const T>(value: T): T }
const first = <T extends object>(rows: T[]) => rows[0];
// Translators: a verb,
// not a noun
export const SAVE = lazy("Save" as const);
function Card({ count }: { count: number }) {
  const { gettext: t, ...locale } = useLocale();
  // gettext("commented") and /gettext("pattern")/
  return <p title={t(count ? 'It\'s' : "a" + "b")}>Don't gettext("text")
    {/* Translators: in a cart */}
    {locale.npgettext?.("cart", "one", "%(count)s more", count)}{t(count)}{t("Hi " + count)}
    <Template source='{% trans "attribute" %}' /></p>;
}
defineComponent({ template: ~
  {# Translators: inline #}
  {% trans "template" %}#{Card(_("hole"))}~ + "{% blocktrans %}sp" + "lit{% endblocktrans %}" });`
    .replaceAll("~", "`")
    .replace("#{", "${");
  const warn = vi.fn();
  expect(brief(messagesInModule({ name: "card.tsx", text }, SYNTAX, warn))).toEqual([
    "6 Save # Translators: a verb, # not a noun",
    "10 It's",
    "10 ab",
    "12 [cart] one / %(count)s more # Translators: in a cart",
    "13 attribute",
    "17 template # Translators: inline",
    "17 split",
    "17 hole",
  ]);
  expect(warn.mock.calls).toEqual([[12]]);
});

test.each([
  "export function f(a: string): string; export function f(a: any) { return a; }",
  "export abstract class Store { abstract load(): void; }",
  "declare function track(name: string): void;",
  "class K { m(a: string): void; m(a: any) {} }",
  "interface A extends B<C> {} class D implements A {} enum E { a = 1 } export = D;",
])("the texts of a module with %s", (code) => {
  const text = `gettext("a");\n${code}`;
  expect(brief(messagesInModule({ name: "a.ts", text }, SYNTAX, vi.fn()))).toEqual(["1 a"]);
});

test("the command reads templates with any ending, and no other file that looks like one", async () => {
  const marked = (id) => `{% load i18n %}{% translate "${id}" %}`;
  const folder = folderWith({
    "djsx.config.mjs": 'export default { dirs: ["templates"], componentDirs: ["components"], localeDirs: ["locale"] }',
    "templates/mail.mjml": marked("Welcome"),
    "templates/mail.mjml.orig": marked("Old"),
    "components/logo.svg": '<title>{{ _("Logo") }}</title>',
    "src/note.ts": 'defineComponent({ templateFile: "note.txt" });',
    "src/note.txt": marked("Note"),
    "README.md": marked("Example"),
    "components/card/README.md": "Use {% blocktranslate %} here.",
  });
  expect(await djsx(folder, "messages -l de")).toMatchObject({ code: 0 });
  const { translations } = po.parse(readFileSync(join(folder, "locale/de/LC_MESSAGES/django.po")));
  expect(Object.keys(translations[""]).sort()).toEqual(["", "Logo", "Note", "Welcome"]);
});

test("the command keeps the entry that a text with a percent sign had in a template", async () => {
  const folder = folderWith({
    "djsx.config.mjs": 'export default { localeDirs: ["locale"] }',
    "a.ts": 'gettext(label ?? "5% off");',
    "locale/de/LC_MESSAGES/django.po": 'msgid "5%% off"\nmsgstr "5%% Rabatt"\n',
  });
  expect((await djsx(folder, "messages")).out).toContain('New: "5% off"');
  expect(
    createEngine({ localeDirs: [join(folder, "locale")] })
      .locale("de")
      .gettext("5% off"),
  ).toBe("5% Rabatt");
});

test("a comment for translators may stand in the call", () => {
  const text = `// Translators: before
pgettext(
  "menu",
  // Translators: within
  "Open",
  // Translators: nested
  { name: gettext("File") },
);
gettext(/* Translators: beside */ "Close");`;
  expect(brief(messagesInModule({ name: "a.ts", text }, SYNTAX, vi.fn()))).toEqual([
    "2 [menu] Open # Translators: before # Translators: within",
    "7 File # Translators: nested",
    "9 Close # Translators: beside",
  ]);
});

test("the texts of a script that is not strict", () => {
  const text = '// Translators: old\ngettext("a");\nif (done) return;\nwith (scope) var mode = 0755;';
  expect(brief(messagesInModule({ name: "old.cjs", text }, SYNTAX, vi.fn()))).toEqual(["2 a # Translators: old"]);
});

test.each([
  ["de", "nplurals=2; plural=(n != 1);"],
  ["pt_BR", "nplurals=2; plural=(n > 1);"],
  ["pt_PT", "nplurals=2; plural=(n != 1);"],
  ["zh_Hans", "nplurals=1; plural=(0);"],
  ["sr@latin", "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);"],
])("a new catalogue for %s has %s", (locale, rule) => expect(pluralFormsOf(locale)).toBe(rule));

test("the plural rules of the usual languages are known", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (const locale of "ar cs cy fr ga he hr is ja lt lv mk pl ro ru sk sl tr uk xx".split(" ")) pluralFormsOf(locale);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("'xx' is not known")]]);
  warn.mockRestore();
});

describe("an update", () => {
  const message = (id, { line = 1, comments = [], ...rest } = {}) => ({
    id,
    references: new Set([`a.html:${line}`]),
    comments: new Set(comments),
    ...rest,
  });
  const update = (bytes, ...messages) => updateCatalogue("de.po", bytes, "pl", messages);
  const headed = (charset, body) =>
    `# Our title\nmsgid ""\nmsgstr ""\n"x-own: kept\\n"\n"Content-Type: text/plain; charset=${charset}\\n"\n${body}`;

  test("keeps translations, comments and headers as they are written, there and back", () => {
    const before = headed(
      "UTF-8",
      String.raw`
# Ask Jo, voilà
#. by hand
#: a.html:1
#, fuzzy, no-wrap
#| msgid "Older"
msgctxt "c"
msgid "Tea"
msgstr "Gr\303\274n"
"er à"

#~ msgid "Long gone"
#~ msgstr "Weg"

# The end
`,
    );
    const tea = message("Tea", { context: "c" });
    expect(update(Buffer.from(before), tea)).toEqual({ bytes: undefined, changes: [] });
    const gone = update(Buffer.from(before));
    expect(gone.changes).toEqual(['Gone: "Tea"']);
    expect(String(gone.bytes)).toContain(
      `à\n#. by hand\n#, fuzzy, no-wrap\n#~| msgid "Older"\n#~ msgctxt "c"\n#~ msgid "Tea"\n#~ msgstr "Gr\\303\\274n"\n#~ "er à"\n\n`,
    );
    expect(update(gone.bytes).bytes).toBeUndefined();
    expect(String(update(gone.bytes, tea).bytes)).toBe(before);
    const moved = update(Buffer.from(before), { ...tea, references: new Set(["a.html:2"]) });
    expect([String(moved.bytes), moved.changes]).toEqual([before.replace("a.html:1", "a.html:2"), []]);
  });

  test("marks a translation whose plural is new as fuzzy, and gives the language's rule", () => {
    const { bytes } = update(Buffer.from(headed("UTF-8", '\nmsgid "a"\nmsgstr "x"\n')), message("a", { plural: "b" }));
    const { headers, translations } = po.parse(bytes);
    expect(headers["Plural-Forms"]).toMatch(/^nplurals=3/);
    expect(translations[""].a).toMatchObject({
      msgid_plural: "b",
      msgstr: ["x", "x", "x"],
      comments: { flag: "fuzzy" },
    });
    expect(String(update(bytes, message("a", { plural: "c" })).bytes)).toBe(String(bytes).replace('"b"', '"c"'));
    expect(update(bytes, message("a")).bytes).toBeUndefined();
  });

  test("writes any id so that it is read back", () => {
    const ids = ["10", "2", "__proto__", 'a"\\n\n\t\r\x07 ', "é😀\u2028", "long ".repeat(40), "#~ a"];
    const messages = ids.map((id) => message(id, { comments: ["Translators: à"] }));
    const { bytes } = update(undefined, ...messages);
    expect(update(bytes, ...messages).bytes).toBeUndefined();
    expect(String(update(update(bytes).bytes, ...messages).bytes)).toBe(String(bytes));
  });

  const BODY = '\n#: a.html:1\nmsgid "a"\nmsgstr "é"\n';
  const ADDED = `${BODY}\n#: a.html:1\nmsgid "ü"\nmsgstr ""\n`;
  test.each([
    ["CRLF and a byte-order mark", (body) => Buffer.from(`\ufeff${headed("UTF-8", body).replaceAll("\n", "\r\n")}`)],
    ["Latin-1", (body) => Buffer.from(headed("ISO-8859-1", body), "latin1")],
    ["no header", (body) => Buffer.from(body.trimStart())],
  ])("keeps a file with %s so", (_, save) => {
    expect(update(save(BODY), message("a")).bytes).toBeUndefined();
    expect(update(save(BODY), message("a"), message("ü")).bytes).toEqual(save(ADDED));
  });

  test("turns UTF-16 into UTF-8, and refuses a text that a code page lacks", () => {
    const wide = Buffer.from(`\ufeff${headed("UTF-16", BODY)}`, "utf16le");
    expect(String(update(wide, message("a"), message("ü")).bytes)).toBe(headed("UTF-8", ADDED));
    expect(() => update(Buffer.from(headed("ISO-8859-1", BODY), "latin1"), message("ő"))).toThrow(
      `de.po: Its charset ISO-8859-1 cannot hold "ő". Convert it`,
    );
  });
});

describe("djsx messages", () => {
  const PO = "locale/pt_BR/LC_MESSAGES/django.po";
  const PAGE =
    '{% load i18n %}{% translate "It\\\'s 5%" %}|{{ _("9% é") }}|{% blocktranslate %}a\r\nb{% endblocktranslate %}';
  const project = (files) =>
    folderWith({
      "djsx.config.mjs": 'export default { dirs: ["my templates"], localeDirs: ["locale", "other"] };',
      "my templates/page.html": `\ufeff${PAGE}`,
      ...files,
    });

  test("writes catalogues that the engine finds its texts in, and --check tells when they are out of date", async () => {
    const folder = project({
      "src/card.tsx": 'export const Card = () => <p>{useLocale().gettext("Card")}</p>;',
      "src/card.test.tsx": 'gettext("test");',
      "dist/server.js": 'gettext("built");',
      "vendor/old.js": 'gettext("ignored" !!',
    });
    const run = (line) => djsx(folder, `messages -i vendor ${line}`);
    expect(await run("--locale pt-br --check")).toMatchObject({ code: 1, out: expect.stringContaining('New: "Card"') });
    expect(existsSync(join(folder, "locale"))).toBe(false);
    expect(await run("--locale pt-br -l de")).toMatchObject({ code: 0, err: "" });
    const written = readFileSync(join(folder, PO), "utf8");
    expect(Object.keys(po.parse(written).translations[""])).toEqual(["", "It's 5%%", "9% é", "a\nb", "Card"]);
    expect(written).toContain('#: src/card.tsx:1\nmsgid "Card"');

    let count = 0;
    writeFileSync(
      join(folder, PO),
      written.replace(/msgstr ""\n(?!")/g, () => `msgstr "${++count}"\n`),
    );
    const engine = createEngine({
      dirs: [join(folder, "my templates")],
      localeDirs: [join(folder, "locale")],
      language: "pt-br",
    });
    expect(engine.renderTemplate("page.html") + engine.locale().gettext("Card")).toBe("1|2|34");
    const { code, out } = await run("--check");
    expect([code, out.match(/up to date/g).length]).toEqual([0, 2]);
  });

  test.each([
    [{ "my templates/b.html": Buffer.from([0xe9, 0x20]) }, "b.html: This file is not valid UTF-8"],
    [{ "my templates/b.html": "\n{% blocktrans %}a" }, "my templates/b.html:2:4: 'blocktrans' is not closed"],
    [{ "b.ts": '\ngettext("a' }, "b.ts:2:9: Cannot read this module: Unterminated string"],
    [
      { [PO]: 'msgid "a"\nmsgstr "b' },
      "django.po: Cannot read these translations. There is a string that is not closed",
    ],
    [{ [PO.replace(/po$/, "mo")]: "" }, "would hide these translations"],
    [{ "djsx.config.mjs": "export default {};" }, "'localeDirs' must name a folder"],
  ])("writes nothing where it fails: %#", async (files, problem) => {
    const folder = project(files);
    expect(await djsx(folder, "messages -l de -l pt_BR")).toMatchObject({
      code: 1,
      err: expect.stringContaining(problem),
    });
    expect(existsSync(join(folder, "locale/de"))).toBe(false);
  });
});

test("no server's bundle has the command's parser or writer", async () => {
  const entryPoints = ["index", "http/node"].map((name) => join(ROOT, `dist/${name}.js`));
  const { metafile } = await build({
    entryPoints,
    bundle: true,
    platform: "node",
    format: "esm",
    outdir: "out",
    write: false,
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  expect(inputs.filter((path) => /preact/.test(path))).not.toEqual([]);
  expect(inputs.filter((path) => /acorn|gettext-parser|dist\/messages/.test(path))).toEqual([]);
});
