import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeHtml, namedCharacters } from "../../src/tree/output/references.js";

const names = [...namedCharacters().keys()];

it("knows the 2,231 names of the standard", () => {
  expect(names).toHaveLength(2231);
  expect(names.filter((name) => decodeHtml(`&${name}`, "text") !== decodeHTML(`&${name}`))).toEqual([]);
  expect(names.filter((name) => decodeHtml(`&${name}`, "text") === `&${name}`)).toEqual([]);
});

it("decodes numbers as the package `entities` does", () => {
  const points = [...Array(300).keys(), 0xd7ff, 0xd800, 0xdfff, 0xe000, 0xffff, 0x10ffff, 0x110000, 1e20];
  const html = points.map((point) => `&#${point};&#x${point.toString(16)}`).join("");
  expect(decodeHtml(html, "text")).toBe(decodeHTML(html));
});

it("decodes any text as the package `entities` does", () => {
  const piece = fc.oneof(
    fc.constantFrom("&", "&#", "&#x", "&#X", ";", "=", " ", "0", "65", "a", "in", "é"),
    fc.constantFrom(...names).map((name) => `&${name.replace(";", "")}`),
    fc.constantFrom(...names.filter((name) => !name.endsWith(";"))).map((name) => `&${name}`),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const html = pieces.join("");
      expect(decodeHtml(html, "text")).toBe(decodeHTML(html));
      expect(decodeHtml(html, "attribute")).toBe(decodeHTMLAttribute(html));
    }),
    { numRuns: 5000 },
  );
});
