import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../engine/folders.js";
import { ROOT } from "../support/project.js";
import { djsx, runIn, withPackages } from "./djsx.js";
import { PROJECT } from "./typed-project.js";

// A line that ends in `// words` must get an error with those words, and no other line may get one.
const USES = `import { createEngine, defineComponent, Dynamic, gettextLazy, Registry, Template, useRequest, useUrls } from "djsx";
import type { ContextOf, TemplateName } from "djsx";
import { h } from "preact";
import engine from "./djsx.config.js";
declare const name: string;
const label = gettextLazy("Name");
export const fine = [
  <input placeholder={label} aria-label={label} title={label} />,
  <p>{label}</p>,
  <Dynamic is="card" title="a" key="k" slots={{ footer: ({ data }) => data.year.toFixed() }} />,
  <Dynamic is="plain" size={1} />,
  <Dynamic is="badge" text="a">body</Dynamic>,
  <Dynamic is="hidden" any />,
  <Dynamic is="later" any />,
  <Dynamic is={name} any />,
  <Dynamic is={() => null} any />,
  <Dynamic is="card" registry={new Registry()} any />,
  h(Dynamic, { is: name, any: 1 }),
  defineComponent({ extends: Dynamic }),
  <Template name="page.html" context={{ count: 1 }} />,
  <Template name="optional.html" />,
  <Template name={name} />,
  <Template name={["a.html", "page.html"]} context={{ any: 1 }} />,
  <Template source="a" context={{ any: 1 }} />,
  h(Template, { name, context: {} }),
  engine.renderTemplate("optional.html"),
  engine.renderTemplate(name),
  useUrls().url("shop:item", [1]),
  useRequest().locals.user.name.trim() + useRequest().globals.site.trim(),
  createEngine({ contextProcessors: [(_, { user }) => ({ name: user.name })] }),
  defineComponent({ render: (_, { locals, globals }) => locals.user.name + globals.site.trim() }),
];
engine.register("again", Dynamic);
export const pass = <Name extends TemplateName>(page: Name, context: ContextOf<Name>) => engine.renderTemplate(page, context);
export const wrong = [
  <Dynamic is="card" title={1} />, // 'number' is not assignable to type 'string'
  <Dynamic is="card" />, // 'title' is missing
  <Dynamic is="card" title="a" titel="a" />, // 'titel' does not exist
  <Dynamic is="card" title="a" slots={{ foter: "a" }} />, // 'foter' does not exist
  <Dynamic is="plain" size="1" />, // 'string' is not assignable to type 'number'
  <Dynamic is="badge" />, // 'text' is missing
  <Template name="page.html" context={{ count: "1" }} />, // 'string' is not assignable to type 'number'
  <Template name="page.html" context={{}} />, // 'count' is missing
  <Template name="page.html" />, // 'context' is missing
  engine.renderTemplate("page.html"), // Expected 2-3 arguments
  engine.renderTemplateResponse("page.html"), // Expected 2-3 arguments
  useUrls().url("hmoe"), // '"hmoe"' is not assignable
  engine.urls.url("shop:itme"), // '"shop:itme"' is not assignable
  useRequest().locals.usr, // 'usr' does not exist
  useRequest().globals.stie, // 'stie' does not exist
];`;

test("tsc checks the names, props and contexts that are declared", async () => {
  const folder = withPackages(
    folderWith({
      "tsconfig.json": PROJECT["tsconfig.json"],
      "djsx.config.tsx": `import { createEngine, defineComponent } from "djsx";
        const engine = createEngine({ dirs: ["templates"], componentDirs: ["components"], urls: { home: "", "shop:item": "<int:id>/" } });
        export function Plain({ size }: { size: number }) { return size; }
        engine.register("plain", Plain);
        engine.register("hidden", defineComponent({ render: (_: { id: number }) => null }));
        export default engine;`,
      "components/card.tsx": `import { defineComponent, Dynamic, slot } from "djsx";
        export const Card = defineComponent({
          slots: { footer: slot<{ year: number }>() },
          render: ({ title }: { title: string }) => <Dynamic is="card" title={title} />,
        });`,
      "components/badge.html": "{# @context { text: string } #}",
      "templates/page.html": "{# @context { count: number } #}",
      "templates/optional.html": "{# @context { count?: number } #}",
      "types/own.d.ts": `import "djsx";
        declare module "djsx" {
          interface TypeOptions { requireContext: true }
          interface Locals { user: { name: string } }
          interface TemplateGlobals { site: string }
        }`,
      "uses.tsx": USES,
    }),
  );
  symlinkSync(join(ROOT, "node_modules/typescript"), join(folder, "node_modules/typescript"));
  expect(await djsx(folder, "check --declare types/written.d.ts")).toMatchObject({ code: 0, err: "" });
  const { out } = await runIn(folder, process.execPath, ["node_modules/typescript/bin/tsc", "--pretty", "false"]);
  const wanted = USES.split("\n").flatMap((line, index) => {
    const words = line.split(" // ")[1];
    return words === undefined ? [] : expect.stringMatching(new RegExp(`^uses.tsx\\(${index + 1},.*${words}`, "s"));
  });
  expect(out.split(/\n(?=\S)/)).toEqual(wanted);
});
