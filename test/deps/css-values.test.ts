import fc from "fast-check";
import { expect, it } from "vitest";
import { parseCss, sourceOf } from "../../src/engine/assets/css-values.js";

it.each([
  ["url(a;}) url( ')')", ["url(a;})", " ", "url( ')')"]],
  ["'a\\'}'\"b\n}", ["'a\\'}'", '"b', "\n", "}"]],
  ["/*{*/a\\{b{(})}", ["/*{*/", "a\\{b", "{(})}"]],
  ["1.5e3ms#a-1--b", ["1.5e3ms", "#a-1--b"]],
])("splits %j", (css, texts) => {
  expect(parseCss(css).map(({ text }) => text)).toEqual(texts);
});

it("undoes the escapes of names", () => {
  expect(parseCss("\\6b \\:x,@\\6d edia,'a\\\nb'").flatMap(({ name }) => name || [])).toEqual(["k:x", "media", "ab"]);
});

it("loses nothing of any text", () => {
  const text = fc.string({ unit: fc.constantFrom(..."(){}[]'\"\\/*\n -a1@#", "url(") });
  fc.assert(fc.property(text, (css) => sourceOf(parseCss(css)) === css));
});

it("reads a file that is inlined as a URL", () => {
  const data = "A".repeat(10_000_000);
  expect(parseCss(`url(${data})'${data}'`)).toHaveLength(2);
});
