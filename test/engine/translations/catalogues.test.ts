import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createEngine } from "djsx";
import { mo, po } from "gettext-parser";
import { afterAll, describe, expect, test } from "vitest";
import { createTranslator } from "../../../src/engine/translations/index.js";

const root = mkdtempSync(join(tmpdir(), "djsx-locale-"));
afterAll(() => rmSync(root, { recursive: true }));

/** Makes a locale folder from names such as `de.po`. */
function folder(files: Record<string, string | Buffer>): string {
  const dir = mkdtempSync(join(root, "locale-"));
  for (const [name, content] of Object.entries(files)) {
    const [locale, extension] = name.split(".");
    const file = join(dir, `${locale}/LC_MESSAGES/django.${extension}`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
  return dir;
}

function catalogue(entries: string, { charset = "UTF-8", rule = "n != 1" } = {}): string {
  const header = `"Content-Type: text/plain; charset=${charset}\\n"\n"Plural-Forms: nplurals=2; plural=${rule};\\n"`;
  return `#, fuzzy\nmsgid ""\nmsgstr ""\n${header}\n\n${entries}\n`;
}

const entry = (message: string, translation: string): string => `msgid "${message}"\nmsgstr "${translation}"\n`;
const tea = (translation: string, charset?: string): string => catalogue(entry("Tea", translation), { charset });
const compile = (source: string): Buffer => mo.compile(po.parse(Buffer.from(source)));

function translate(localeDirs: string[], language: string, message = "Tea"): string {
  return createEngine({ localeDirs }).renderString("{% load i18n %}{% trans message %}", { message }, { language });
}

describe("files as people save them", () => {
  test.each<[string, Record<string, string | Buffer>]>([
    ["UTF-8", { "fr.po": tea("Thé") }],
    ["a byte-order mark and CRLF", { "fr.po": `\ufeff${tea("Thé").replaceAll("\n", "\r\n")}` }],
    ["UTF-16", { "fr.po": Buffer.from(`\ufeff${tea("Thé")}`, "utf16le") }],
    ["big-endian UTF-16", { "fr.po": Buffer.from(`\ufeff${tea("Thé")}`, "utf16le").swap16() }],
    ["a declared code page", { "fr.po": Buffer.from(tea("Thé", "ISO-8859-1"), "latin1") }],
    ["no header", { "fr.po": entry("Tea", "Thé") }],
    ["a compiled file", { "fr.mo": compile(tea("Thé")) }],
    [
      "a compiled file in a code page",
      { "fr.mo": mo.compile(po.parse(Buffer.from(tea("Thé", "ISO-8859-1"), "latin1"))) },
    ],
    ["a source beside an older compiled file", { "fr.po": tea("Thé"), "fr.mo": compile(tea("old")) }],
  ])("%s", (_kind, files) => {
    expect(translate([folder(files)], "fr")).toBe("Thé");
  });

  test.each([
    ["fuzzy", `#, python-format, fuzzy\n${entry("Tea", "Thé")}`],
    ["empty", entry("Tea", "")],
    ["obsolete", '#~ msgid "Tea"\n#~ msgstr "Thé"'],
  ])("an entry that is %s is skipped", (_kind, entries) => {
    expect(translate([folder({ "fr.po": catalogue(entries) })], "fr")).toBe("Tea");
  });

  test("a message can be named like an object's member", () => {
    const dirs = [folder({ "fr.po": catalogue(entry("constructor", "constructeur")) })];
    expect([translate(dirs, "fr", "constructor"), translate(dirs, "fr", "toString")]).toEqual([
      "constructeur",
      "toString",
    ]);
  });

  test.each<[string, Record<string, string | Buffer>, string]>([
    ["an unclosed string", { "fr.po": catalogue('msgid "Tea\nmsgstr "Thé"') }, "at line"],
    ["an undeclared code page", { "fr.po": Buffer.from(tea("Thé"), "latin1") }, "Content-Type"],
    ["text in place of a compiled file", { "fr.mo": tea("Thé") }, "Compile it again"],
    ["a cut-off compiled file", { "fr.mo": compile(tea("Thé")).subarray(0, 30) }, "Compile it again"],
    ["a compiled file without its last bytes", { "fr.mo": compile(tea("Tisane")).subarray(0, -4) }, "Compile it again"],
    ["code in place of a plural rule", { "fr.po": catalogue("", { rule: "process.exit(1)" }) }, "Plural-Forms"],
    ["an unfinished plural rule", { "fr.po": catalogue("", { rule: "(n > 1 ? 1" }) }, "Plural-Forms"],
  ])("%s is an error that names the file, for that language only", (_kind, files, advice) => {
    const dirs = [folder(files)];
    expect(() => translate(dirs, "fr")).toThrow(/LC_MESSAGES.django\.[pm]o: /);
    expect(() => translate(dirs, "fr")).toThrow(advice);
    expect(translate(dirs, "de")).toBe("Tea");
  });
});

describe("finding a language", () => {
  const locales = ["pt_BR", "pt", "zh_Hans", "sr_Latn", "sv_SE"];
  const dir = folder(Object.fromEntries(locales.map((locale) => [`${locale}.po`, tea(locale)])));

  test.each([
    ["pt-br", "pt_BR"],
    ["pt-ao", "pt"],
    ["pt", "pt"],
    ["zh-hans", "zh_Hans"],
    ["sr-latn", "sr_Latn"],
    ["sv", "sv_SE"],
    ["ja", "Tea"],
  ])("%s gives %s", (language, expected) => {
    expect(translate([dir], language)).toBe(expected);
  });

  test("a regional file falls back to its language's", () => {
    expect(translate([folder({ "pt_BR.po": catalogue(""), "pt.po": tea("Chá") })], "pt-br")).toBe("Chá");
  });

  test("what a language other than English lacks comes from the default language", () => {
    const translator = createTranslator([dir], "pt");
    expect(["ja", "en-gb"].map((language) => translator.translate(language, "Tea"))).toEqual(["pt", "Tea"]);
  });

  test("earlier folders win, and a missing one is skipped", () => {
    const dirs = [
      join(root, "absent"),
      folder({ "fr.po": catalogue("") }),
      folder({ "fr.po": tea("1") }),
      folder({ "fr.po": tea("2") }),
    ];
    expect(translate(dirs, "fr")).toBe("1");
  });

  test("a code cannot reach outside the folders", () => {
    const outer = folder({ "fr.po": tea("secret"), "inner/de.po": tea("Tee") });
    const source = '{% load i18n %}{% language code %}{% trans "Tea" %}{% endlanguage %}';
    const engine = createEngine({ localeDirs: [join(outer, "inner")] });
    for (const code of ["../fr", join(outer, "fr"), "fr\0", "x-".repeat(5000)]) {
      expect(engine.renderString(source, { code })).toBe("Tea");
    }
  });

  test("a file is read once", () => {
    const own = folder({ "fr.po": tea("Thé") });
    const engine = createEngine({ localeDirs: [own] });
    const render = (language: string): string =>
      engine.renderString('{% load i18n %}{% trans "Tea" %}', {}, { language });
    render("fr");
    rmSync(own, { recursive: true });
    expect([render("fr"), render("fr-ca")]).toEqual(["Thé", "Thé"]);
  });
});

test.each([
  ["0", "aaaaaaaaa"],
  ["(n > 1)", "aabbbbbbb"],
  ["n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2", "cabccabac"],
  ["(!n) + n / 10 * 2 % 3", "baaacbbcb"],
  ["n == 1 ? 0 : 3", "SaSSSSSSS"],
])("the plural rule %s", (rule, expected) => {
  const forms = 'msgid "s"\nmsgid_plural "S"\nmsgstr[0] "a"\nmsgstr[1] "b"\nmsgstr[2] "c"';
  const engine = createEngine({ localeDirs: [folder({ "ru.po": catalogue(forms, { rule }) })] });
  const source =
    "{% load i18n %}{% for n in counts %}{% blocktrans count n=n %}s{% plural %}S{% endblocktrans %}{% endfor %}";
  expect(engine.renderString(source, { counts: [0, 1, 2, 5, 11, 21, 22, 101, 112] }, { language: "ru" })).toBe(
    expected,
  );
});

test.each([
  [entry("Tea", 'Th\\303" "\\251 \\x41g\\1011'), "Thé AgA1"],
  [entry("Tea", "\\a\\b\\f\\v\\t\\\\"), "\x07\b\f\v\t\\"],
  [entry("T\\145a", "Th\\\né\\0 cut"), "Thé"],
  [`${entry("Tea", "Thé")}\nmsgctxt ""\n${entry("Tea", "other")}`, "Thé"],
  [`#, fuzzy\n#~ msgid "Old"\n#~ msgstr "Vieux"\n\n${entry("Tea", "Thé")}`, "Thé"],
])("reads %j as msgfmt does", (entries, expected) => {
  expect(translate([folder({ "fr.po": catalogue(entries) })], "fr")).toBe(expected);
});

test("a month's name comes from the catalogue, even where that has the English word", () => {
  const engine = createEngine({
    localeDirs: [folder({ "fr.po": catalogue(entry("sep", "sep") + entry("jun", "jun")) })],
  });
  expect(engine.renderString('{{ day|date:"b M" }}', { day: "2024-06-01" }, { language: "fr" })).toBe("jun Jun");
});
