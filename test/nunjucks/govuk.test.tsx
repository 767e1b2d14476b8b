import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createEngine, defineComponent } from "djsx";
import { connectNunjucks } from "djsx/nunjucks";
import nunjucks from "nunjucks";
import { describe, expect, test } from "vitest";

const dist = join(dirname(createRequire(import.meta.url).resolve("govuk-frontend/package.json")), "dist");
const fixturesOf = (name) => join(dist, "govuk/components", name, "fixtures.json");
const names = readdirSync(join(dist, "govuk/components")).filter((name) => existsSync(fixturesOf(name)));

function callOf(name, params) {
  const macro = `govuk-${name}`.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return `{% from "govuk/components/${name}/macro.njk" import ${macro} %}{{ ${macro}(${params}) }}`;
}

const templates = {
  ...Object.fromEntries(names.map((name) => [`${name}.njk`, callOf(name, "params")])),
  "slotted.njk": `{% set body %}{% slot "default" default / %}{% endset %}${callOf("inset-text", "{ html: body }")}`,
};

// The package makes its fixtures with these two options.
const environment = (loaders) => new nunjucks.Environment(loaders, { trimBlocks: true, lstripBlocks: true });
const viaEnvironment = createEngine({ templates });
connectNunjucks(viaEnvironment, environment(new nunjucks.FileSystemLoader(dist)));
const viaDirs = createEngine({ templates, dirs: [dist] });
connectNunjucks(viaDirs, environment([]));

test("the package has its components", () => expect(names.length).toBeGreaterThan(30));

describe.each([
  ["the environment's loader", viaEnvironment],
  ["the engine's folders", viaDirs],
])("govuk-frontend's macros, from %s,", (_, engine) => {
  test.each(names)("give the fixtures of %s inside a component", (name) => {
    const Component = defineComponent({ templateFile: `${name}.njk` });
    engine.register(name, Component);
    const { fixtures } = JSON.parse(readFileSync(fixturesOf(name), "utf8"));
    expect(fixtures.length).toBeGreaterThan(0);
    for (const { name: title, options, html } of fixtures) {
      expect(engine.render(<Component params={options} />).trim(), title).toBe(html.trim());
      expect(engine.renderString(`{% component "${name}" params=options / %}`, { options }).trim(), title).toBe(
        html.trim(),
      );
    }
  });

  test("take a slot as their HTML", () => {
    const Inset = defineComponent({ templateFile: "slotted.njk" });
    expect(
      engine.render(
        <Inset>
          <b>{"<"}</b>
        </Inset>,
      ),
    ).toMatch(/^<div class="govuk-inset-text">\s*<b>&lt;<\/b>\s*<\/div>\s*$/);
  });
});
