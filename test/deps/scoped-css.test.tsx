import { createEngine, defineComponent, Slot } from "djsx";
import { describe, expect, it } from "vitest";
import { folderWith } from "../engine/folders.js";
import { elementsOf, engineWith, textOf } from "./support.js";

/** With `@` for the label, and `§` for the selector that asks for it. */
function scoped(css) {
  const Box = defineComponent({ template: "<p></p>", css, scopedCss: true });
  const [style, p] = elementsOf(createEngine().render(<Box />)).filter(({ tag }) => tag === "style" || tag === "p");
  const label = p.attrs["data-djsx"];
  return style.text.replaceAll(`:where([data-djsx~="${label}"])`, "§").replaceAll(label, "@");
}

describe("the CSS", () => {
  it.each([
    ["a, .b > c { top: 0 }", "a§, .b > c§ { top: 0 }"],
    ["a::before, a:after, a:hover {}", "a§::before, a§:after, a:hover§ {}"],
    [':is(a, b), [title="{,"] {}', ':is(a, b)§, [title="{,"]§ {}'],
    ["@scope (:global(.dark)) to (b) { a {} }", "@scope (.dark) to (b) { a§ {} }"],
    ["@media print { @layer x { a {} } }", "@media print { @layer x { a§ {} } }"],
    ["a { top: 0; b:hover { top: 1px } --x: { a: b }; }", "a§ { top: 0; b:hover§ { top: 1px } --x: { a: b }; }"],
    ["/* a {} */ @font-face { src: url(/a,b) }", "/* a {} */ @font-face { src: url(/a,b) }"],
    [
      "a { animation: 1s top, 2s other; transition: top } @keyframes top { from { top: 0 } }",
      "a§ { animation: 1s top-@, 2s other; transition: top } @keyframes top-@ { from { top: 0 } }",
    ],
    [
      ":root, html, BODY.a, html.dark body, :where(:root, html) {}",
      ":root, html, BODY.a, html.dark body, :where(:root, html) {}",
    ],
    ["body > a, .body, #root, [body], :is(body, a) {}", "body > a§, .body§, #root§, [body]§, :is(body, a)§ {}"],
    [":global(.a .b), :global(p):hover::after {}", ".a .b, p:hover::after {}"],
    [".a > :global(*), :global(.a) .b, body :global(.a) {}", ".a§ > *, .a .b§, body .a {}"],
    [".a:global(.b), .a:global(p), .a:not(:global(.b)) {}", ".a.b§, .a:is(p)§, .a:not(.b)§ {}"],
    [".a :global(b, i) {}", ".a§ :is(b, i) {}"],
    [":global(.a) { &:hover {} & b {} :global(i) {} .c & {} }", ".a { &:hover {} & b§ {} i {} .c & {} }"],
    ["a /* b */, i/**/.b {}", "a§ /* b */, i/**/.b§ {}"],
    ["@keyframes :global(k) {} a { animation: k }", "@keyframes k {} a§ { animation: k }"],
    [
      '@keyframes k {} a { --label: "k"; --word: k; content: var(--label); grid-area: k }',
      '@keyframes k-@ {} a§ { --label: "k"; --word: k; content: var(--label); grid-area: k }',
    ],
    [
      '@keyframes "k" {} a { --a: k; --b: var(--a); animation-name: var(--b, k), "k" }',
      '@keyframes "k-@" {} a§ { --a: k-@; --b: var(--a); animation-name: var(--b, k-@), "k-@" }',
    ],
    [
      "@keyframes reverse {} a { animation: other reverse, reverse reverse; animation-name: reverse }",
      "@keyframes reverse-@ {} a§ { animation: other reverse, reverse reverse-@; animation-name: reverse-@ }",
    ],
  ])("%s", (css, expected) => expect(scoped(css)).toBe(expected));

  it("of imported sheets is scoped too, and shares the component's keyframes", () => {
    const folder = folderWith({
      "card/card.html": "<a></a>",
      "card/card.scoped.css": '@import "./_base.css" print; @import "/site.css"; a { animation: k }',
      "card/_base.css": "@import url(_deep.css); b {}",
      "card/_deep.css": "@keyframes k {} i {}",
    });
    const engine = createEngine({ componentDirs: [folder] });
    const withImports = (css) => css.replace(/\/djsx\/[\w.]+/g, (url) => withImports(textOf(engine.assets.find(url))));
    const { text } = elementsOf(engine.renderString('{% component "card" / %}')).find(({ tag }) => tag === "style");
    expect(
      withImports(text)
        .replace(/:where\(.*?\)/g, "§")
        .replace(/k-\w+/g, "k-@"),
    ).toBe('@import "@import url(@keyframes k-@ {} i§ {}); b§ {}" print; @import "/site.css"; a§ { animation: k-@ }');
    expect(textOf(engine.assets.find(engine.assets.url("card/_deep.css")))).toBe("@keyframes k {} i {}");
  });
});

describe("the elements", () => {
  const Plain = defineComponent({ template: '<u>{% slot "default" default / %}</u>' });
  const labelled = (html) => elementsOf(html).flatMap(({ tag, attrs }) => (attrs["data-djsx"] ? tag : []));
  const render = (options) => {
    const Box = defineComponent({ css: "a{}", scopedCss: true, ...options });
    return engineWith({ plain: Plain }, { templates: { "part.html": "<s></s>" } }).render(<Box>{<i />}</Box>);
  };

  it.each([
    ['{% component "plain" %}<b></b>{% endcomponent %}', ["b"]],
    ['{% component "plain" %}<b>{% slot "default" default / %}</b>{% endcomponent %}', ["b"]],
    ['{% filter upper %}<a>{% component "plain" / %}{% slot "default" default / %}</a>{% endfilter %}', ["a"]],
    ['{% cache 9 key %}<a></a>{% component "plain" / %}{% endcache %}{% include "part.html" %}', ["a", "s"]],
    ['<a title="<b>"><!-- <b> --></a><textarea><b></textarea>', ["a", "textarea"]],
  ])("of %s", (source, expected) => {
    const html = render({ template: `{% load cache %}${source}` });
    expect(labelled(html)).toEqual(expected);
    expect(html.slice(html.indexOf("</style>")).match(/data-djsx/gi)).toHaveLength(expected.length);
  });

  it("of TSX, with a hook that sees them", () => {
    const html = render({
      render: () => [<a href="/">{<Slot />}</a>, <Plain>{<b />}</Plain>],
      onRenderAfter: (_props, _self, { html }) => html,
    });
    expect(labelled(html)).toEqual(["a", "b"]);
  });

  it("have no label in a component that does not ask", () => {
    expect(render({ template: "<a></a>", scopedCss: false })).toBe("<style>a{}</style><a></a>");
  });

  it("of a file component are reached by its scoped file, beside its plain one", () => {
    const folder = folderWith({ "card/card.html": "<a></a>", "card/card.css": "b{}", "card/card.scoped.css": "a{}" });
    const engine = createEngine({ componentDirs: [folder] });
    const html = engine.renderString('{% component "card" / %}');
    expect(html).toMatch(/<style>a:where\(\[data-djsx~="(\w+)"\]\)\{\}<\/style><a data-djsx="\1"><\/a>$/);
    expect(textOf(engine.assets.find(elementsOf(html).find(({ tag }) => tag === "link").attrs.href))).toBe("b{}");
  });
});
