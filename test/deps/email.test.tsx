import { createEngine, defineComponent, Head, safe } from "djsx";
import juice from "juice";
import { expect, it } from "vitest";
import { folderWith } from "../engine/folders.js";
import { textOf, turns } from "../stream/support.js";
import { elementsOf, outline } from "./support.js";

const options = { deps: "css" };
const Mail = ({ children }) => (
  <html lang="en">
    <head />
    <body>{children}</body>
  </html>
);

it("puts all CSS in style elements, with its files and their imports, and sends no script or link", async () => {
  const folder = folderWith({
    "a b/mail.css":
      '\ufeff@import "./base.css" layer(x) supports(display: grid) print;\r\np { background: url(./é.png) }',
    "a b/base.css": "@import url(./deep.css); b{}",
    "a b/deep.css": "i{}",
    "a b/é.png": "",
    "a b/mail.js": "",
  });
  const engine = createEngine({ componentDirs: [folder], assetPrefix: "https://cdn.example/" });
  const hint = safe('<link rel="preload" href="/font.woff2">');
  const Card = defineComponent({
    media: { css: { screen: ["a b/mail.css", hint] }, js: ["a b/mail.js"] },
    css: "u{}",
    js: "$onComponent(() => {})",
    render: () => "Hi",
  });
  const html = engine.render(
    <Mail>
      <Card />
    </Mail>,
    options,
  );
  expect(
    outline(html)
      .replace(/\s+/g, " ")
      .replace(/\/[\w-]+\.\w{16}/, "/hash"),
  ).toBe(
    '<html lang="en"><head>[css @media print { @supports (display: grid) { @layer x { i{} b{} } } } p { background: url(https://cdn.example/hash.png) }][css u{}]</head><body>Hi</body>',
  );
  expect(html).toContain('<style media="screen">');
  expect(
    await textOf(
      await engine.renderStream(
        <Mail>
          {turns(3).then(() => (
            <Card />
          ))}
        </Mail>,
        options,
      ),
    ),
  ).toBe(html);
});

it.each([
  [{ media: { css: ["https://fonts.example/a.css"] } }, "'https://fonts.example/a.css', as it is on another host"],
  [{ media: { css: ["//fonts.example/a.css"] } }, "'//fonts.example/a.css', as it is on another host"],
  [{ css: "@import url('https://fonts.example/b?a;b');" }, "'https://fonts.example/b?a;b', as it is on another host"],
  [{ media: { css: ["site.css"] } }, "'/static/site.css', as it is none of the components' files"],
])("names the sheet that it cannot include in %j", (given, message) => {
  const Card = defineComponent({ ...given, render: () => "" });
  expect(() => createEngine().render(<Card />, options)).toThrow(message);
});

it("gives a CSS inliner all that it needs, with scoped CSS and CSS variables", () => {
  const Button = defineComponent({
    css: "a { color: var(--tone) } .wide b { width: 9px }",
    scopedCss: true,
    getCssData: ({ tone }) => ({ tone }),
    render: () => (
      <a class="wide" href="/">
        <Head>
          <title>Order</title>
        </Head>
        <b />
      </a>
    ),
  });
  const html = juice(
    createEngine().render(
      <Mail>
        <Button tone="red" />
        <Button tone="blue" />
        <a href="/">x</a>
      </Mail>,
      options,
    ),
  );
  expect(elementsOf(html).map(({ tag, attrs }) => `${tag} ${attrs.style ?? ""}`.trim())).toEqual([
    ...["html", "head", "title", "body"],
    ...["a color: red;", "b width: 9px;", "a color: blue;", "b width: 9px;", "a"],
  ]);
});

it("treats the sheets, links and scripts of a <Head> alike, and keeps its JSON-LD", () => {
  const folder = folderWith({ "mail.css": "p{}" });
  const engine = createEngine({ componentDirs: [folder] });
  const source = `{% head %}<link rel="stylesheet" href="{{ sheet }}" media="print"><link rel="icon" href="/a.png">
    <script src="/a.js"></script><script type="application/ld+json">{}</script><style>b{}</style>{% endhead %}Hi`;
  expect(engine.renderString(source, { sheet: engine.assets.url("mail.css") }, options)).toBe(
    '<style media="print">p{}</style><script type="application/ld+json">{}</script><style>b{}</style>Hi',
  );
  expect(() => engine.renderString(source, { sheet: "https://fonts.example/a.css" }, options)).toThrow(
    "'https://fonts.example/a.css', as it is on another host",
  );
});
