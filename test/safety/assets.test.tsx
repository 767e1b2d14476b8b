import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine, defineComponent, Library } from "djsx";
import { afterAll, describe, expect, test } from "vitest";
import { temporaryFolder, writeFiles } from "../support/project.js";
import { expectSameShape, shapeOf, unlessRefused } from "./hostile.js";

const WITH_DATA = { template: "<p></p>", js: "$onComponent(() => {});", css: "p { color: var(--a) }" };

describe.each(["document", "simple", "fragment"])("with the %s strategy, data adds no markup through", (deps) => {
  function render(options, nonce?: string) {
    const Widget = defineComponent({ ...WITH_DATA, ...options });
    const context = { widget: <Widget /> };
    return createEngine().renderString("<html><head></head><body>{{ widget }}<hr></body></html>", context, {
      deps,
      nonce,
    });
  }

  test.each([
    ["JS data", (x) => render({ getJsData: () => ({ a: x, [x]: [x] }) }), false],
    ["the value of CSS data", (x) => render({ getCssData: () => ({ a: x }) }), false],
    ["the name of CSS data", (x) => render({ getCssData: () => ({ [x]: "red" }) }), true],
    ["a script's attribute", (x) => render({ media: { js: { src: "https://example.com/a.js", title: x } } }), false],
    ["a script's address", (x) => render({ media: { js: `https://example.com/${x}` } }), true],
    ["a style sheet's address", (x) => render({ media: { css: { href: `https://example.com/${x}` } } }), true],
    ["a media type", (x) => render({ media: { css: { [x]: "https://example.com/a.css" } } }), true],
    ["a nonce", (x) => render({}, x), true],
  ])("%s", (_, write, mayRefuse) => expectSameShape(write, mayRefuse));

  test.each(["a b", "a=b", 'a"', "a/b", "a><img"])("the attribute name %j", async (name) => {
    const js = { src: "https://example.com/a.js", [name]: "x" };
    expect(await unlessRefused(() => render({ media: { js } }))).toBeUndefined();
  });
});

test("data cannot pass for a placeholder, even one that was seen in another render", () => {
  const seen = [];
  const engine = createEngine({ builtins: [new Library().filter("note", (html) => seen.push(String(html)) && html)] });
  engine.register("widget", defineComponent({ ...WITH_DATA, getCssData: () => ({ a: 1 }) }));
  const tags = `{% component_css_dependencies %}{% component "widget" / %}{% component_js_dependencies %}`;
  const render = (x) => engine.renderString(`<i>{{ x }}</i>{% filter note %}${tags}{% endfilter %}`, { x });
  const harmless = shapeOf(render("a"));
  expect(seen[0]).toContain("<!--");
  expect(shapeOf(render(seen[0]))).toEqual(harmless);
});

describe("an asset's URL", () => {
  const root = temporaryFolder("assets");
  afterAll(() => rmSync(root, { recursive: true }));
  writeFiles(root, {
    "secret.js": "SECRET",
    "site-private/secret.js": "SECRET",
    "site/secret.js": "SECRET",
    "site/open.js": "open();",
  });

  test("reaches no file but its own", async () => {
    const engine = createEngine({ componentDirs: [join(root, "site")] });
    engine.register(
      "widget",
      defineComponent({ template: "", media: { js: pathToFileURL(join(root, "site/open.js")) } }),
    );
    const html = engine.renderString(`{% component "widget" / %}`);
    const [, path] = /src="([^"]*open[^"]*)"/.exec(html);
    const fetchText = async (url) => (await (await engine.handle(new Request(`http://localhost${url}`)))?.text()) ?? "";
    expect(await fetchText(path)).toBe("open();");

    const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
    for (const folder of [...folders, `${path}/`])
      for (const up of [
        "",
        "../",
        "..%2f",
        "%2e%2e%2f",
        "%252e%252e%252f",
        "..%5c",
        "..%2f..%2f",
        encodeURIComponent(`${root}/`),
      ])
        for (const file of ["secret.js", "site-private%2fsecret.js", "secret.js%00open.js"])
          expect(await fetchText(folder + up + file), folder + up + file).not.toContain("SECRET");
  });
});
