import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "djsx";
import { paginate } from "djsx/forms";
import { afterAll, beforeAll, expect, test } from "vitest";
import { cottonUi } from "../../examples/cotton-kits/cotton-ui.js";
import { daisyCotton } from "../../examples/cotton-kits/daisy-cotton.js";
import { installBuild, ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";
import { blocksOf } from "./markdown.js";

const folder = temporaryFolder("recipes");
const node = (script, ...args) => run(process.execPath, [script, ...args], folder, 120_000);

beforeAll(async () => {
  await installBuild(folder);
  const files = blocksOf(readFileSync(join(ROOT, "docs/recipes.md"), "utf8")).filter(({ title }) => title);
  writeFiles(folder, {
    ...Object.fromEntries(files.map(({ title, code }) => [title, code])),
    "package.json": `{ "type": "module" }`,
    ".gitignore": "node_modules",
    "djsx.config.js": `import { createEngine } from "djsx";
      export default createEngine({ dirs: ["templates"], componentDirs: ["components"], localeDirs: ["locale"] });`,
    "components/layout.html": `<head></head><p class="underline">{% component "button" / %}</p>`,
    "components/button.html": "<button>Go</button>",
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

test("Tailwind finds a template's classes, and @apply works in scoped CSS", { timeout: 120_000 }, async () => {
  writeFiles(folder, {
    "page.js": `import engine from "./djsx.config.js"; console.log(engine.renderString('{% component "layout" / %}'));`,
  });
  await node("node_modules/vite/bin/vite.js", "build", "--ssr", "page.js");
  const page = await node("dist/page.js");
  expect(page).toMatch(/\.underline\s*\{/);
  expect(page).toMatch(/button:where\([^{]+\{[^}]*font-weight/);
});

test.each([
  ["keeps the id of a trimmed text", "trimmed", true],
  ["changes the id of any other, which the check finds", "", false],
])("the formatter %s", { timeout: 120_000 }, async (_, option, isKept) => {
  const text = `{% blocktranslate ${option} %}${"A long sentence. ".repeat(9)}{% endblocktranslate %}`;
  const source = `{% load i18n %}<div><p>${text}</p>{% component "layout" %}{% endcomponent %}{% component "button" / %}
    {% defer %}<c-note :a="1">x</c-note>{% placeholder %}…{% enddefer %}</div>`;
  const djsx = (...args) => node("node_modules/djsx/dist/cli/main.js", ...args);
  writeFiles(folder, { "templates/home.html": source });
  await djsx("messages", "--locale", "de");

  await node("node_modules/prettier/bin/prettier.cjs", "--write", "templates");
  expect(readFileSync(join(folder, "templates/home.html"), "utf8")).toMatch(/sentence\.? *\n|long *\n|A *\n/);
  const outcome = expect(djsx("messages", "--check"));
  await (isKept ? outcome.resolves.toBeDefined() : outcome.rejects.toThrow("django.po"));
});

test.each([
  [`{% responsive True "a" %} {% responsive "md" "a" %} {% responsive "huge" "a" %}`, "a md:a "],
  [`{% variation "sm" "btn" "sm,lg" %} {% variation "s" "btn" "sm,lg" %}`, "btn-sm "],
  [`{% unique_id "tab" as a %}{% unique_id "tab" as b %}{{ a|length }} {% if a != b %}new{% endif %}`, "12 new"],
  [`{% count_range "2" 3 %} {% count_range True 3 %}`, "[0, 1] [0, 1, 2]"],
  [
    `{% filter_options choices "2" as all %}{% for it in all %}{{ it.label }}{{ it.checked }}{% endfor %}`,
    "AFalseBTrue",
  ],
  [`{% rating_items 2 True "1.5" as all %}{{ all|length }} {{ all|checked_value }}`, "4 1.5"],
  [`{{ choices|json_dumps|safe }} {{ "it's"|json_dumps_uri }}`, `["A",[2,"B"]] %22it%27s%22`],
  [`{{ page|elided_page_range|join:" " }}`, "1 ... 14 15 16 ... 30"],
])("the Cotton kits' helpers render %s", (source, html) => {
  const context = { choices: ["A", [2, "B"]], page: paginate(Array(30).fill(0), { page: 15, perPage: 1 }) };
  expect(createEngine({ builtins: [daisyCotton, cottonUi] }).renderString(source, context)).toBe(html);
});
