import { createEngine, defineComponent, Library, type TemplateError } from "djsx";
import { describe, expect, test } from "vitest";
import { engineWith, pause } from "../components/render.js";

const later = (value) => pause().then(() => value);
const render = (source: string, context: object, setup = {}) => engineWith(setup).renderStringAsync(source, context);

/** As a query builder: it runs each time that it is asked. */
function query(rows) {
  // biome-ignore lint/suspicious/noThenProperty: that is what is tested
  const built = { runs: 0, then: (resolve) => later(built.runs++).then(() => resolve(rows)) };
  return built;
}

async function* count(to: number) {
  for (let number = 1; number <= to; number++) yield later(number);
}

const contextOf = () => ({
  user: { is_admin: async () => false, visits: async () => 2, profile: later({ name: "Ada", tags: [later("a")] }) },
  nothing: later(undefined),
  rows: query([{ id: later(2) }, { id: 1 }]),
  numbers: count(3),
  none: count(0),
});

const USES = [
  ["{% if user.is_admin is not False %}admin{% else %}guest{% endif %}", "guest"],
  ["{{ user.profile.name|upper }} {{ 1|add:user.visits }} {{ user.profile.tags|join:',' }}", "ADA 3 a"],
  ["{{ nothing|default:'-' }}{% if nothing is None %}none{% endif %}", "-none"],
  ["{% for row in rows|dictsort:'id' %}{{ row.id }}{% endfor %} {{ rows.count }} {{ rows.first.id }}", "12 2 2"],
  ["{% if numbers %}{% for n in numbers reversed %}{{ n }}{% endfor %}{% endif %} {{ numbers|length }}", "321 3"],
  ["{% if none %}some{% endif %}{% for n in none %}{% empty %}empty{% endfor %}", "empty"],
  ["{% with n=user.visits %}{% widthratio n 4 100 %}{% endwith %}", "50"],
  [
    '{% html_attrs id=user.profile.name class=user.profile.tags title="x {{ user.visits }}" %}',
    'id="Ada" title="x 2" class="a"',
  ],
  ["{% html_attrs title=(user.visits() * len if user.is_admin() else user.profile.name) %}", 'title="Ada"'],
  ["{% load i18n %}{% blocktranslate count n=user.visits %}one{% plural %}{{ n }}{% endblocktranslate %}", "2"],
];

test.each(USES)("an async render awaits %s", async (source, html) => {
  expect(await render(source, contextOf())).toBe(html);
});

test.each(USES)("a sync render refuses %s", (source) => {
  expect(() => createEngine().renderString(source, contextOf())).toThrow(
    expect.objectContaining({ code: "needs-async" }),
  );
});

test("a function runs once for each lookup, and `and` and `or` stop early", async () => {
  const calls = [];
  const context = Object.fromEntries(
    Object.entries({ yes: true, no: false, never: true }).map(([name, value]) => [
      name,
      () => later(calls.push(name) && value),
    ]),
  );
  const source = `{% if no and never or yes and no %}{% elif yes or never %}{% firstof no yes never %}{% endif %}`;
  expect(await render(`${source}{% html_attrs a=(yes() and no() and never()) %}`, context)).toBe("True");
  expect(calls.toSorted().join()).toBe("no,no,no,no,yes,yes,yes,yes");
});

test("a query runs once in a render, and again in the next", async () => {
  const rows = query([1]);
  const source = "{% if rows %}{% for n in rows %}{{ rows|length }}{% endfor %}{% endif %}";
  expect([await render(source, { rows }), await render(source, { rows }), rows.runs]).toEqual(["1", "1", 2]);
});

test("a promise that is only handed on as a prop stays one, and a query does not run", async () => {
  const given = [];
  const components = { c: (props) => void given.push(props.a, props.b, props.c[0]) };
  const [a, rows] = [later(1), query([])];
  await render('{% component "c" a=a b=page.rows c=[a] / %}', { a, page: later({ rows }) }, { components });
  expect(given.map((value) => [a, rows].indexOf(value))).toEqual([0, 1, 0]);
  expect(rows.runs).toBe(0);
});

test("tags that wait do not hold up their siblings", async () => {
  const gates = [];
  const meet = () =>
    new Promise((resolve) => {
      if (gates.push(() => resolve("x")) === 5) for (const open of gates.toReversed()) open();
    });
  const templates = { row: "{% for x in meet %}{% cycle 1 2 %}{% endfor %}" };
  const source = '{% for i in "ab" %}{% if meet %}{{ i }}{% endif %}{% include "row" %}{% endfor %}{{ meet|upper }}';
  expect(await render(source, { meet }, { templates })).toBe("a1b1X");
});

test("a long loop that pauses in each turn", async () => {
  const library = new Library().simpleTag("load_row", async ({ args }) => args[0]);
  const source = "{% for n in numbers %}{% load_row n as row %}{% endfor %}";
  const numbers = Array.from({ length: 20_000 }, (_, index) => index);
  expect(await render(`${source}done`, { numbers }, { builtins: [library] })).toBe("done");
});

describe("a rejection", () => {
  const failing = () => Promise.reject(new RangeError("no rows"));

  test.each([
    "{% if no %}{% elif 1 and rows.0 %}{% endif %}",
    "           {% for n in rows %}{% endfor %}",
    "           {{ rows|length }}",
    "           {% firstof rows %}",
  ])("is reported at its place: %s", async (source) => {
    const error: TemplateError = await render(source, { rows: failing }).catch((thrown) => thrown);
    expect([error.cause.message, error.location.column]).toEqual(["no rows", 15]);
  });

  test("is handled, although its lookup comes late or never", async () => {
    const context = () => ({ slow: later(later(true)), page: { rows: failing() } });
    await expect(render("{% if slow %}{{ page.rows }}{% endif %}", context())).rejects.toThrow("no rows");
    expect(await render("{% if not slow %}{{ page.rows }}{% endif %}", context())).toBe("");
    expect(() => createEngine().renderString("{{ slow }}{{ page.rows }}", context())).toThrow("sync render");
    await pause();
  });
});

test("each include remembers for itself what has changed in a loop", () => {
  const engine = createEngine({ templates: { head: "{% ifchanged g %}{{ g }}{% endifchanged %}" } });
  expect(engine.renderString('{% for g in "aab" %}{% include "head" %}-{% include "head" %} {% endfor %}')).toBe(
    "a-a - b-b ",
  );
});

test("siblings' onRenderAfter run in page order, while their data loads together", async () => {
  const events = [];
  const Tab = defineComponent({
    template: "",
    async getTemplateData({ n }) {
      events.push(`load ${n}`);
      for (let turn = n; turn < 3; turn++) await pause();
      return {};
    },
    onRenderAfter: ({ n }) => void events.push(`after ${n}`),
  });
  const Late = async () => later(<Tab n={0} />);
  await createEngine().renderAsync([<Late key="a" />, [1, 2, 3].map((n) => <Tab key={n} n={n} />)]);
  expect(events.join()).toBe("load 1,load 2,load 3,load 0,after 0,after 1,after 2,after 3");
});

test("a promise is awaited as an attribute in TSX, and as the component of `dynamic`", async () => {
  expect(await createEngine().renderAsync(<a href={later("/a")}>{later("b")}</a>)).toBe('<a href="/a">b</a>');
  expect(await render('{% component "dynamic" is=name / %}', { name: later("c") }, { components: { c: "c" } })).toBe(
    "c",
  );
});
