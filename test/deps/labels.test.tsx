import { createEngine, Defer, defineComponent, Slot, safe } from "djsx";
import fc from "fast-check";
import { expect, it } from "vitest";
import { textOf, turns, withPlainIds } from "../stream/support.js";
import { elementsOf, engineWith, manifestOf } from "./support.js";

const Box = defineComponent({ template: "<b>x</b>", js: "$onComponent(() => {})", getCssData: () => ({ a: 1 }) });
const engine = engineWith({ box: Box });
const BOX = '{% component "box" / %}';

it.each(["lower", "upper", "title", "capfirst"])("keeps an instance's labels through %s", (filter) => {
  const html = engine.renderString(`{% filter ${filter} %}${BOX.repeat(20)}{% endfilter %}`);
  const { calls, variables } = manifestOf(html);
  const labels = elementsOf(html).flatMap(({ tag, attrs }) => (tag === "b" ? attrs["data-djsx"] : []));
  expect(labels).toEqual(calls.map(([, id]) => `${id} ${variables[0][0]}`));
  expect(labels).toHaveLength(20);
});

it.each([
  '<script>const html = "@";</script>',
  '<a title="@"></a>',
  "<a title='@'></a>",
  "<textarea>@</textarea>",
  "<!-- @ -->",
])("puts no label into %s", (around) => {
  for (const inner of [BOX, `{% spaceless %}${BOX}{% endspaceless %}`]) {
    const html = engine.renderString(around.replace("@", inner), {}, { deps: "ignore" });
    expect(html).toBe(around.replace("@", "<b>x</b>"));
  }
});

const LABELLED = { js: "$onComponent(() => {})", css: "a{}", scopedCss: true };

it.each([
  ["<input name=q value={{ empty }}>", { name: "q", value: "" }],
  ["<input value= {{ empty }} >", { value: "" }],
  ["<input value={{ path }}>", { value: "/a/" }],
  ["<input value={{ path }} />", { value: "/a/" }],
  ["<input value='{{ empty }}'{% if path %} checked{% endif %}/>", { value: "", checked: "" }],
  ["<{{ name }} {{ attributes }}>", { title: "a>b" }],
])("labels %s and leaves its attributes as they are", (template, expected) => {
  const Field = defineComponent({ ...LABELLED, template });
  const html = engine.render(<Field empty="" path="/a/" name="input" attributes={safe('title="a>b"')} />);
  const { attrs } = elementsOf(html).find(({ tag }) => tag === "input");
  expect(attrs).toEqual({ ...expected, "data-djsx": expect.stringMatching(/^s\w+ c\w+$/) });
});

it("gives the same labels to a template's own text, to safe strings and to promises, wherever they meet", async () => {
  const bit = fc.constantFrom(
    ...["<div>", "</div>", "<li>", "<p>", "<br/>", "<svg><g /></svg>", "<a", " b=", '"', "'", ">", "/", " ", "x", "<"],
    ...["<script>", "</script>", "<!--", "-->"],
  );
  const part = fc.tuple(
    fc.array(bit, { maxLength: 4 }).map((bits) => bits.join("")),
    fc.constantFrom("own", "safe", "late"),
  );
  const holds = fc.asyncProperty(fc.array(part, { maxLength: 8, size: "max" }), async (parts) => {
    const texts = parts.map(([text]) => text);
    const template = parts
      .map(([text, kind], index) => (kind === "own" ? text : `{{ values.${index} }}`))
      .join("{{ none }}");
    const [Whole, Mixed] = ["{{ values.0 }}", template].map((each) => defineComponent({ ...LABELLED, template: each }));
    const valuesOf = () =>
      parts.map(([text, kind], index) => (kind === "late" ? turns(index).then(() => safe(text)) : safe(text)));
    const options = { deps: "ignore" };
    const expected = withPlainIds(engine.render(<Whole values={[safe(texts.join(""))]} />, options));
    expect(withPlainIds(await engine.renderAsync(<Mixed values={valuesOf()} />, options))).toBe(expected);
    expect(withPlainIds(await textOf(await engine.renderStream(<Mixed values={valuesOf()} />, options)))).toBe(
      expected,
    );
  });
  await fc.assert(holds, { seed: 6, numRuns: Number(process.env.DJSX_RUNS ?? 300) });
});

it("labels what is pushed to a portal as its own, in a page and in a stream", async () => {
  const Layout = defineComponent({
    ...LABELLED,
    template: '<main><c-portal name="a" /></main><script>"<c-portal name="b" />"</script>{{ late }}',
  });
  const withPortals = engineWith({ layout: Layout, box: Box }, { cotton: true });
  const source = `{% component "layout" / %}<c-portal to="a"><i></i>${BOX}</c-portal><c-portal to="b">${BOX}</c-portal>`;
  const args = () => [source, { late: turns(3).then(() => "") }, { deps: "ignore" }];
  for (const html of [
    await withPortals.renderStringAsync(...args()),
    await textOf(await withPortals.renderStringStream(...args())),
  ])
    expect(html).toMatch(/^<main [^>]*><i><\/i><b data-djsx="c\w+ v\w+">x<\/b><\/main><script [^>]*>"<b>x<\/b>"/);
});

it("labels the options of a select in TSX, which it reads as text", () => {
  const Picker = defineComponent({
    css: "a{}",
    scopedCss: true,
    render: () => (
      <select value="a">
        <option>a</option>
      </select>
    ),
  });
  expect(engine.render(<Picker />)).toMatch(/<select data-djsx="(\w+)"><option selected data-djsx="\1">a/);
});

it("starts an instance once, with all the roots that replace its placeholder", async () => {
  const List = defineComponent({ js: LABELLED.js, render: () => <Slot /> });
  const late = turns(5).then(() => [<i />, <i />, <i />]);
  const html = await textOf(
    await engine.renderStream(
      <List>
        <Defer placeholder={<b />}>{late}</Defer>
      </List>,
    ),
  );
  const [[, id, , , roots]] = manifestOf(html).calls;
  expect(html.split(`<i data-djsx="${id}">`)).toHaveLength(4);
  // With no count, the loader starts it once with all that carry its id.
  expect(roots).toBe(0);
});

it.each([
  [{}, false],
  [{ "hx-request": "true" }, true],
  [{ "hx-history-restore-request": "true" }, true],
])('chooses a strategy for deps: "auto" from %j, and says so in Vary', async (headers, isFragment) => {
  const request = new Request("http://localhost/", { headers });
  const response = await createEngine().renderResponse(<Box />, { deps: "auto", request, headers: { vary: "Cookie" } });
  expect((await response.text()).includes("<style>")).toBe(!isFragment);
  expect(response.headers.get("vary")).toBe("Cookie, HX-Request, HX-History-Restore-Request");
});
