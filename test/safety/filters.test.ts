import { createEngine } from "djsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hostileText, nodesOf, RUNS, shapeOf, unlessRefused } from "./hostile.js";

const OWN_MARKUP = {
  // These two write quotes around text that is already safe.
  escapeseq: [],
  pprint: [],
  // It writes attributes, and so quotes.
  merge: [],
  json_script: ["script type", "script id type"],
  linebreaks: ["p", "br"],
  linebreaksbr: ["br"],
  unordered_list: ["li", "ul"],
  urlize: ["a href rel", "a href"],
  urlizetrunc: ["a href rel", "a href"],
};

const VALUES = ["x", "list", "rows", "dict", "code", "day", "2", "None", `"literal"`, `""`, "x|escape"];
const ARGUMENTS = ["", ":x", ":20", `:"s"`, `:"y,n"`, ":spec", ":pair"];

const engine = createEngine({ cotton: true });
const { builtins, libraries } = engine.project.services.templates.compiler;
const LOAD = `{% load ${[...libraries.keys()].join(" ")} %}`;
// All that an engine has, so that a new filter is tested from its first day. Two are there to let markup through.
const FILTERS = [...new Set([...builtins, ...libraries.values()].flatMap(({ filters }) => [...filters.keys()]))].filter(
  (name) => name !== "safe" && name !== "safeseq",
);
const PLAIN = FILTERS.filter((name) => !(name in OWN_MARKUP));

const contextOf = (x) => ({
  x,
  list: [x, [x]],
  rows: [{ s: x }],
  dict: { s: x },
  code: `de-${x}`,
  day: new Date(0),
  spec: `s${x}`,
  pair: `s:${x}`,
});
const render = (source, x) => unlessRefused(() => engine.renderString(LOAD + source, contextOf(x)));

async function expectNoMarkup(expression: string, x: string, own?: string[]) {
  // A filter that writes markup of its own has no place in an attribute.
  const attribute = own ? "" : `{{ ${expression} }}`;
  const html = await render(`<div title="${attribute}" lang='${attribute}'>{{ ${expression} }}</div>`, x);
  if (html === undefined) return;
  const added = shapeOf(html).filter((element) => !own?.includes(element));
  expect(added, `${expression} gave ${html}`).toEqual(["html", "head", "body", "div title lang"]);
  for (const { name, value } of nodesOf(html).flatMap(({ attrs }) => attrs))
    if (name === "href") expect(value).toMatch(/^(https?|mailto):/i);
}

test("the filters come from the built-in libraries and from those that are loaded", () => {
  expect(FILTERS).toEqual(
    expect.arrayContaining(["add", "date", "intcomma", "language_name", ...Object.keys(OWN_MARKUP)]),
  );
});

test.each(FILTERS)("%s adds no markup from its value or its argument", async (name) => {
  const usable = [];
  for (const expression of VALUES.flatMap((value) => ARGUMENTS.map((argument) => `${value}|${name}${argument}`)))
    if (
      /\bx\b|list|rows|dict|code|spec|pair/.test(expression) &&
      (await render(`{{ ${expression} }}`, "1")) !== undefined
    )
      usable.push(expression);
  expect(usable).not.toEqual([]);
  const holds = fc.asyncProperty(fc.constantFrom(...usable), hostileText, (expression, x) =>
    expectNoMarkup(expression, x, OWN_MARKUP[name]),
  );
  await fc.assert(holds, { ...RUNS, examples: usable.map((expression) => [expression, `"'><img src=x>`]) });
});

test("no chain of filters adds markup", () => {
  const step = fc.tuple(fc.constantFrom(...PLAIN), fc.constantFrom("", ...ARGUMENTS)).map((parts) => parts.join(""));
  const chain = fc.tuple(fc.constantFrom(...VALUES), step, step).map((parts) => parts.join("|"));
  return fc.assert(fc.asyncProperty(chain, hostileText, expectNoMarkup), { ...RUNS, numRuns: RUNS.numRuns * 10 });
});
