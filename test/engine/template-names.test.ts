import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine, defineComponent, Template, TemplateDoesNotExist, TemplateError } from "djsx";
import nunjucks from "nunjucks";
import { h } from "preact";
import { describe, expect, test } from "vitest";
import { folderWith } from "./folders.js";

test.each(["dirs", "componentDirs"])("no template name leaves the %s", (setting) => {
  const root = folderWith({
    "secret.html": "SECRET",
    "site-private/secret.html": "SECRET",
    "site/..dots.html": "inside",
    "site/sub/include.html": "{% include name %}",
    "site/sub/extends.html": "{% extends name %}",
  });
  const engine = createEngine({ [setting]: [join(root, "site")] });
  const secret = join(root, "secret.html");
  const names = [
    ...[
      "../secret.html",
      "../../secret.html",
      "sub/../../secret.html",
      "./../../secret.html",
      "sub//../../secret.html",
    ],
    ...[secret, `/${secret}`, pathToFileURL(secret).href, `../site-private/secret.html`, "-private/secret.html"],
    ...["%2e%2e/secret.html", "..%2fsecret.html", "%252e%252e%252fsecret.html", "..\\secret.html", "．．/secret.html"],
    ...[
      "\u2025/secret.html",
      "..\u2215secret.html",
      "../secret.html\0",
      "sub/\0/../../../secret.html",
      "..",
      "../secret.html#a",
    ],
  ];
  const ways = [
    (name) => engine.renderTemplate(name),
    (name) => engine.renderTemplate("sub/include.html", { name }),
    (name) => engine.renderTemplate("sub/extends.html", { name }),
    (name) => engine.renderString(`{% include "${name.replaceAll("\\", "\\\\")}" %}`),
  ];
  for (const way of ways) {
    for (const name of names) expect(() => way(name), name).toThrow(TemplateError);
    expect(way("sub/../..dots.html")).toBe("inside");
  }
});

describe("in a component folder", () => {
  const PRIVATE = {
    "card/card.ts": 'export const key = "SECRET";',
    "card/types.d.ts": "type Key = 'SECRET'",
    "card/view.tsx": "SECRET",
    "card/LOUD.TS": "SECRET",
    "card/module.js": '\ufeff/* key */ export const key = "SECRET";',
    "card/start.mjs": 'import{connect}from"./db.js";connect("SECRET")',
    "card/old.cjs": 'module.exports = "SECRET";',
    "card/db.js": 'require("pg").connect("SECRET");',
    "card/card.js.map": '{ "sourcesContent": ["SECRET"] }',
    "card/card.ts~": "SECRET",
    "card/card.ts.orig": "SECRET",
    "card/card.py": "SECRET",
    ".env": "KEY=SECRET",
    "card/.draft.html": "SECRET",
    ".git/config": "SECRET",
    // Windows reads card.ts for these names. Here they are files of their own.
    "card/card.ts.": "SECRET",
    "card/card.ts ": "SECRET",
    "card/card.ts::$DATA": "SECRET",
  };
  const OPEN = ["mail.txt", "feed.xml", "a.jinja", "robots", "app.json", "a.js.j2", "chart.js/a.html", "_row.html"];
  const SCRIPTS = { "card/card.js": "// No export here.\nimport('x');", "card/a.client.js": "export {};" };

  function site(settings = (_root) => ({})) {
    const files = { ...PRIVATE, ...SCRIPTS, ...Object.fromEntries(OPEN.map((name) => [name, name])) };
    const root = folderWith({
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`ui/${name}`, text])),
      "ui/card/card.html": "{% include name %}",
      "ui/pages/sw.js": "export {};",
      "ui/pages/.well-known/a.txt": "known",
      "views/sw.ts": "export {};",
    });
    symlinkSync(join(root, "ui"), join(root, "views/linked"));
    symlinkSync(join(root, "ui/card/card.ts"), join(root, "ui/link.html"));
    return createEngine({ componentDirs: [join(root, "ui")], cotton: true, ...settings(root) });
  }

  test.each([
    ["renderTemplate", (engine, name) => engine.renderTemplate(name)],
    ["a list of names", (engine, name) => engine.renderTemplateAsync(["none", name])],
    ["a partial's name", (engine, name) => engine.renderTemplateStream(`${name}#`)],
    ["a name with a detour", (engine, name) => engine.renderTemplate(`none/../${name}/.`)],
    ["include", (engine, name) => engine.renderString("{% include name %}", { name })],
    ["a relative include", (engine, name) => engine.renderTemplate("card/card.html", { name: `../${name}` })],
    ["extends", (engine, name) => engine.renderString("{% extends name %}", { name })],
    ["<Template>", (engine, name) => engine.render(h(Template, { name }))],
    ["Cotton", (engine, name) => engine.renderString('<c-component :is="name" />', { name: `../${name}` })],
  ])("%s reaches no server code and no hidden file", async (_, render) => {
    const engine = site();
    for (const name of [...Object.keys(PRIVATE), "link.html"])
      await expect(async () => render(engine, name), name).rejects.toThrow(TemplateDoesNotExist);
  });

  test.each([
    ["a template folder around it", (root) => ({ dirs: [root] }), "ui/"],
    ["the same folder in dirs", (root) => ({ dirs: [join(root, "ui")] }), ""],
    ["a link from a template folder", (root) => ({ dirs: [join(root, "views")] }), "linked/"],
    ["a loader", (root) => ({ loaders: [new nunjucks.FileSystemLoader(root)] }), "ui/"],
  ])("%s is no way around that", (_, settings, prefix) => {
    const engine = site(settings);
    expect(engine.renderTemplate(`${prefix}mail.txt`)).toBe("mail.txt");
    for (const name of Object.keys(PRIVATE))
      expect(() => engine.renderTemplate(prefix + name), name).toThrow(TemplateDoesNotExist);
  });

  test("the error gives the rule, and suggests no such file", () => {
    const engine = site();
    expect(() => engine.renderTemplate("card/card.ts")).toThrow("Keep such a template in 'dirs'");
    expect(() => engine.renderTemplate("card/view.tsy")).toThrow(/^(?!.*view\.tsx)/);
  });

  test("templates of any other kind work, and so do scripts for the browser", () => {
    const engine = site();
    for (const name of OPEN) expect(engine.renderTemplate(name)).toBe(name);
    for (const [name, text] of Object.entries(SCRIPTS)) expect(engine.renderTemplate(name)).toBe(text);
  });

  test("a template folder may hold anything, also inside a component folder", () => {
    const engine = site((root) => ({ dirs: [join(root, "views"), join(root, "ui/pages")] }));
    const pages = ["sw.ts", "sw.js", ".well-known/a.txt"].map((name) => engine.renderTemplate(name));
    expect(pages).toEqual(["export {};", "export {};", "known"]);
  });

  test("a component's own file may be hidden", () => {
    expect(site().render(h(defineComponent({ templateFile: "card/.draft.html" })))).toBe("SECRET");
  });
});
