import { createEngine, defineComponent, Slot, safe } from "djsx";
import fc from "fast-check";
import { expect, it } from "vitest";
import { elementsOf } from "../deps/support.js";
import { textOf, turns, withPlainIds } from "./support.js";

const numRuns = Number(process.env.DJSX_RUNS ?? 300);

const slot = { render: () => <Slot /> };
const KINDS = {
  labelled: defineComponent({ ...slot, js: "$onComponent(() => {})" }),
  scoped: defineComponent({ ...slot, css: "scoped{}", scopedCss: true, render: () => <u>{<Slot />}</u> }),
  whole: defineComponent({ ...slot, css: "whole{}", getCssData: () => ({ a: 1 }), onRenderAfter: () => undefined }),
  styled: defineComponent({ ...slot, css: "styled{}" }),
};
const AROUND = [
  ["<div>", "</div>"],
  ['<p title="a>b" >', "</p>"],
  ["<table><tbody><tr><td>", "</td></tr></tbody></table>"],
  ["<svg><g>", "</g></svg>"],
  ["<textarea>", "</textarea>"],
  ["<script>'", "'</script>"],
  ["<!-- ", " -->"],
  ["<a title='", "'></a>"],
];
const OPAQUE_FROM = 4;

/** A run of HTML, with a wait at each of the cuts. */
const cut = (html) => fc.uniqueArray(fc.nat(html.length), { maxLength: 2 }).map((cuts) => ({ html, cuts }));
const { nodes } = fc.letrec((tie) => {
  const listOf = (name) => fc.array(tie(name), { maxLength: 3 });
  const around = (pairs, inner) =>
    fc.constantFrom(...pairs).chain(([open, close]) => fc.tuple(cut(open), listOf(inner), cut(close)));
  const leaf = fc.constantFrom("text", "<br/>", "<i class=a></i>", "1 < 2").chain(cut);
  const component = (inner) =>
    fc.record({ kind: fc.constantFrom(...Object.keys(KINDS)), isLate: fc.boolean(), children: listOf(inner) });
  return {
    nodes: listOf("node"),
    node: fc.oneof(
      { maxDepth: 4 },
      leaf,
      component("node"),
      around(AROUND.slice(0, OPAQUE_FROM), "node"),
      around(AROUND.slice(OPAQUE_FROM), "flat"),
    ),
    flat: fc.oneof({ maxDepth: 2 }, leaf, component("flat")),
  };
});

function toNode(node, clock = { now: 0 }) {
  const later = (make) => turns(3 * ++clock.now).then(make);
  if (Array.isArray(node)) return node.map((each) => toNode(each, clock));
  if (node.kind !== undefined) {
    const Kind = KINDS[node.kind];
    const made = <Kind>{toNode(node.children, clock)}</Kind>;
    return node.isLate ? later(() => made) : made;
  }
  const ends = [...node.cuts.toSorted((a, b) => a - b), node.html.length];
  return ends.map((end, index) => {
    const piece = safe(node.html.slice(ends[index - 1] ?? 0, end));
    return index === 0 ? piece : later(() => piece);
  });
}

const engine = createEngine();
const page = (tree) => [safe("<!doctype html><html><head></head><body>"), toNode(tree), safe("</body></html>")];

it("gives the bytes of a string wherever the waits cut the HTML", async () => {
  const holds = fc.asyncProperty(nodes, async (tree) => {
    const expected = await engine.renderAsync(page(tree), { deps: "ignore" });
    const streamed = await textOf(await engine.renderStream(page(tree), { deps: "ignore" }));
    expect(withPlainIds(streamed)).toBe(withPlainIds(expected));
  });
  await fc.assert(holds, { seed: 14, numRuns });
}, 600_000);

it("adds each style once, as an element, and changes nothing else", async () => {
  const isOurs = ({ tag, attrs, text }) =>
    tag === "style" || "data-djsx-css" in attrs || (tag === "script" && !text.startsWith("'"));
  const holds = fc.asyncProperty(nodes, async (tree) => {
    const [expected, streamed] = [
      await engine.renderAsync(page(tree)),
      await textOf(await engine.renderStream(page(tree))),
    ];
    const stylesOf = (html) => elementsOf(html).flatMap(({ tag, text }) => (tag === "style" ? text : []));
    expect(stylesOf(streamed).sort()).toEqual(stylesOf(expected).sort());
    const restOf = (html) =>
      elementsOf(withPlainIds(html)).flatMap((each) => (isOurs(each) ? [] : { ...each, text: "" }));
    expect(restOf(streamed)).toEqual(restOf(expected));
  });
  await fc.assert(holds, { seed: 15, numRuns });
}, 600_000);
