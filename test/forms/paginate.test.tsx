import { paginate } from "djsx/forms";
import { expect, test } from "vitest";
import { engine } from "./support.js";

const rows = (length) => Array.from({ length }, (_, index) => index + 1);

test.each([
  [1, [undefined, null, "", "x", "2.0", 2.5, "1e1", {}, Number.NaN]],
  [2, [2, "2", " 2 ", "+2", 2n, ["1", "2"]]],
  [5, [5, 6, 0, "-1", "9".repeat(30)]],
])("page %i is what get_page gives for %o", (number, values) => {
  for (const page of values) expect(paginate(rows(23), { page, perPage: 5 }).number).toBe(number);
});

test.each([
  [23, { page: 2 }, "6,7,8,9,10 <Page 2 of 5> 6-10/23 True True True 1 3 12345"],
  [23, { page: 5 }, "21,22,23 <Page 5 of 5> 21-23/23 True False True 4  12345"],
  [23, { page: 5, orphans: 3 }, "16,17,18,19,20,21,22,23 <Page 4 of 4> 16-23/23 True False True 3  1234"],
  [0, { page: 3 }, " <Page 1 of 1> 0-0/0 False False False   1"],
])("templates see Django's names, for %i rows and %o", (count, options, expected) => {
  const source = `{{ p|join:"," }} {{ p|safe }} {{ p.start_index }}-{{ p.end_index }}/{{ p.paginator.count }}
{{ p.has_previous }} {{ p.has_next }} {{ p.has_other_pages }} {{ p.previous_page_number }} {{ p.next_page_number }}
{% for n in p.paginator.page_range %}{{ n }}{% endfor %}`.replaceAll("\n", " ");
  expect(engine.renderString(source, { p: paginate(rows(count), { perPage: 5, ...options }) })).toBe(expected);
});

// From Django 6.1.
test.each([
  [100, 50, "1 2 … 47 48 49 50 51 52 53 … 99 100", "… 49 50 51 …"],
  [100, 7, "1 2 3 4 5 6 7 8 9 10 … 99 100", "… 6 7 8 …"],
  [100, 8, "1 2 … 5 6 7 8 9 10 11 … 99 100", "… 7 8 9 …"],
  [100, 94, "1 2 … 91 92 93 94 95 96 97 98 99 100", "… 93 94 95 …"],
  [100, 93, "1 2 … 90 91 92 93 94 95 96 … 99 100", "… 92 93 94 …"],
  [10, 1, "1 2 3 4 5 6 7 8 9 10", "1 2 …"],
])("of %i pages, those far from page %i are elided", (count, number, usual, narrow) => {
  const page = paginate(rows(count), { page: number, perPage: 1 });
  const source = `{{ page.elided_page_range|join:" " }}|{% component "dynamic" is=Join
    items=(page.paginator.get_elided_page_range(page.number, on_each_side=1, on_ends=0)) / %}`;
  expect(engine.renderString(source, { page, Join: ({ items }) => items.join(" ") })).toBe(`${usual}|${narrow}`);
});

test("a database is asked for one page's rows only, and for none if it has none", async () => {
  const asked = [];
  const slice = async (offset, limit) => {
    asked.push([offset, limit]);
    return [{ name: "Assam" }];
  };
  for (const count of [1e12 + 1, async () => "1000000000001", Promise.resolve(1000000000001n)]) {
    const page = await paginate({ count, slice }, { page: "0", perPage: 10 });
    expect(engine.render(page.map(({ name }) => <li>{name}</li>))).toBe("<li>Assam</li>");
  }
  expect(await paginate({ count: 0, slice }, { perPage: 10 })).toEqual([]);
  expect(asked).toEqual(Array(3).fill([1e12, 1]));
});

test("wrong arguments are refused", async () => {
  expect(() => paginate([], { perPage: 0 })).toThrow("'perPage' must be a whole number above 0");
  expect(() => paginate([], {})).toThrow("'perPage' is missing");
  expect(() => paginate(Promise.resolve([]), { perPage: 1 })).toThrow("Await a promise first");
  await expect(paginate({ count: [{ n: 1 }], slice: () => [] }, { perPage: 1 })).rejects.toThrow(
    "must be a whole number",
  );
  await expect(paginate({ count: 9, slice: () => [1, 2] }, { perPage: 1 })).rejects.toThrow("at most 1 rows");
});
