import { createEngine, Defer, defineComponent, ErrorFallback, Head, Portal, PortalTarget, Slot, safe } from "djsx";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { textOf, turns } from "../stream/support.js";
import { describeInBrowser } from "../support/browser.js";
import { HIDING_FIELDS, serve } from "./site.js";

const numRuns = Number(process.env.DJSX_RUNS ?? 100);

const live = (name, more) =>
  defineComponent({
    name,
    render: () => <Slot />,
    js: `$onComponent((_, { els }) => (window.log ??= []).push("${name} " + els.map((el) => el.localName)))`,
    ...more,
  });
const styled = (name) => defineComponent({ render: () => <Slot />, css: `* { --last: ${name} }` });
const COMPONENTS = [
  styled("a"),
  styled("b"),
  styled("c"),
  live("one", { css: "* { --last: one }" }),
  live("two", { css: "b { top: var(--top) }", getCssData: () => ({ top: "1px" }) }),
];

const SCRIPTS = `<script src="/lib.js" id="own"></script><script id="own">document.currentScript.title = document.currentScript.previousSibling.title</script>`;
/** For each kind of place: HTML that can stand there, and elements as their tags and the kind of place inside. */
const PLACES = {
  flow: {
    leaves: ["text", "<hr>", "<b>b</b>", "<p>open", SCRIPTS],
    elements: [
      ["<div>", "flow", "</div>"],
      ["<p>", "phrase", "</p>"],
      ["<p>", "blocks", "</p>"],
      ["<p>", "flow", ""],
      ["<table>", "mixed", "</table>"],
      ["<ul>", "list", "</ul>"],
      ["<dl>", "terms", "</dl>"],
      ["<table>", "rows", "</table>"],
      ["<table><tbody>", "rows", "</tbody></table>"],
      ["<table><thead><tr><th>head<tbody>", "rows", "</table>"],
      ["<table><tr><td>first</td></tr>", "sections", "</table>"],
      ["<svg>", "shapes", "</svg>"],
      ["<select>", "options", "</select>"],
    ],
  },
  // These end the paragraph that they stand in, and so leave its end tag alone.
  blocks: { leaves: ["text", "<b>b</b>", "<hr>"], elements: [["<div>", "flow", "</div>"]] },
  phrase: { leaves: ["text", "<br>", "<b>b</b>"], elements: [["<span>", "phrase", "</span>"]] },
  list: {
    leaves: ["<li>item", "<li>item</li>"],
    elements: [
      ["<li>", "flow", "</li>"],
      ["<li>", "flow", ""],
    ],
  },
  terms: { leaves: ["<dt>term", "<dd>text</dd>"], elements: [["<dd>", "phrase", ""]] },
  sections: {
    leaves: ["<tbody><tr><td>cell", "<tfoot><tr><td>cell</td></tr></tfoot>"],
    elements: [["<tbody>", "rows", "</tbody>"]],
  },
  mixed: {
    leaves: ["<tr><td>cell</td></tr>", "<tr><td>cell", "<tbody><tr><td>body</td></tr></tbody>", "<tbody><tr><td>open"],
    elements: [["<tr>", "cells", "</tr>"]],
  },
  rows: {
    leaves: ["<tr><td>cell", "<tr><td>cell</td></tr>", '<tr></tr><input type="hidden">'],
    elements: [
      ["<tr>", "cells", "</tr>"],
      ["<tr>", "cells", ""],
    ],
  },
  cells: {
    leaves: ["<td>cell", "<th>cell</th>"],
    elements: [
      ["<td>", "flow", "</td>"],
      ["<td>", "flow", ""],
    ],
  },
  shapes: {
    leaves: ["<circle/>"],
    elements: [
      ["<g>", "shapes", "</g>"],
      ["<foreignObject>", "phrase", "</foreignObject>"],
    ],
  },
  options: { leaves: ["<option>one", "<option>two</option>"], elements: [["<optgroup>", "options", "</optgroup>"]] },
};

const HEADS = [
  "<title>one</title>",
  '<title>two</title><link rel="author" href="/a">',
  '<meta name="a" content="1"><meta name="a" content="2">',
  '<link href="/a" rel="author"><script type="application/ld+json">{}</script><meta name="a" content="3">',
];
/** What is around the target for each kind of place. The portals of the others stay where they are. */
const TARGETS = { flow: ["<aside>", "</aside>"], list: ["<ol>", "</ol>"], rows: ["<table>", "</table>"] };

const delay = fc.integer({ min: 1, max: 6 });
const known = new Map();

/** `catcher` is what a failure here would meet: nothing, a deferred part alone, or an error fallback. */
function nodesIn(place, depth, catcher) {
  const key = `${place} ${depth} ${catcher}`;
  if (!known.has(key)) known.set(key, fc.array(nodeIn(place, depth, catcher), { minLength: 1, maxLength: 3 }));
  return known.get(key);
}

function nodeIn(place, depth, catcher) {
  const { leaves, elements } = PLACES[place];
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const inner = (itsCatcher = catcher) => nodesIn(place, depth - 1, itsCatcher);
  const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
  const deferred = node("defer", {
    placeholder: fc.oneof(inner("none"), fc.constantFrom([], ["Loading"], [{ kind: "never" }])),
    delay,
    children: inner(catcher === "fallback" ? catcher : "defer"),
  });
  const element = fc.oneof(
    ...elements.map(([open, inside, close]) =>
      nodesIn(inside, depth - 1, catcher).map((children) => [open, children, close]),
    ),
  );
  return fc.oneof(
    { weight: 3, arbitrary: leaf },
    { weight: 3, arbitrary: element },
    { weight: 3, arbitrary: deferred },
    node("component", { index: fc.nat(COMPONENTS.length - 1), children: inner() }),
    node("head", { html: fc.constantFrom(...HEADS), delay: fc.nat(3) }),
    node("portal", { to: fc.constant(place), children: inner() }),
    node("wait", { delay, children: inner() }),
    node("iterable", { delay, children: inner() }),
    node("guard", { fallback: inner(catcher === "fallback" ? catcher : "none"), children: inner("fallback") }),
    { weight: catcher === "none" ? 0 : 1, arbitrary: node("fail", { delay: fc.nat(6), isEndless: fc.boolean() }) },
  );
}

/** Whether some content fails by itself, not counting the deferred parts and error fallbacks in it. */
function fails(node) {
  if (Array.isArray(node)) return node.some(fails);
  return node.kind === "fail" || (node.kind !== "defer" && node.kind !== "guard" && fails(node.children ?? []));
}

/** An iterable that counts itself while it is open. With no items, it never answers. */
function cursor(items, wait, run) {
  const next = async (rest) => {
    await (items ? turns(wait) : new Promise(() => {}));
    if (rest.length === 0) run.open.delete(rest);
    return { done: rest.length === 0, value: rest.shift()?.() };
  };
  return {
    [Symbol.asyncIterator]() {
      const rest = [...(items ?? [])];
      run.open.add(rest);
      return { next: () => next(rest), return: async () => ({ done: run.open.delete(rest) }) };
    },
  };
}

function Throws() {
  throw new Error("planned");
}

/** A whole page has no placeholders, so it is given those of the deferred parts that fail with no fallback around. */
function toNode(node, run, isGuarded = false) {
  if (typeof node === "string") return safe(node);
  if (Array.isArray(node)) return node.map((each) => toNode(each, run, isGuarded));
  const children = () => toNode(node.children, run, isGuarded);
  const later = () => turns(3 * node.delay).then(children);
  const Later = () => later();
  switch (node.kind) {
    case "component": {
      const Component = COMPONENTS[node.index];
      return <Component>{children()}</Component>;
    }
    case "head":
      return <Head>{node.delay === 0 ? safe(node.html) : turns(3 * node.delay).then(() => safe(node.html))}</Head>;
    case "portal":
      // It is sent whole, so a deferred part in it has no placeholder to leave.
      return <Portal to={node.to}>{toNode(node.children, { ...run, isWhole: true }, isGuarded)}</Portal>;
    case "wait":
      return <Later />;
    case "iterable":
      return cursor(
        node.children.map((each) => () => toNode(each, run, isGuarded)),
        node.delay,
        run,
      );
    case "never":
      return cursor(undefined, 0, run);
    case "fail": {
      const failure = node.delay === 0 ? <Throws /> : turns(3 * node.delay).then(Throws);
      return [node.isEndless && cursor(undefined, 0, run), failure];
    }
    case "guard":
      return (
        <ErrorFallback fallback={toNode(node.fallback, run, isGuarded)}>
          {toNode(node.children, run, true)}
        </ErrorFallback>
      );
    default: {
      const stays = !isGuarded && fails(node.children);
      // One that stays must end, and must be HTML that the whole page can hold in its place.
      const isOdd = node.placeholder[0]?.kind === "never" || node.placeholder[0] === "Loading";
      const placeholder = toNode(stays && isOdd ? [] : node.placeholder, run);
      if (stays && run.isWhole) return placeholder;
      return <Defer placeholder={placeholder}>{<Later />}</Defer>;
    }
  }
}

const deferred = (delay, ...children) => ({ kind: "defer", placeholder: [], delay, children });
const component = (index, ...children) => ({ kind: "component", index, children });
/** Pages that are rare in a short run. */
const EXAMPLES = [
  ["<table>", deferred(1, "<tr><td>a</td></tr>"), "<tbody><tr><td>b</td></tr></tbody></table>"],
  ["<table>", deferred(1, "<tbody><tr><td>a"), "<tr><td>b</td></tr></table>"],
  [component(3, "<p>open", deferred(1, "<hr>"), "<b>b</b>"), "<i></i>"],
  [{ ...deferred(1, { kind: "fail", delay: 1 }), placeholder: ["<p>open"] }, "text"],
  [component(3, deferred(1, `<form>${HIDING_FIELDS}</form>`))],
  [component(3, `<form>${HIDING_FIELDS}`, deferred(1, "<b>b</b>"), "</form>")],
  [`<form>${HIDING_FIELDS}<p>a`, deferred(1, "<div>b</div>"), "c</p></form><hr>"],
  [{ ...deferred(1, { kind: "fail", delay: 1 }), placeholder: [`<form>${HIDING_FIELDS}</form><hr>`] }],
  ["<p>a", deferred(1, "<div>b</div>"), `<form>${HIDING_FIELDS}</form>c`],
  [component(3, `<form>${HIDING_FIELDS}</form>`, deferred(1, "<p>open"), "<hr>")],
  ["<p>a", deferred(1, "<div>b</div>"), "c</p>"],
  ["<p>a", deferred(1, "<hr>"), deferred(2, "<p>open"), "c</p>"],
  [deferred(1, component(3, "<hr>")), component(4, "<hr>")],
].map((tree) => [tree, "nowhere"]);

/** Runs in the browser. */
async function stateOf(html) {
  const frame = Object.assign(document.createElement("iframe"), { srcdoc: html });
  await new Promise((resolve) => document.body.append(Object.assign(frame, { onload: resolve })));
  await new Promise((resolve) => setTimeout(resolve));
  const { document: page, log = [] } = frame.contentWindow;
  for (const script of page.body.querySelectorAll("script:not(#own)")) script.remove();
  for (const element of page.querySelectorAll("[data-djsx]")) element.removeAttribute("data-djsx");
  const state = {
    // A late style stays in the body of a page that has no script at all, if no selector can tell.
    head: [...page.head.querySelectorAll("title,meta,link,[type$='ld+json']")].map((element) => element.outerHTML),
    body: page.body.innerHTML.replace(/<style>.*?<\/style>/gs, (style) => (html.includes("<script") ? style : "")),
    styles: [...page.querySelectorAll("style")].map((style) => style.textContent).filter((css) => css[0] !== "["),
    tops: [...page.querySelectorAll("b")].map((element) => getComputedStyle(element).top),
    scripts: [...page.scripts].flatMap(({ text }) => text.match(/push\("\w+/) ?? []),
    started: log,
  };
  frame.remove();
  return state;
}

describeInBrowser("any streamed page", (open) => {
  it("ends as the whole page, closes its iterables and leaves no rejection unhandled", async () => {
    const engine = createEngine();
    const url = await serve(engine, { "/": "<body>", "/lib.js": "document.currentScript.title = 1" });
    const { page, problems } = await open(url);
    const unhandled = vi.fn();
    process.on("unhandledRejection", unhandled);
    const reported = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => {
      process.off("unhandledRejection", unhandled);
      reported.mockRestore();
    });
    const targets = Object.entries(TARGETS).map(([name, [start, end]]) => [
      safe(start),
      <PortalTarget name={name} />,
      safe(end),
    ]);
    const targetsAt = fc.constantFrom("start", "end", "late", "nowhere");
    const holds = fc.asyncProperty(nodesIn("flow", 3, "none"), targetsAt, async (tree, at) => {
      const pageOf = (run) => [
        safe('<!doctype html><html><head><meta charset="utf-8"><title>own</title></head><body>'),
        at === "start" && targets,
        [safe("<main>"), toNode(tree, run), safe("</main>")],
        at === "late" ? turns(9).then(() => targets) : at === "end" && targets,
        safe("</body></html>"),
      ];
      vi.clearAllMocks();
      const [whole, streamed] = [true, false].map((isWhole) => ({ isWhole, open: new Set() }));
      const expected = await engine.renderAsync(pageOf(whole));
      const html = await textOf(await engine.renderStream(pageOf(streamed)));
      const [got, wanted] = await Promise.all([html, expected].map((each) => page.evaluate(stateOf, each)));
      // An instance does not wait for the deferred parts before it.
      if (html.includes("djsxStream.start")) for (const { started } of [got, wanted]) started.sort();
      expect(got).toEqual(wanted);
      expect([whole.open.size, streamed.open.size, unhandled.mock.calls, problems.splice(0)]).toEqual([0, 0, [], []]);
      for (const [error] of reported.mock.calls) expect(error.message).toContain("planned");
    });
    await fc.assert(holds, { examples: EXAMPLES, seed: Number(process.env.DJSX_SEED ?? 23), numRuns, timeout: 20_000 });
  }, 3_600_000);
});
