import { expect, it } from "vitest";
import { render } from "./render.js";

it.each([
  ['{{ v|timezone:"Europe/London"|date:"H:i T O I" }}', "22:07 BST +0100 1"],
  ['{{ v|timezone:"Europe/Dublin"|date:"H:i T O I" }}', "22:07 IST +0100 0"],
  ['{{ v|timezone:"Europe/Athens"|date:"H:i T O I" }}', "00:07 EEST +0300 1"],
  ['{{ v|timezone:"America/St_Johns"|date:"H:i T O I" }}', "18:37 NDT -0230 1"],
  ['{{ v|timezone:"Asia/Seoul"|date:"H:i T O I" }}', "06:07 KST +0900 0"],
  ['{{ v|timezone:"Asia/Dubai"|date:"H:i T O I" }}', "01:07 +04 +0400 0"],
  ['{{ v|timezone:"Asia/Kathmandu"|date:"H:i T O I" }}', "02:52 +0545 +0545 0"],
  ['{{ v|timezone:"Australia/Adelaide"|date:"H:i T O I" }}', "06:37 ACST +0930 0"],
  ['{{ v|timezone:"Africa/Lagos"|date:"H:i T O I" }}', "22:07 WAT +0100 0"],
  ['{{ v|timezone:"Etc/GMT+5"|date:"H:i T O I" }}', "16:07 -05 -0500 0"],
  ['{{ v|timezone:"GMT"|date:"H:i T O I" }}', "21:07 GMT +0000 0"],
])("names a zone as the time zone database does: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") })).toBe(expected);
});

it.each<[unknown, string]>([
  [new Date("1880-06-01T12:00:00Z"), "1880-06-01T07:03:58-04:56:02 LMT"],
  [new Date("1965-07-01T12:00:00Z"), "1965-07-01T08:00:00-04:00 EDT"],
  [new Date("2006-03-20T12:00:00Z"), "2006-03-20T07:00:00-05:00 EST"],
  [new Date("2007-03-20T12:00:00Z"), "2007-03-20T08:00:00-04:00 EDT"],
])("follows a zone's history: %s", (v, expected) => {
  expect(render('{{ v|date:"c T" }}', { v }, { timeZone: "America/New_York" })).toBe(expected);
});

it.each([
  [
    '{% timezone "Europe/Oslo" %}{{ v }}{% endtimezone %} / {{ v }}',
    "Sept. 2, 2023, 11:07 p.m. / Sept. 3, 2023, 6:07 a.m.",
  ],
  [
    "{% localtime off %}{{ v }} / {{ v|localtime }} / {% localtime on %}{{ v|time }}{% endlocaltime %}{% endlocaltime %}",
    "Sept. 2, 2023, 9:07 p.m. / Sept. 3, 2023, 6:07 a.m. / 6:07 a.m.",
  ],
  ["{{ v|utc }}", "Sept. 2, 2023, 9:07 p.m."],
  [
    '{% get_current_timezone as a %}{% timezone "Europe/Oslo" %}{% get_current_timezone as b %}{{ a }} {{ b }}{% endtimezone %}',
    "Asia/Tokyo Europe/Oslo",
  ],
  ['[{{ v|timezone:"Mars/Olympus" }}{{ v|timezone:"europe/oslo" }}{{ v|timezone:"BST" }}{{ "x"|utc }}]', "[]"],
])("changes the zone for a part of a template: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { timeZone: "Asia/Tokyo" })).toBe(expected);
});

it.each([
  [
    '{% timezone "Europe/Oslo" %}{% timezone None %}{{ v }}{% endtimezone %}{% endtimezone %}',
    "Sept. 2, 2023, 9:07 p.m.",
  ],
])("goes back to the default zone for None: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") })).toBe(expected);
});

it.each<[string, unknown, string]>([
  ["{% timezone v %}{% endtimezone %}", "Mars/Olympus", "Unknown time zone 'Mars/Olympus'"],
  ["{% timezone %}{% endtimezone %}", null, "takes one time zone"],
  ["{% localtime no %}{% endlocaltime %}", null, "'on' or 'off'"],
  ["{% get_current_timezone %}", null, "as zone"],
  ['{{ v|timezone:"" }}', new Date("2023-09-02T21:07:05.040Z"), "IANA name"],
])("explains a wrong use: %s", (source, v, advice) => {
  expect(() => render(source, { v })).toThrow(advice);
});
