import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { render } from "./render.js";

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2024-03-31T15:30:00Z") });
});

afterEach(() => {
  vi.useRealTimers();
});

it.each<[unknown, string]>([
  [new Date("2024-03-31T15:29:01Z"), "0\u00a0minutes"],
  [new Date("2024-03-31T14:29:00Z"), "1\u00a0hour, 1\u00a0minute"],
  [new Date("2024-03-30T15:25:00Z"), "1\u00a0day"],
  [new Date("2024-03-14T15:30:00Z"), "2\u00a0weeks, 3\u00a0days"],
  [new Date("2024-01-31T15:30:00Z"), "2\u00a0months"],
  [new Date("2022-11-30T00:00:00Z"), "1\u00a0year, 4\u00a0months"],
  [new Date("2024-04-01T15:30:00Z"), "0\u00a0minutes"],
  [null, ""],
])("timesince gives two neighbouring units at most: %s", (v, expected) => {
  expect(render("{{ v|timesince }}", { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [new Date("2024-04-02T17:30:00Z"), "2\u00a0days, 2\u00a0hours"],
  [new Date("2025-02-28T15:30:00Z"), "10\u00a0months, 4\u00a0weeks"],
  [new Date("2024-03-30T15:30:00Z"), "0\u00a0minutes"],
])("timeuntil counts forward: %s", (v, expected) => {
  expect(render("{{ v|timeuntil }}", { v })).toBe(expected);
});

it.each([
  ["{{ v|timesince:v }}", "0\u00a0minutes"],
  ["{{ v.date|timesince }}", "1\u00a0day, 15\u00a0hours"],
  ['{{ v|timezone:"Europe/Rome"|timesince }}', "1\u00a0day, 1\u00a0hour"],
  ["{{ v|timesince }}", "1\u00a0day"],
])("counts to another date, or by a zone's clocks: %s", (source, expected) => {
  expect(render(source, { v: new Date("2024-03-30T15:30:00Z") })).toBe(expected);
});

it.each<[unknown, string]>([
  [new Date("2024-03-31T15:30:00Z"), "now"],
  [new Date("2024-03-31T15:29:59Z"), "a second ago"],
  [new Date("2024-03-31T15:30:45Z"), "45\u00a0seconds from now"],
  [new Date("2024-03-31T15:29:00Z"), "a minute ago"],
  [new Date("2024-03-31T15:37:00Z"), "7\u00a0minutes from now"],
  [new Date("2024-03-31T14:30:00Z"), "an hour ago"],
  [new Date("2024-03-30T16:30:00Z"), "23\u00a0hours ago"],
  [new Date("2024-03-30T12:30:00Z"), "1\u00a0day, 3\u00a0hours ago"],
  [new Date("2025-05-05T15:30:00Z"), "1\u00a0year, 1\u00a0month from now"],
  ["soon", "soon"],
])("naturaltime words a distance from now: %s", (v, expected) => {
  expect(render("{{ v|naturaltime }}", { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [new Date("2024-03-31T15:30:00Z"), "today"],
  [new Date("2024-03-31T14:30:00Z"), "yesterday"],
  [new Date("2024-04-01T15:30:00Z"), "tomorrow"],
  [new Date("2024-04-02T15:30:00Z"), "3 Apr"],
  ["soon", "soon"],
])("naturalday goes by the current zone's days: %s", (v, expected) => {
  expect(render('{{ v|naturalday:"j M" }}', { v }, { timeZone: "Asia/Tokyo" })).toBe(expected);
});

it.each([
  ["{{ v|timesince }}", "20\u00a0heures"],
  ["{{ v|naturalday }}", "hier"],
])("words times in the language: %s", (source, expected) => {
  expect(render(source, { v: new Date("2024-03-30T19:30:00Z") }, { language: "fr" })).toBe(expected);
});

it.each([
  ['{% now "Y-m-d H:i" %}', "2024-04-01 00:30"],
  ['{% now "SHORT_DATE_FORMAT" %}', "04/01/2024"],
  ['{% now "<Y>" %} {% now "<Y>" as year %}{{ year }}', "<2024> &lt;2024&gt;"],
])("now shows the time in the current zone: %s", (source, expected) => {
  expect(render(source, { v: null }, { timeZone: "Asia/Tokyo" })).toBe(expected);
});

it.each<[string, unknown, string]>([
  ["{% now %}", null, "one quoted format"],
  ["{{ v|timesince }}", "January", "needs a Date"],
])("explains a wrong use: %s", (source, v, advice) => {
  expect(() => render(source, { v })).toThrow(advice);
});
