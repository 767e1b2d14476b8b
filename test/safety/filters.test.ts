import { createEngine } from "djsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hostileText, nodesOf, RUNS, shapeOf, unlessRefused } from "./hostile.js";

// Every built-in filter but `safe` and `safeseq`.
const PLAIN = `add addslashes capfirst center cut default default_if_none dictsort dictsortreversed divisibleby escape
  escapejs first force_escape get_digit iriencode join last length linenumbers ljust lower make_list
  phone2numeric pluralize random rjust slice slugify stringformat striptags title truncatechars
  truncatechars_html truncatewords truncatewords_html upper urlencode wordcount wordwrap yesno date time timesince
  timeuntil floatformat filesizeformat apnumber intcomma intword ordinal naturalday naturaltime localize unlocalize
  localtime utc timezone`.split(/\s+/);

const OWN_MARKUP = {
  // These two write quotes around text that is already safe.
  escapeseq: [],
  pprint: [],
  json_script: ["script type", "script id type"],
  linebreaks: ["p", "br"],
  linebreaksbr: ["br"],
  unordered_list: ["li", "ul"],
  urlize: ["a href rel", "a href"],
  urlizetrunc: ["a href rel", "a href"],
};

const VALUES = ["x", "list", "rows", "day", "2", "None", `"literal"`, `""`, "x|escape"];
const ARGUMENTS = ["", ":x", ":20", `:"s"`, `:"y,n"`, ":spec"];

const engine = createEngine();
const contextOf = (x) => ({ x, list: [x, [x]], rows: [{ s: x }], day: new Date(0), spec: `s${x}` });
const render = (source, x) =>
  unlessRefused(() => engine.renderString(`{% load humanize l10n tz %}${source}`, contextOf(x)));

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

test.each([...PLAIN, ...Object.keys(OWN_MARKUP)])("%s adds no markup from its value or its argument", async (name) => {
  const usable = [];
  for (const expression of VALUES.flatMap((value) => ARGUMENTS.map((argument) => `${value}|${name}${argument}`)))
    if (/\bx\b|list|rows|spec/.test(expression) && (await render(`{{ ${expression} }}`, "1")) !== undefined)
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
