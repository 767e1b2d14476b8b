import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectedOf, pages } from "./page-model.js";
import { renderPage } from "./page-writer.js";

const numRuns = Number(process.env.DJSX_RUNS ?? 150);

describe.each(["django", "isolated"])("any mix of the two languages, with %s context", (contextBehavior) => {
  test.each([
    ["tsx", "sync"],
    ["tsx", "async"],
    ["template", "sync"],
    ["template", "async"],
  ])("gives its HTML, and its JS and CSS once in page order, from %s in a %s render", async (language, mode) => {
    const holds = fc.asyncProperty(pages, async (page) => {
      const rendered = renderPage(page, language, { contextBehavior, isAsync: mode === "async" });
      const html = await rendered.html;
      const expected = expectedOf(page);
      const names = expected.used.map(rendered.nameOf);
      expect(html.replace(/<(style|script)\b.*?<\/\1>/gs, "")).toBe(expected.html);
      expect(html.match(/c\d+(?=\{\})/g) ?? []).toEqual(names);
      expect(html.match(/c\d+(?=\(\);)/g) ?? []).toEqual(names);
    });
    await fc.assert(holds, { seed: 2, numRuns });
  });
});
