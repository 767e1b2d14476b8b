// Rows, ids and lists as an ORM gives them.
import { Decimal128, ObjectId } from "bson";
import { awaited, createEngine, decimal, renderAs } from "djsx";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test } from "vitest";

class Row {
  constructor(readonly id: number) {}
}
class Member extends Row {
  equals(other: unknown) {
    return other instanceof Member && other.id === this.id;
  }
}
const equals = (a, b) => (a instanceof Row && b instanceof Row ? a.id === b.id : undefined);
const cyclic = (id: number) => {
  const row = { id, posts: [] };
  row.posts.push({ row });
  return row;
};

const COMPARISONS = [
  ["{% if a == b %}y{% endif %}{% if a == c %}n{% endif %}", "y"],
  ["{% if a != b %}n{% endif %}{% if a != c %}y{% endif %}", "y"],
  ["{% if b in list %}y{% endif %}{% if c in list %}n{% endif %}{% if b not in list %}n{% endif %}", "y"],
  ["{% if list == copy %}y{% endif %}", "y"],
  ["{% regroup rows by owner as groups %}{{ groups|length }}", "2"],
  ["{% for row in rows %}{% ifchanged row.owner %}x{% endifchanged %}{% endfor %}", "xx"],
  [
    '{% component "echo" value=([a == b, a == c, b in list, list.count(b), list.index(b)]) / %}',
    "[True, False, True, 1, 0]",
  ],
];

describe.each([
  ["an equals method", (id) => new Member(id), {}],
  ["the equals setting", (id) => new Row(id), { equals }],
  ["an ObjectId", (id) => new ObjectId(String(id).repeat(24)), {}],
  ["plain objects that refer to themselves", cyclic, {}],
])("two objects for one row, with %s", (_, make, settings) => {
  const engine = createEngine({ ...settings, strict: "all" });
  engine.register("echo", ({ value }) => engine.renderString("{{ value }}", { value }));
  const [a, b, c] = [1, 1, 2].map(make);
  const context = { a, b, c, list: [a], copy: [b], rows: [a, b, c].map((owner) => ({ owner })) };

  test.each(COMPARISONS)("%s", async (source, expected) => {
    expect(engine.renderString(source, context)).toBe(expected);
    expect(await engine.renderStringAsync(source, { ...context, b: Promise.resolve(b) })).toBe(expected);
  });
});

test("the setting goes before a method, and dates and decimals keep their own rules", () => {
  const engine = createEngine({ equals: () => false });
  const same = (make) => engine.renderString("{% if a == b %}y{% else %}n{% endif %}", { a: make(), b: make() });
  const makers = [
    () => new Member(1),
    () => new Date(0),
    () => decimal("1.0"),
    () => Temporal.PlainDate.from("2024-03-01"),
  ];
  expect(makers.map(same)).toEqual(["n", "y", "y", "y"]);
});

test.each([
  "{% if a == b %}{% endif %}",
  "{% if a in list %}{% endif %}",
  "{% regroup rows by owner as groups %}",
  "{% for row in rows %}{% ifchanged row.owner %}{% endifchanged %}{% endfor %}",
])("%s is a mistake for two unequal objects with one class and one id", (source) => {
  const render = (a, b) =>
    createEngine({ strict: "all" }).renderString(source, { a, b, list: [b], rows: [{ owner: a }, { owner: b }] });
  expect(() => render(new Row(1), new Row(1))).toThrow(/equals/);
  expect(render(new Row(1), new Row(2))).toBe("");
});

test("a Decimal128 is a decimal", () => {
  const source =
    "{{ p }} {{ p|floatformat:1 }} {% if p > 100 and p == q %}dear{% endif %}{% if not zero %}!{% endif %}";
  const context = { p: new Decimal128("1234.50"), q: decimal("1234.5"), zero: new Decimal128("0.00") };
  expect(createEngine().renderString(source, context)).toBe("1234.50 1234.5 dear!");
});

describe.each([true, false])("with autoescape %s", (autoescape) => {
  const engine = createEngine({ autoescape });
  const { builtins } = engine.project.services.templates.compiler;
  const filters = builtins.flatMap((library) => [...library.filters.keys()]).filter((name) => name !== "random");
  const items = ["b<", "a", ["c"]];
  const outcome = (source, value) => engine.renderStringAsync(source, { value }).catch((error) => error.code);

  test.each([
    [
      "an async iterable",
      async function* (list) {
        yield* list;
      },
    ],
    ["a list of promises", (list) => list.map(async (item) => item)],
  ])("every filter takes %s as it takes a list", async (_, make) => {
    for (const name of filters)
      for (const argument of ["", ':"1"', ":0", ":value"])
        for (const list of [items, items.slice(0, 2)]) {
          const source = `{{ value|${name}${argument} }}`;
          expect([source, await outcome(source, make(list))]).toEqual([source, await outcome(source, list)]);
        }
  });
});

test("Temporal's values are attributes in both languages", async () => {
  const engine = createEngine();
  const day = Temporal.PlainDate.from("2024-03-01");
  const span = Temporal.Duration.from({ hours: 2 });
  expect(engine.render(<time datetime={day} data-span={span} />)).toBe(
    '<time datetime="2024-03-01" data-span="PT2H"></time>',
  );
  expect(await engine.renderAsync(<time datetime={awaited(Promise.resolve(day))} />)).toBe(
    '<time datetime="2024-03-01"></time>',
  );
  expect(engine.renderString("{% html_attrs datetime=day %}", { day })).toBe('datetime="2024-03-01"');
});

test.each([Map, Array, Set])("renderAs binds a subclass of %o", (Base) => {
  class Facts extends Base {
    kind = "facts";
  }
  renderAs(Facts, { template: "<dl>{{ kind }}</dl>" });
  const [engine, facts] = [createEngine(), new Facts()];
  const inTemplate = engine.renderString('{{ facts }}{{ list }}{{ list|join:"" }}', { facts, list: [facts] });
  expect(inTemplate).toBe("<dl>facts</dl>".repeat(3));
  expect(engine.render(<p>{facts}</p>)).toBe("<p><dl>facts</dl></p>");
});

test.each([
  ["fr", "{{ day|date }}", "5 septembre 2024"],
  ["el", '{{ day|date:"F Y" }}', "Σεπτέμβριος 2024"],
  ["el", '{{ day|date:"j E" }}', "5 Σεπτεμβρίου"],
])("a month in %s: %s", (language, source, expected) => {
  expect(createEngine({ language }).renderString(source, { day: new Date("2024-09-05T12:00Z") })).toBe(expected);
});

test("a map is read by another object for the same id", () => {
  const id = () => new ObjectId("0123456789abcdef01234567");
  const source = "{% html_attrs a=(map.get(id)) b=(map[id]) c=(map.get(other, 'none')) %}";
  const context = { map: new Map([[id(), "v"]]), id: id(), other: new ObjectId() };
  expect(createEngine().renderString(source, context)).toBe('a="v" b="v" c="none"');
});

test("an async iterable is read by an index", async () => {
  const rows = (async function* () {
    yield* ["a", "b"];
  })();
  expect(await createEngine().renderStringAsync("{{ rows.1 }}{{ rows.0 }}{{ rows.2 }}", { rows })).toBe("ba");
});

test.each([
  [1, true],
  [7n, 7],
  [7, 7n],
  [true, 1],
  ["7", "7"],
  [decimal("7"), 7],
])("a large set or map that holds %s has %s, as a small one does", (member, item) => {
  const engine = createEngine();
  const others = Array.from({ length: 100 }, (_, index) => `other ${index}`);
  const has = (all) => engine.renderString("{% if item in all %}y{% else %}n{% endif %}", { item, all });
  const [set, map] = [new Set(others), new Map(others.map((key) => [key, 1]))];
  expect([set, map].map(has)).toEqual(["n", "n"]);
  expect([set.add(member), map.set(member, 1), new Set([member])].map(has)).toEqual(["y", "y", "y"]);
});

test("a large object is false once it is emptied", () => {
  const all = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`key${index}`, 1]));
  const isTrue = () => createEngine().renderString("{% if all %}y{% endif %}", { all });
  expect(isTrue()).toBe("y");
  for (const key in all) delete all[key];
  expect(isTrue()).toBe("");
});
