import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runIn, withPackages } from "../cli/djsx.js";
import { outline } from "../deps/support.js";
import { folderWith } from "../engine/folders.js";
import { ROOT } from "../support/project.js";

const CONFIG = /title="eleventy.config.js"\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/nunjucks.md"), "utf8"))[1];
const FILES = {
  "_includes/components/card.html": '<p>{{ title }}{% slot "body" default / %}</p>',
  "_includes/components/card.css": "p{}",
  "_includes/components/card.js": "card()",
  "_includes/base.njk": '<head></head><body>{% component "card" title=title / %}{{ content | safe }}</body>',
  "_includes/plain.njk": "<head></head><body>{{ content | safe }}</body>",
  "index.njk": '---\nlayout: base.njk\ntitle: Home\n---\n{% component "card" %}{{ page.url | url }}{% endcomponent %}',
  "post.md": '---\nlayout: plain.njk\ntemplateEngineOverride: njk,md\n---\n{% component "card" title="Post" / %}',
  "list.njk": `---
layout: plain.njk
items: [a, b]
pagination: { data: items, size: 1, alias: item }
permalink: "{{ item }}.html"
eleventyComputed: { title: "{{ item | upper }}" }
---
{% if item == "b" %}{% component "card" title=title / %}{% endif %}`,
};

async function build(config) {
  const folder = withPackages(folderWith({ ...FILES, "eleventy.config.js": config }));
  expect(await runIn(folder, join(ROOT, "node_modules/.bin/eleventy"), ["--quiet"])).toMatchObject({
    code: 0,
    err: "",
  });
  return (path) => outline(readFileSync(join(folder, "_site", path), "utf8")).trim();
}

it("builds pages, layouts and Markdown with the manual's config, and gives each page its own files once", async () => {
  const read = await build(CONFIG);
  const page = (body) => `<head>[css p{}]</head><body>${body}[loader][js card()]</body>`;
  expect(read("index.html")).toBe(page("<p>Home</p><p>Home/</p>"));
  expect(read("post/index.html")).toBe(page("<p>Post</p>"));
  expect([read("a.html"), read("b.html")]).toEqual(["<head></head><body></body>", page("<p>B</p>")]);
});

it("takes a connected environment as its library", async () => {
  const read = await build(`
    import { createEngine } from "djsx";
    import { connectNunjucks } from "djsx/nunjucks";
    import nunjucks from ${JSON.stringify(join(ROOT, "node_modules/nunjucks/index.js"))};
    const engine = createEngine({ componentDirs: ["_includes/components"] });
    export default (config) => config.setLibrary("njk", connectNunjucks(engine, nunjucks.configure("_includes")));`);
  expect(read("b.html")).toBe("<head></head><body>[css p{}]<p>B</p>[loader][js card()]</body>");
});
