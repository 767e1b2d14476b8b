import { createEngine, defineComponent } from "djsx";
import { describe, expect, test } from "vitest";

// Long enough that the output is set aside several times.
const rows = Array.from({ length: 300 }, (_, index) => String(index).padEnd(1000, "x"));
const ROWS = '{% for row in rows %}{% component "row" text=row / %}{% endfor %}';
const html = rows.map((row) => `<p>${row}</p>`).join("");

const engine = createEngine();
engine.register("row", defineComponent({ template: "<p>{{ text }}</p>" }));
engine.register("rule", () => <hr />);
engine.register("late", defineComponent({ template: "late", getTemplateData: async () => ({}) }));
engine.register("hooked", defineComponent({ template: ROWS, onRenderBefore() {}, onRenderAfter() {} }));

describe("a long page keeps all its text in order", () => {
  test.each([
    ["alone", `a${ROWS}b`, `a${html}b`],
    [
      "around nodes",
      `${ROWS}{% component "rule" / %}${ROWS}{% component "rule" / %}${ROWS}`,
      [html, html, html].join("<hr/>"),
    ],
    ["as a filter's input", `{% filter upper %}${ROWS}{% endfilter %}`, html.toUpperCase()],
    ["under hooks", 'a{% component "hooked" rows=rows / %}b', `a${html}b`],
  ])("%s", async (_, source, expected) => {
    expect(engine.renderString(source, { rows })).toBe(expected);
    expect(await engine.renderStringAsync(source, { rows })).toBe(expected);
  });

  test("around a wait", async () => {
    const source = `${ROWS}{% component "late" / %}${ROWS}`;
    expect(await engine.renderStringAsync(source, { rows })).toBe(`${html}late${html}`);
  });

  test("when a lone node follows the text that was set aside", () => {
    const text = "x".repeat(100_000);
    const source = '{% filter lower %}{% component "row" text=text / %}{{ node }}{% endfilter %}';
    expect(engine.renderString(source, { text, node: <hr /> })).toBe(`<p>${text}</p><hr/>`);
  });
});
