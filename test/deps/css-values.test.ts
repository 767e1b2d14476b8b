// PostCSS is the judge here. Chromium judges text that is not valid CSS, in test/browser/css.test.tsx.
import { createEngine, defineComponent } from "djsx";
import fc from "fast-check";
import postcss from "postcss";
import { h } from "preact";
import { expect, it } from "vitest";
import { parseCss, sourceOf } from "../../src/engine/assets/css-values.js";
import { rewriteReferences } from "../../src/engine/assets/references.js";
import { declarationsOf, isOneDeclaration } from "../../src/tree/output/declarations.js";
import { elementsOf } from "./support.js";

const runs = { seed: 1, numRuns: Number(process.env.DJSX_RUNS ?? 300) };
const joined = (item, separator, maxLength = 3) =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(separator));

/** Each `FILE` is a reference, and no `TEXT` is. */
const value = joined(
  fc.constantFrom(
    ...["red", "1.5e3ms", "#a-1", "calc((1px + 2px) * 3)", "é★", "[a b]", '";}"', "'/*'", '"a\\"{"', "'*/'"],
    ...["url(FILE)", 'URL( "FILE" )', "url('FILE#a')", 'image-set("FILE" 1x, url(FILE) 2x)', '"url(TEXT)"'],
    ...["url(data:a;b,c)", "url(/TEXT)", "my-url(TEXT)", 'format("TEXT")'],
  ),
  " ",
);
const comment = fc.constantFrom("", "", "/* } ; ' url(TEXT) */", "\r\n");
const declaration = fc.tuple(comment, fc.constantFrom("top", "--x"), value).map(([c, name, v]) => `${c}${name}: ${v}`);
const selector = joined(
  fc.constantFrom("a", ".b\\:c", ".\\31 0", '[d="{,/*"]', ":is(e, f)", "g:not(h > i)", "*"),
  " > ",
);
const { rules } = fc.letrec((tie) => ({
  rules: joined(fc.oneof({ maxDepth: 2 }, tie("plain"), tie("nested"), tie("grouped")), "\n"),
  plain: fc.tuple(comment, joined(selector, ", "), joined(declaration, "; ")).map(([c, s, d]) => `${c}${s} { ${d} }`),
  nested: fc.tuple(selector, declaration, tie("rules")).map(([s, d, inner]) => `${s} { ${d}; ${inner} }`),
  grouped: tie("rules").map((inner) => `@media (width > 1px) { ${inner} }`),
}));

function outlineOf(css, eachSelector = (text) => text) {
  const lines = [];
  postcss.parse(css).walk((node) => {
    lines.push([node.type, node.selectors?.map(eachSelector), node.params, node.prop, node.value, node.text]);
  });
  return lines;
}

it("scopes each selector that PostCSS finds, and changes nothing else", () => {
  fc.assert(
    fc.property(rules, (css) => {
      const html = createEngine().render(h(defineComponent({ template: "<p></p>", css, scopedCss: true })));
      const [style, p] = elementsOf(html).filter(({ tag }) => tag === "style" || tag === "p");
      const own = `:where([data-djsx~="${p.attrs["data-djsx"]}"])`;
      expect(outlineOf(style.text)).toEqual(outlineOf(css, (text) => text + own));
    }),
    runs,
  );
});

it("replaces each reference, and nothing that only looks like one", () => {
  fc.assert(
    fc.property(rules, (body) => {
      const css = `@import /* a */ "FILE"; @import url(FILE) print; ${body}`;
      const linked = rewriteReferences(css, "css", (path) => `/${path.toLowerCase()}`);
      expect(outlineOf(linked)).toEqual(outlineOf(css.replaceAll("FILE", "/file")));
    }),
    runs,
  );
});

it("reads the escapes in a reference, and writes those that a URL needs", () => {
  const linked = rewriteReferences("a { b: url(a\\ b\\).png), url('c%20d.png') }", "css", (path) => `/${path}`);
  expect(linked).toBe("a { b: url(/a\\20 b\\29 .png), url('/c\\20 d.png') }");
});

it("splits a style where PostCSS does", () => {
  fc.assert(
    fc.property(joined(declaration, ";"), (style) => {
      const expected = postcss.parse(style).nodes.filter(({ type }) => type === "decl");
      expect(declarationsOf(style).map((each) => each.trim())).toEqual(expected.map(String));
      expect(isOneDeclaration(style)).toBe(expected.length === 1);
    }),
    runs,
  );
});

it("loses nothing of any text", () => {
  const text = fc.string({ unit: fc.constantFrom(..."(){}[]'\"\\/*\n\r\0 -a1@#😀", "url(") });
  fc.assert(
    fc.property(text, (css) => sourceOf(parseCss(css)) === css && rewriteReferences(css, "css", () => {}) === css),
    { ...runs, numRuns: 10 * runs.numRuns },
  );
});

it("reads a file that is inlined as a URL", () => {
  const data = "A".repeat(2_000_000);
  expect(parseCss(`url(${data})'${data}'`)).toHaveLength(2);
});
