import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ANY_ISLAND, setHost } from "../islands/host.js";
import { textOf, withPlainIds, withSwaps } from "../stream/support.js";
import { expectedOf, pages } from "./page-model.js";
import { writePage } from "./page-writer.js";

const numRuns = Number(process.env.DJSX_RUNS ?? 150);

beforeAll(() => setHost(ANY_ISLAND));
afterAll(() => setHost(undefined));

describe.each(["django", "isolated"])("any mix of the two languages, with %s context", (contextBehavior) => {
  test.each([
    ["tsx", "sync"],
    ["tsx", "async"],
    ["template", "sync"],
    ["template", "async"],
  ])("gives its HTML, and its JS and CSS once in page order, from %s in a %s render", async (language, mode) => {
    const holds = fc.asyncProperty(pages, async (page) => {
      const { visit, render, nameOf } = writePage(page, language, { contextBehavior, isAsync: mode === "async" });
      // The second visitor finds the cache filled.
      for (const visitor of ["Ann", "Bob"]) {
        await visit(visitor);
        const [html, expected] = [await render(), expectedOf(page, visitor)];
        const usesWith = (feature) => expected.uses.filter(({ features }) => features.includes(feature)).map(nameOf);
        const names = expected.used.map(nameOf);
        const content = html.replace(/<(style|script)\b.*?<\/\1>/gs, "");
        // A plain function's element is its caller's, which differs between the languages.
        const marked = content
          .replace(/<\/?djsx-[^>]*>/g, "")
          .replace(/(?<!<b|id="id_who") data-djsx="(?:[^"]* )?s[^"]*"/g, " scoped");
        expect(marked.replace(/ data-djsx="[^"]*"/g, "")).toBe(expected.html);
        expect(html.match(/c\d+(?=(?::where.*?)?\{\})/g) ?? []).toEqual(names);
        expect(html.match(/c\d+(?=\(\);)/g) ?? []).toEqual(names);
        expect(html.replace(/<script.*/s, "").match(/(?<=--of-)c\d+/g) ?? []).toEqual([
          ...new Set(usesWith("cssData")),
        ]);
        const { calls, data } = JSON.parse(/\{"loads".*?(?=<\/script>)/.exec(html)?.[0] ?? '{"calls":[]}');
        expect(calls.flatMap(([, , , index]) => data[index].of ?? [])).toEqual(usesWith("jsData"));
        expect(calls.filter(([, , name]) => name === "island")).toHaveLength(content.split("<djsx-island").length - 1);
        for (const [, id, , , roots] of calls) {
          expect(content.replace(/ for="\w+"/g, "").split(new RegExp(`[" ]${id}[" ]`))).toHaveLength(roots + 1);
          if (!JSON.stringify(page).includes("portal")) expect(roots).toBe(1);
        }
      }
    });
    await fc.assert(holds, { seed: 2, numRuns });
  });

  test.each(["tsx", "template"])("streams the page that it renders to a string, from %s", async (language) => {
    const holds = fc.asyncProperty(pages, async (page) => {
      const { visit, render, stream } = writePage(page, language, { contextBehavior, isAsync: true });
      const mayUseScripts = /deferred|head|portal|target/.test(JSON.stringify(page));
      // First with the cache empty, and then filled.
      for (const [visitor, other] of [
        ["Ann", "Bob"],
        ["Bob", "Ann"],
      ]) {
        await visit(visitor);
        const html = await textOf(await stream("ignore"));
        expect(withPlainIds(mayUseScripts ? withSwaps(html) : html)).toBe(
          withPlainIds(await render({ deps: "ignore" })),
        );
        expect(html).not.toContain(other);
      }
    });
    await fc.assert(holds, { seed: 3, numRuns });
  });

  test.each(["tsx", "template"])(
    "streams each style and script once, and starts each instance, from %s",
    async (language) => {
      const summaryOf = (html) => [
        ...[/c\d+(?=(?::where.*?)?\{\})/g, /c\d+(?=\(\);)/g].map((pattern) => html.match(pattern)?.sort()),
        html.match(/\["\w+","c\d{12}\w+","c\d+"/g)?.length,
      ];
      const holds = fc.asyncProperty(pages, async (page) => {
        const { visit, render, stream } = writePage(page, language, { contextBehavior, isAsync: true });
        await visit("Ann");
        expect(summaryOf(await textOf(await stream("document")))).toEqual(summaryOf(await render()));
      });
      await fc.assert(holds, { seed: 4, numRuns });
    },
  );
});
