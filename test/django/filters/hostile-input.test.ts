import { expect, test } from "vitest";
import { render } from "./render.js";

test.each([
  "ljust:999999999",
  "rjust:999999999",
  "center:999999999",
  "stringformat:'999999999d'",
  "stringformat:'.999999999f'",
])("%s is stopped by the limit on sizes", (filter) => {
  expect(() => render(`{{ v|${filter} }}`, 1)).toThrow(/limits\.requestedSize/);
});

test.each(["json_script", "unordered_list"])("%s stops at a list that contains itself", (filter) => {
  const list: unknown[] = ["item"];
  list.push(list);
  expect(() => render(`{{ v|${filter} }}`, list)).toThrow(/limits\.depth/);
});

test("pprint marks a list that contains itself", () => {
  const list: unknown[] = [1];
  list.push(list);
  expect(render("{{ v|pprint }}", list)).toBe("[1, [...]]");
});

test("striptags refuses tags hidden many layers deep", () => {
  expect(() => render("{{ v|striptags }}", "<".repeat(70) + "i>".repeat(70))).toThrow(/sanitizer/);
});

test("striptags carries on past a broken character reference or an unknown section", () => {
  expect(render("{{ v|striptags|safe }}", "&#<b>x</b><![what]>")).toBe("&#x");
});

test("long unclosed markup comes through striptags as text", () => {
  const text = "<a x='>' ".repeat(20_000);
  expect(render("{{ v|striptags|safe }}", text)).toBe(text);
});

test("urlize leaves an overlong address as text", () => {
  const text = `www.${"a".repeat(100_000)}${").".repeat(50_000)}`;
  expect(render("{{ v|urlize }}", text)).toBe(text);
});
