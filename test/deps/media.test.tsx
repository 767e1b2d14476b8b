import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine, defineComponent, safe } from "djsx";
import { h } from "preact";
import { afterAll, describe, expect, it } from "vitest";
import { ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";
import { elementsOf, textOf } from "./support.js";

const folder = temporaryFolder("media");
const components = join(folder, "components");
writeFiles(folder, {
  "secret.js": "SECRET",
  "secret.png": "SECRET",
  "components/lib/b.js": "b()",
  "components/lib/a.js": "a()",
  "components/lib/server.js": `import { defineComponent } from "djsx"; // SECRET`,
  "components/lib/main.mjs": `// import "./db.js"\nimport { x } from "./ü x.mjs"; import "./server.js";`,
  "components/lib/ü x.mjs": "export const x = 1;",
  "components/lib/db.js": "SECRET",
  "components/lib/one.mjs": `import "./two.mjs";`,
  "components/lib/two.mjs": `import "./one.mjs";`,
  "components/card/look.css": `a{background:url(logo.png#x), url("../../secret.png"), url('/abs.png'), url(none.png)}`,
  "components/card/logo.png": "PNG",
  "components/card/icon.svg": "<svg>{{ SECRET }}</svg>",
  "components/card/_card.html": "SECRET",
  "components/card/_card.tsx": "SECRET",
  "components/card/data.json": "{}",
  "components/card/.hidden.css": "SECRET",
});
symlinkSync(join(folder, "secret.js"), join(components, "link.js"));
symlinkSync(join(components, "card/_card.html"), join(components, "link.css"));
afterAll(() => rmSync(folder, { recursive: true }));

const engineOf = (options = {}) => createEngine({ componentDirs: [components], ...options });

function tagsOf(media, options = {}) {
  const Component = defineComponent({ name: "card", template: "", media });
  return engineOf(options)
    .render(<Component />, { deps: "append" })
    .replace(/\.[\da-f]{16}\./g, ".#.");
}

const script = (src, more = "") => `<script src="${src}"${more}></script>`;
const link = (href, more = "") => `<link rel="stylesheet" href="${href}"${more}>`;

describe("media", () => {
  it.each([
    [{ js: "lib/a.js" }, script("/djsx/a.#.js")],
    [{ js: pathToFileURL(join(components, "lib/a.js")) }, script("/djsx/a.#.js")],
    [{ js: "vendor/x y.js" }, script("/static/vendor/x%20y.js")],
    [
      { js: ["/a.js?x&y", new URL("https://cdn.test/b.js"), "//cdn.test/c.js"] },
      ["/a.js?x&amp;y", "https://cdn.test/b.js", "//cdn.test/c.js"].map((src) => script(src)).join(""),
    ],
    [{ js: "**/[abs]*.js" }, script("/djsx/a.#.js") + script("/djsx/b.#.js")],
    [{ css: { all: "/a.css", print: ["/b.css"] } }, link("/a.css", ' media="all"') + link("/b.css", ' media="print"')],
    [{ css: { href: "/a.css", crossorigin: true } }, link("/a.css", " crossorigin")],
    [
      { js: { src: "lib/a.js", type: "module", defer: true, async: false, integrity: 'a"' } },
      script("/djsx/a.#.js", ' type="module" defer integrity="a&quot;"'),
    ],
    [
      { js: safe("<script defer src='/a.js'></script>"), css: safe("<link href=/a.css rel=stylesheet />") },
      "<link href=/a.css rel=stylesheet /><script defer src='/a.js'></script>",
    ],
    [{ js: [() => "/a.js", () => ["/b.js"]] }, script("/a.js") + script("/b.js")],
    [
      {
        js: ["/a.js?x&y", { src: "/a.js?x&y", defer: true }, safe('<script src="/a.js?x&amp;y"></script>')],
        css: ["/a.css", { href: "/a.css", media: "all" }],
      },
      link("/a.css") + script("/a.js?x&amp;y"),
    ],
  ])("writes %j", (media, expected) => expect(tagsOf(media)).toBe(expected));

  it("follows the settings", () => {
    const options = {
      assetPrefix: "https://cdn.test/v1",
      staticUrl: (path) => `/s/${path}`,
      staticFilesAllowed: [/\.json$/],
    };
    expect(tagsOf({ js: ["card/data.json", "x.js"] }, options)).toBe(
      script("https://cdn.test/v1/data.#.json") + script("/s/x.js"),
    );
    expect(() => tagsOf({ js: "lib/a.js" }, { staticFilesForbidden: [/^lib\//] })).toThrow(/staticFilesForbidden/);
  });

  it("comes once, before the code of all components", () => {
    const One = defineComponent({ template: "", js: "one()", media: { js: ["/a.js", "/b.js"] } });
    const Two = defineComponent({ template: "", js: "two()", media: { js: ["/b.js", "/c.js"] } });
    const html = engineOf().render([<One />, <Two />, <One />], { deps: "simple" });
    expect(html.match(/\w\.js|one\(|two\(/g)).toEqual(["a.js", "b.js", "c.js", "one(", "two("]);
  });

  it("is inherited as `extend` says", () => {
    const Parent = defineComponent({ template: "", media: { js: "/parent.js" } });
    const Other = defineComponent({ template: "", media: { js: "/other.js" } });
    const names = (media) => {
      const Child = defineComponent({ extends: defineComponent({ extends: Parent }), media });
      return engineOf()
        .render(<Child />, { deps: "simple" })
        .match(/\w+(?=\.js)/g);
    };
    expect(names(undefined)).toEqual(["parent"]);
    expect(names({ js: "/own.js" })).toEqual(["own", "parent"]);
    expect(names({ js: "/own.js", extend: false })).toEqual(["own"]);
    expect(names({ js: "/own.js", extend: [Other] })).toEqual(["own", "other"]);
  });

  // Each list extends the one before it.
  it.each([
    [["ab", "bc"], "abc"],
    [["bc", "ab"], "abc"],
    [["ab", "b"], "ab"],
    [["ac", "bc"], "bac"],
    [["axb", "ayb"], "ayxb"],
    [["ab", "bc", "cd"], "abcd"],
    [["a", "b", "ab"], "ab"],
    [["aba", "bc"], "abc"],
    [["ab", "cd"], "cdab"],
    [["abc", "cb"], "cba"],
  ])("keeps the order of the inherited lists %j, or else the last one's", (lists, expected) => {
    for (const kind of ["js", "css"]) {
      const Child = lists.reduce(
        (parent, list) =>
          defineComponent({ extends: parent, media: { [kind]: [...list].map((name) => `/${name}.x`) } }),
        defineComponent({ template: "" }),
      );
      const html = engineOf().render(<Child />, { deps: "simple" });
      expect(html.match(/\w(?=\.x)/g).join("")).toBe(expected);
    }
  });

  it("keeps the order of lists that name one file in different ways", () => {
    const Base = defineComponent({ template: "", media: { js: "lib/[ab].js" } });
    expect(tagsOf({ js: ["./lib/b.js", "/c.js"], extend: [Base] }).match(/\w(?=[.#]*\.js)/g)).toEqual(["a", "b", "c"]);
  });

  it.each([
    [{ js: "../secret.js" }, /'card' has in its 'media.js' '..\/secret.js', which lies outside/],
    [{ js: "link.js" }, /lies outside/],
    [{ css: "link.css" }, /staticFilesForbidden/],
    [{ js: "card/_card.html" }, /staticFilesForbidden/],
    [{ js: "card/_card.tsx" }, /staticFilesForbidden/],
    [{ js: "card/data.json" }, /staticFilesAllowed/],
    [{ css: "card/.hidden.css" }, /hidden file/],
    [{ js: "lib/server.js" }, /the server's code/],
    [{ js: "lib/one.mjs" }, /one.mjs → two.mjs → one.mjs/],
    [{ js: "./lib/aa.js" }, /No file '.\/lib\/aa.js'.*Did you mean '.\/lib\/a.js'/],
    [{ js: "lib/*.jss" }, /matches no file/],
    [{ js: "<script></script>" }, /safe\(\)/],
    [{ js: safe("<p>") }, /whole <script>, <link> or <style> tags/],
    [{ js: [3] }, /not a path, a URL/],
    [{ js: { src: "/a.js", "a b": "" } }, /the attribute 'a b'/],
    [{ jss: "/a.js" }, /Did you mean 'js'/],
    [{ extend: ["card"] }, /'media.extend'/],
    [["/a.js"], /an object as its 'media'/],
  ])("refuses %j", (media, message) => expect(() => tagsOf(media)).toThrow(message));
});

describe("assets", () => {
  const Card = defineComponent({
    name: "card",
    template: "",
    js: "card()",
    cssFile: "card/look.css",
    media: { js: { src: "lib/main.mjs", type: "module" } },
  });

  it("link the files that they refer to", () => {
    const engine = engineOf();
    const elements = elementsOf(engine.render(<Card />, { deps: "simple" }));
    const logo = engine.assets.url("card/logo.png");
    expect(elements.find(({ tag }) => tag === "style").text).toBe(
      `a{background:url(${logo}#x), url("../../secret.png"), url('/abs.png'), url(none.png)}`,
    );
    const main = textOf(engine.assets.find(elements.find(({ tag }) => tag === "script").attrs.src));
    expect(textOf(engine.assets.find(main.match(/from "(.*?)"/)[1]))).toBe("export const x = 1;");
    expect(engine.renderString(`{% load static %}{% static "card/logo.png" %} {% static "other.png" %}`)).toBe(
      `${logo} /static/other.png`,
    );
    expect(engineOf().assets.find(logo)).toMatchObject({ contentType: "image/png" });
  });

  it("are found only under their exact URL", () => {
    const { assets } = engineOf();
    const logo = assets.url("card/logo.png");
    const wrong = [
      logo.replace(/\.\w/, ".z"),
      logo.replace("/djsx", ""),
      `${logo}/`,
      "/djsx/card/logo.png",
      "/djsx/../secret.js",
      "/djsx/",
      "/djsx/%",
    ];
    expect(wrong.map((path) => assets.find(path))).toEqual(wrong.map(() => undefined));
    const hidden = ["lib/db.js", "card/_card.html", "card/icon.svg", "link.css", "../secret.png", "card/.hidden.css"];
    expect(hidden.map((path) => assets.url(path))).toEqual(hidden.map(() => undefined));
  });

  it("are listed although another engine's component is broken, but not if a registered one is", () => {
    const Broken = defineComponent({ template: "", cssFile: "missing.css" });
    const engine = engineOf();
    expect(engine.assets.list().map(({ url }) => url)).toContain(engine.assets.loaderUrl);
    engine.register("broken", Broken);
    expect(() => engine.assets.list()).toThrow(/No file 'missing.css' for the component 'broken'/);
  });

  it("cannot be a module, where it is a component's own JS", () => {
    const render = (js) => engineOf().render(h(defineComponent({ name: "x", template: "", js })));
    expect(() => render(`// a\nimport { a } from "./a.js";`)).toThrow(/'x' has JS that is a module/);
    expect(render(`import("/a.js"); important()`)).toContain("important()");
  });

  it("get a new URL when their file changes", () => {
    const engine = engineOf({ development: true });
    const Globbed = defineComponent({ template: "", media: { css: "dev/*.css" } });
    const served = (files) => {
      writeFiles(components, files);
      return engine
        .render(<Globbed />)
        .match(/\/djsx\/[^"]+/g)
        .map((url) => textOf(engine.assets.find(url)));
    };
    expect(served({ "dev/a.css": "1" })).toEqual(["1"]);
    expect(served({ "dev/a.css": "2" })).toEqual(["2"]);
    expect(served({ "dev/b.css": "3" })).toEqual(["2", "3"]);
  });

  it("are served and listed by a second process that has rendered nothing", async () => {
    writeFiles(components, {
      "card/_app.mts": `
        import { createEngine, defineComponent } from ${JSON.stringify(pathToFileURL(join(ROOT, "src/index.ts")).href)};
        const Card = defineComponent({ template: "", js: "card()", css: "i{}", media: { css: "./look.css", js: ["lib/main.mjs", "/x.js"] } });
        const engine = createEngine({ componentDirs: ["components"] });
        const urls = process.argv.slice(2);
        if (urls.length === 0) {
          engine.register("card", Card);
          console.log(engine.renderString('{% component "card" / %}', {}, { deps: "fragment" }));
        } else {
          const answers = await Promise.all(urls.map((url) => engine.handle(new Request("http://127.0.0.1" + url))));
          const list = engine.assets.list().map(({ name, body }) => [name, Buffer.from(body).toString()]);
          console.log(JSON.stringify([answers.map((answer) => answer?.status), list]));
        }`,
    });
    const start = (...args) => run(join(ROOT, "node_modules/.bin/tsx"), ["components/card/_app.mts", ...args], folder);
    const urls = (await start()).match(/\/djsx\/[^"]+/g);
    const [statuses, list] = JSON.parse(await start(...urls));
    expect(statuses).toEqual([200, 200, 200, 200, 200]);
    expect(list.map(([name]) => name.split(".")[0])).toEqual(
      expect.arrayContaining(["allow", "component", "loader", "logo", "look", "main"]),
    );
    expect(list.filter(([, text]) => text.includes("SECRET"))).toEqual([]);
  });
});
