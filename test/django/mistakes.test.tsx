import { createEngine, decimal, plainDate } from "djsx";
import { afterEach, expect, test, vi } from "vitest";

const context = {
  price: "1234.50",
  word: "tea",
  n: 2,
  ids: ["2"],
  row: { year: 1 },
  rows: [{ a: 1 }, { a: "x" }],
  none: null,
  day: plainDate("2024-07-01"),
  now: new Date(0),
  exact: decimal("2"),
};

afterEach(() => void vi.restoreAllMocks());

function warningsOf(run: () => unknown): string[] {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  run();
  return warn.mock.calls.map(([message]) => message as string);
}

test.each([
  ["{% if price > 100 %}{% endif %}", "decimal(text)"],
  ['{% if n == "2" %}{% endif %}', "without quotes"],
  ["{% if n in ids %}{% endif %}", "an int with a string"],
  ["{% if n in word %}{% endif %}", "Look in a list"],
  ["{% if day < now %}{% endif %}", "dates of one kind"],
  ["{% if 1 and word|divisibleby:2 %}{% endif %}", "a whole number"],
  ['{{ row|date:"Y" }}', "ISO text"],
  ['{{ day|time:"H" }}', "format letters"],
  ["{{ word|floatformat:2 }}", "a number"],
  ["{{ price|add:1 }}", "two whole numbers"],
  ["{{ n|length }}", "a list"],
  ["{{ word|pluralize }}", "a number or a list"],
  ['{{ rows|dictsort:"a" }}', "of one kind"],
  ['{{ word|stringformat:"d" }}', "fits the format"],
  ["{% widthratio word 1 1 %}", "numbers"],
  ["{% csrf_token %}", "context processor"],
])("%s warns once in development, and fails with strict: all", (source, remedy) => {
  const page = `\n${source}`;
  const usual = createEngine({ development: false, strict: true }).renderString(page, context);
  const engine = createEngine({ development: true });
  const warnings = warningsOf(() =>
    expect([1, 2].map(() => engine.renderString(page, context))).toEqual([usual, usual]),
  );
  expect(warnings).toEqual([expect.stringMatching(/^<string>:2:4: /)]);
  expect(warnings[0]).toContain(remedy);
  expect(() => createEngine({ strict: "all" }).renderString(page, context)).toThrow(
    expect.objectContaining({
      code: "mistake",
      reason: expect.stringContaining(remedy),
      location: expect.objectContaining({ line: 2 }),
    }),
  );
});

test("None, missing values and right uses pass", () => {
  const source = `{% if none > 1 or missing < 1 or n in none or word == n or exact < n or n is word %}{% endif %}{{ none|date:"Y" }}
{{ none|add:1 }}{{ n|add:none }}{{ none|floatformat }}{{ price|floatformat }}{{ n|pluralize:",x" }}{{ day|date:"Y" }}`;
  expect(createEngine({ strict: "all" }).renderString(source, context)).toBe("\n1234.5x2024");
  expect(() => createEngine({ strict: "all" }).renderString("{{ missing }}")).toThrow("is missing");
});

test("a value that comes late is checked too", async () => {
  const engine = createEngine({ strict: "all" });
  await expect(engine.renderStringAsync("{% if price > 1 %}{% endif %}", { price: async () => "5" })).rejects.toThrow(
    "decimal",
  );
});

test("an object as a child in TSX, which shows nothing, counts too", () => {
  const page = <p>{context.exact}</p>;
  expect(warningsOf(() => createEngine({ development: true }).render(page))).toEqual([
    expect.stringContaining("String(value)"),
  ]);
  expect(() => createEngine({ strict: "all" }).render(page)).toThrow("String(value)");
});
