import { expect, it } from "vitest";
import { render } from "./render.js";

it.each<[unknown, string]>([
  [new Date("2023-09-02T21:07:05.040Z"), "Sept. 2, 2023, 9:07 p.m."],
  [new Date("2024-03-01T00:00:00Z"), "March 1, 2024, midnight"],
  [new Date("2024-12-31T12:00:00Z"), "Dec. 31, 2024, noon"],
  [new Date("0033-05-09T09:00:00Z"), "May 9, 0033, 9 a.m."],
])("prints a date as Django does: %s", (v, expected) => {
  expect(render("{{ v }}", { v })).toBe(expected);
});

it.each([
  ['{{ v|date:"d j D l S w z" }}', "02 2 Sat Saturday nd 6 245"],
  ['{{ v|date:"m n M b F E N t" }}', "09 9 Sep sep September September Sept. 30"],
  ['{{ v|date:"y Y L o W" }}', "23 2023 False 2023 35"],
  ['{{ v|date:"a A f g G h H i s u P" }}', "p.m. PM 4:07 4 16 04 16 07 05 040000 4:07 p.m."],
  ['{{ v|date:"e T O Z I" }}', "CDT CDT -0500 -18000 1"],
  ['{{ v|date:"c" }}', "2023-09-02T16:07:05.040000-05:00"],
  ['{{ v|date:"r" }}', "Sat, 02 Sep 2023 16:07:05 -0500"],
  ['{{ v|date:"U" }}', "1693688825"],
])("writes each format letter: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { timeZone: "America/Chicago" })).toBe(expected);
});

it.each<[unknown, string]>([
  [new Date("2021-01-03T00:00:00Z"), "2020-53 3"],
  [new Date("2024-12-30T00:00:00Z"), "2025-1 365"],
  [new Date("2026-12-31T00:00:00Z"), "2026-53 365"],
])("counts ISO weeks across New Year: %s", (v, expected) => {
  expect(render('{{ v|date:"o-W z" }}', { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [new Date("2024-01-01T00:00:00Z"), "1st"],
  [new Date("2024-01-03T00:00:00Z"), "3rd"],
  [new Date("2024-01-11T00:00:00Z"), "11th"],
  [new Date("2024-01-12T00:00:00Z"), "12th"],
  [new Date("2024-01-22T00:00:00Z"), "22nd"],
  [new Date("2024-01-31T00:00:00Z"), "31st"],
])("gives a day its suffix: %s", (v, expected) => {
  expect(render('{{ v|date:"jS" }}', { v })).toBe(expected);
});

it.each([
  ['{{ v|date:"\\Y Y" }}', "Y 2023"],
  ['{{ v|date:"<Y>" }}', "&lt;2023&gt;"],
  ['{{ v|date:"" }}', "Sept. 2, 2023"],
  ['{{ v|date:"SHORT_DATE_FORMAT" }}', "09/02/2023"],
  ['{{ v|date:"SHORT_DATETIME_FORMAT" }}', "09/02/2023 9:07 p.m."],
  ['{{ v|date:"YEAR_MONTH_FORMAT" }}', "September 2023"],
  ['{{ v|date:"MONTH_DAY_FORMAT" }}', "September 2"],
  ["{{ v|date }}", "Sept. 2, 2023"],
  ["{{ v|time }}", "9:07 p.m."],
  ['{{ v|time:"H.i T" }}', "21.07 UTC"],
  ['{{ v|time:"H Y" }}', ""],
])("reads escapes and named formats: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") })).toBe(expected);
});

it.each<[unknown, string]>([
  [null, ""],
  ["", ""],
  ["2023-02-30", ""],
  [7, ""],
])("shows nothing for what is no date: %s", (v, expected) => {
  expect(render('{{ v|date:"Y" }}', { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [new Date("2023-10-28T23:59:00Z"), "01:59 [CEST +0200 1]"],
  [new Date("2023-10-29T00:30:00Z"), "02:30 [  ]"],
  [new Date("2023-10-29T01:30:00Z"), "02:30 [  ]"],
  [new Date("2023-10-29T02:00:00Z"), "03:00 [CET +0100 0]"],
])("says nothing of the zone in the hour that comes twice: %s", (v, expected) => {
  expect(render('{{ v|date:"H:i [T O I]" }}', { v }, { timeZone: "Europe/Madrid" })).toBe(expected);
});

it.each([
  ["{{ v.year }} {{ v.month }} {{ v.day }} {{ v.hour }} {{ v.microsecond }}", "2023 9 2 21 40000"],
  ["{{ v.weekday }} {{ v.isoweekday }} {{ v.toordinal }}", "5 6 738765"],
  ["{{ v.isoformat }} {{ v.timestamp }}", "2023-09-02T21:07:05.040000+00:00 1693688825.04"],
  [
    "{{ v.isocalendar }} {{ v.isocalendar.1 }} {{ v.isocalendar.week }}",
    "datetime.IsoCalendarDate(year=2023, week=35, weekday=6) 35 35",
  ],
  ["{{ v.ctime }}", "Sat Sep  2 21:07:05 2023"],
  ["{{ v.date }} / {{ v.time }}", "Sept. 2, 2023 / 9:07 p.m."],
  ["{{ v.date.isoformat }} {{ v.time.isoformat }}", "2023-09-02 21:07:05.040000"],
  ['{{ v.date|date:"l c" }} {{ v.time|time:"H:i T" }}', "Saturday 2023-09-02 21:07 "],
  ["{{ v.tzinfo }} {{ v.utcoffset }} {{ v.dst }}", "UTC 0:00:00 None"],
  ["[{{ v.date.hour }}{{ v.getTime }}{{ v.setFullYear }}]", "[]"],
  [
    '{% with p=v|timezone:"America/Denver" %}{{ p.hour }} {{ p.tzname }} {{ p.utcoffset }} {{ p.dst }}{% endwith %}',
    "15 MDT -1 day, 18:00:00 1:00:00",
  ],
])("reads Python's attributes, in UTC: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { timeZone: "Asia/Tokyo" })).toBe(expected);
});

it.each<[string, unknown, string]>([
  ['{{ v.date|date:"H" }}', new Date("2023-09-02T21:07:05.040Z"), "on the whole Date"],
  ['{{ v|date:"U" }}', "September", "new Date()"],
])("says what to do about a letter that the value cannot give: %s", (source, v, advice) => {
  expect(() => render(source, { v })).toThrow(advice);
});

it.each(["{{ v }}", "{{ v|date }}", "{{ v.year }}", "{{ v|timesince }}", "{{ v|utc }}", "{{ v|naturalday }}"])(
  "refuses an invalid Date: %s",
  (source) => {
    expect(() => render(source, { v: new Date("soon") })).toThrow("Invalid Date");
  },
);
