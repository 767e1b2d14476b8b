import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createEngine, defineComponent } from "djsx";
import { expect, test } from "vitest";
import { folderWith } from "./folders.js";

const FILES = {
  "bäse.html": "<html><head></head><body>\n{% block a %}{% endblock %}</body></html>\n",
  "größen/seite.html":
    '{% extends "../bäse.html" %}\n{% block a %}{{ größe }} €\n{% component\n"card" / %}{% endblock %}',
  "card.html": "<p>café\n</p>",
  "card.js": 'console.log("é",\n"€");',
  "card.css": 'p::after {\ncontent: "é€" }',
};

const utf8 = (text) => Buffer.from(text);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");

function renderSaved(save, options = {}, nameOf = (name) => name) {
  const folder = join(folderWith({}), "vorlagen-ü");
  for (const [name, text] of Object.entries(FILES)) {
    const path = join(folder, nameOf(name));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, save(text, name));
  }
  const engine = createEngine({ dirs: [folder], ...options });
  engine.register(
    "card",
    defineComponent({ name: "card", templateFile: "card.html", jsFile: "card.js", cssFile: "card.css" }),
  );
  return engine.renderTemplate("größen/seite.html", { größe: 5 }, { deps: "simple" });
}

test("the clean files give the page, its JS and its CSS", () => {
  const page = renderSaved(utf8);
  for (const part of ["5 €\n<p>café\n</p>", FILES["card.js"], FILES["card.css"]]) expect(page).toContain(part);
});

test.each([
  ["UTF-8 with a byte-order mark", (text) => utf8(`\ufeff${text}`)],
  ["UTF-16 LE", utf16],
  ["UTF-16 BE", (text) => utf16(text).swap16()],
  ["CRLF", (text) => utf8(text.replaceAll("\n", "\r\n"))],
  ["UTF-16 with CRLF", (text) => utf16(text.replaceAll("\n", "\r\n"))],
  ["windows-1252 with the setting", windows1252, { encoding: "windows-1252" }],
  [
    "a mix of UTF-8 and windows-1252",
    (text, name) => (name.endsWith("html") ? utf8 : windows1252)(text),
    { encoding: "windows-1252" },
  ],
  ["names with decomposed accents", utf8, {}, (name) => name.normalize("NFD")],
])("%s gives the same page", (_, ...saved) => {
  expect(renderSaved(...saved)).toBe(renderSaved(utf8));
});

test.each(["größen/seite.html", "card.html", "card.js", "card.css"])(
  "invalid UTF-8 in %s names the file and the setting",
  (broken) => {
    const render = () => renderSaved((text, name) => (name === broken ? windows1252 : utf8)(text));
    expect(render).toThrow(new RegExp(`${broken}: This file is not valid UTF-8.*'encoding' setting`));
  },
);

test.each([
  ["shift_jis", "93fa967b835c", "日本ソ"],
  ["iso-2022-jp", "1b2442467c4b5c1b2842", "日本"],
  ["euc-kr", "c7d1b1db", "한글"],
  ["windows-1251", "c4e0", "Да"],
  ["utf-16le", "6100e900", "aé"],
])("a template in %s is read with that setting", (encoding, hex, text) => {
  const folder = folderWith({});
  writeFileSync(join(folder, "a.html"), Buffer.from(hex, "hex"));
  expect(createEngine({ dirs: [folder], encoding }).renderTemplate("a.html")).toBe(text);
});

test("UTF-16 with no byte-order mark is refused", () => {
  expect(() => renderSaved(() => Buffer.from("<p>", "utf16le"))).toThrow("zero byte");
});
