import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createEngine } from "djsx";
import { afterAll, expect, it } from "vitest";

const CATALOGUE = `
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=(n != 1);\\n"

msgid "January"
msgstr "Jänner"

msgid "%(num)d day"
msgid_plural "%(num)d days"
msgstr[0] "%(num)d Nacht"
msgstr[1] "%(num)d Nächte"

msgid "%s KB"
msgstr "%s KiB"

msgid "%(value)s million"
msgid_plural "%(value)s million"
msgstr[0] "%(value)s Mio."
msgstr[1] "%(value)s Mios."

msgid "three"
msgstr "drei"

msgctxt "ordinal 3"
msgid "{}rd"
msgstr "{}<sup>te</sup>"
`;

const dir = mkdtempSync(join(tmpdir(), "djsx-locale-"));
mkdirSync(join(dir, "de", "LC_MESSAGES"), { recursive: true });
writeFileSync(join(dir, "de", "LC_MESSAGES", "django.po"), CATALOGUE);
afterAll(() => rmSync(dir, { recursive: true }));

it.each([
  ['{{ from|date:"F" }} {{ to|date:"F" }}', "Jänner Februar"],
  ["{{ from|timesince:to }}", "3\u00a0Nächte"],
  ["{{ 1536|filesizeformat }}", "1,5\u00a0KiB"],
  ["{{ 1000000|intword }} {{ 1100000|intword }}", "1,0 Mio. 1,1 Mios."],
  ["{{ 3|apnumber }} {{ 3|ordinal }}", "drei 3<sup>te</sup>"],
])("prefers the project's translations of Django's words: %s", (source, expected) => {
  const engine = createEngine({ language: "de", localeDirs: [dir] });
  const context = { from: new Date("2024-01-30T00:00Z"), to: new Date("2024-02-02T00:00Z") };
  expect(engine.renderString(`{% load humanize %}${source}`, context, { deps: "ignore" })).toBe(expected);
});
