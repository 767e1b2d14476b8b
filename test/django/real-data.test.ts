// The expected texts are Django's for the Python counterpart of each value.
import { PGlite } from "@electric-sql/pglite";
import Big from "big.js";
import dayjs from "dayjs";
import DecimalJs from "decimal.js";
import { createEngine, decimal, plainDate, safe } from "djsx";
import { date, numeric, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/pglite";
import { DateTime } from "luxon";
import { Temporal } from "temporal-polyfill";
import { describe, expect, onTestFinished, test } from "vitest";

const engine = createEngine({ timeZone: "America/New_York", autoescape: false });
const render = (source: string, context: object, options = {}) =>
  engine.renderString(`{% load humanize l10n tz %}${source}`, context, options);

describe.each([
  ["decimal()", decimal],
  ["decimal.js", (value) => new DecimalJs(value)],
  ["big.js", Big],
])("a number from %s", (_, make) => {
  const context = {
    price: make("1234.5"),
    zero: make("0"),
    huge: make("9007199254740993.125"),
    near: make("9007199254740993.126"),
    rows: [{ n: make("10") }, { n: 9.5 }, { n: make("-2") }],
  };

  test.each([
    ["{% if price > 100 and price == 1234.5 and not zero and zero == 0 and huge < near %}yes{% endif %}", "yes"],
    [
      "{{ huge }} {{ huge|floatformat:2 }} {{ huge|intcomma }}",
      "9007199254740993.125 9007199254740993.13 9,007,199,254,740,993.125",
    ],
    [
      '{{ price|add:1 }} {{ huge|add:0 }} {{ price|stringformat:".2f" }} {{ zero|default:"free" }}',
      "1235 9007199254740993 1234.50 free",
    ],
    ['{% for row in rows|dictsort:"n" %}{{ row.n }} {% endfor %}{{ zero|pluralize }}', "-2 9.5 10 s"],
    ["{{ rows.0 }} {{ price|json_script }}", `{'n': Decimal('10')} <script type="application/json">"1234.5"</script>`],
    [
      '{% html_attrs a=(price * 3 - 1) b=(price / 7) c=(f"{huge:,.2f}") %}',
      'a="3702.5" b="176.3571428571428571428571429" c="9,007,199,254,740,993.12"',
    ],
  ])("%s", (source, expected) => {
    expect(render(source, context)).toBe(expected);
  });

  test("follows the language", () => {
    expect(render("{{ price }} {{ price|unlocalize }}", context, { language: "de" })).toBe("1234,5 1234.5");
  });
});

test("decimal() keeps its places, and refuses what is no number", () => {
  expect(render("{{ a }} {{ b }}", { a: decimal("1.50"), b: decimal("1e-7") })).toBe("1.50 0.0000001");
  for (const wrong of ["1,5", "", null]) expect(() => decimal(wrong)).toThrow("the text of a number");
});

describe("a moment", () => {
  const iso = "2024-07-01T16:00:00Z";
  test.each([
    ["Temporal.Instant", Temporal.Instant.from(iso)],
    ["Temporal.ZonedDateTime", Temporal.Instant.from(iso).toZonedDateTimeISO("Asia/Tokyo")],
    ["Luxon", DateTime.fromISO(iso, { zone: "UTC+2" })],
    ["Day.js", dayjs(iso)],
  ])("from %s shows in the current zone, and compares with a Date", (_, at) => {
    const source =
      '{{ at }} {{ at|date:"H:i T" }} {{ at.month }} {% if at == same and at < later %}{{ at|timesince:later }}{% endif %}';
    const context = { at, same: new Date(iso), later: new Date("2024-07-03T16:00Z") };
    expect(render(source, context)).toBe("July 1, 2024, noon 12:00 EDT 7 2\u00a0days");
  });

  test("keeps its own zone for its attributes, and where local time is off", () => {
    const at = Temporal.ZonedDateTime.from("2024-07-02T01:00:00.000123[Asia/Tokyo]");
    expect(
      render('{{ at.day }} {{ at.timeZoneId }} {% localtime off %}{{ at|date:"c T" }}{% endlocaltime %}', { at }),
    ).toBe("2 Asia/Tokyo 2024-07-02T01:00:00.000123+09:00 JST");
  });
});

test.each([
  [plainDate("1990-05-01")],
  [plainDate(new Date("1990-05-01"))],
  [Temporal.PlainDate.from("1990-05-01")],
  [Temporal.PlainDate.from("1990-05-01").withCalendar("gregory")],
])("the day %s never moves", (day) => {
  for (const timeZone of ["Pacific/Pago_Pago", "Pacific/Kiritimati"])
    expect(render('{{ day }} {{ day|date:"D j" }} {{ day.isoformat }}', { day }, { timeZone })).toBe(
      "May 1, 1990 Tue 1 1990-05-01",
    );
});

test("plainDate() refuses a moment that is no midnight", () => {
  for (const wrong of [new Date("1990-05-01T10:11Z"), "1990-02-30", "10:00", undefined])
    expect(() => plainDate(wrong)).toThrow("takes a day");
});

test.each([
  ["1990-05-01", '{{ v|date:"j M Y" }}', "1 May 1990"],
  ["2024-07-01T16:00:00.000Z", '{{ v|date:"H:i" }} {{ v|utc|time:"H" }}', "12:00 16"],
  ["2024-07-01 16:00:00+02", '{{ v|time:"H:i" }} {{ v|timesince:"2024-07-01T15:00Z" }}', "10:00 1\u00a0hour"],
  ["2024-07-01T16:00", '{{ v|date:"H:i O" }}', "16:00 -0400"],
  ["16:05:00", "{{ v|time }} {{ v }}", "4:05 p.m. 16:05:00"],
])("date filters read the text %s", (v, source, expected) => {
  expect(render(source, { v })).toBe(expected);
});

test.each([
  [
    "{% for x in xs.all %}{{ x }}{% endfor %} {{ xs.count }} {{ xs.exists }} {{ xs.first }} {{ xs.last }}",
    "ab 2 True a b",
  ],
  ["{{ empty.count }} {{ empty.exists }} {{ empty.first }} {{ page.count }}", "0 False None 40"],
  [
    '{% html_attrs a=(xs.count()) b=(xs.count("a")) c=(query.getlist("p")[0]) d=(request.get_host()) %}',
    'a="2" b="1" c="1" d="shop.test"',
  ],
  ['{{ query.p }} {{ query|length }} {% if "p" in query %}{{ query.urlencode }}{% endif %}', "2 2 p=1&p=2&q=a+b"],
  ["{% for key in form %}{{ key }}{% endfor %} {% for key, value in form.items %}{{ value }}{% endfor %}", "n 2"],
  [
    "{{ query.lists.0 }} {% for key, value in query %}{{ value }}{% endfor %} {{ query }}",
    "('p', ['1', '2']) 12a b p=1&p=2&q=a+b",
  ],
  [
    '{{ request.headers.user_agent }} {% if "User-Agent" in request.headers %}{{ request.headers.keys }}{% endif %}',
    "fox dict_keys(['Cookie', 'User-Agent'])",
  ],
  [
    "{{ request.path }} {{ request.get_full_path }} {{ request.GET.q }} {{ request.method }}",
    "/thé/ /th%C3%A9/?q=tea tea GET",
  ],
  ["{{ request.COOKIES.theme }} {{ request.META.HTTP_USER_AGENT }} {{ request.is_secure }}", "dark fox True"],
])("%s", (source, expected) => {
  const form = new FormData();
  for (const value of ["1", "2"]) form.append("n", value);
  const request = new Request("https://shop.test/thé/?q=tea", {
    headers: { "user-agent": "fox", cookie: "a=1; theme=dark" },
  });
  const query = new URLSearchParams("p=1&p=2&q=a+b");
  const page = Object.assign([1], { count: 40 });
  expect(render(source, { xs: ["a", "b"], empty: new Set(), page, query, form, request })).toBe(expected);
});

test("an object's own toString is used, and stays safe if it gives safe()", () => {
  const context = {
    field: new (class {
      toString = () => safe("<input>");
    })(),
    note: { toString: () => "<saved>" },
  };
  expect(
    createEngine().renderString('{{ field }} {{ field|lower }} {{ note }} {{ both|join:"" }}', {
      ...context,
      both: Object.values(context),
    }),
  ).toBe("<input> <input> &lt;saved&gt; <input>&lt;saved&gt;");
});

test("rows from PostgreSQL through Drizzle", async () => {
  const client = new PGlite();
  onTestFinished(() => client.close());
  await client.exec(`create table orders (item text, total numeric(20, 2), due date, placed timestamptz);
    insert into orders values ('Tea', 9007199254740993.50, '2024-03-01', '2024-03-01 02:30+00'), ('Cup', 0, null, null)`);
  const orders = pgTable("orders", {
    item: text(),
    total: numeric(),
    due: date(),
    placed: timestamp({ withTimezone: true }),
  });
  const queries = [];
  const db = drizzle(client, { logger: { logQuery: (sql) => queries.push(sql) } });
  const source = `{% load humanize %}{{ orders.count }}{% for order in orders %} {{ order.item }}: {{ order.total|intcomma }}
{{ order.due|date:"j M" }}/{{ order.placed|date:"j M H:i" }}{% endfor %}{% if not orders.exists %}{{ unused }}{% endif %}
{% for total in totals %}{% if total > 100 %}dear {% elif not total %}free{% endif %}{% endfor %}`;
  const context = {
    orders: db.select().from(orders),
    unused: db.select().from(orders),
    totals: async () => (await db.select().from(orders)).map(({ total }) => decimal(total)),
  };
  expect(await engine.renderStringAsync(source, context)).toBe(
    "2 Tea: 9,007,199,254,740,993.50\n1 Mar/29 Feb 21:30 Cup: 0.00\n/\ndear free",
  );
  expect(queries).toHaveLength(2);
});
