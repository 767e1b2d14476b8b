import { expect, it } from "vitest";
import { render } from "./render.js";

it.each<[unknown, string]>([
  [0.25, "0.25"],
  [1e-7, "0.0000001"],
  [1e23, "100000000000000000000000"],
  [1.5e-250, "1.5e-250"],
  [10000000000000000000000000n, "10000000000000000000000000"],
  [Number.POSITIVE_INFINITY, "inf"],
  [Number.NaN, "nan"],
])("prints a number as Django does: %s", (v, expected) => {
  expect(render("{{ v }}", { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [7, "7"],
  [7.26, "7.3"],
  [7.04, "7.0"],
  [-0.04, "0.0"],
  [9.95, "10.0"],
  ["3.000", "3"],
  [true, "1"],
  [null, ""],
  ["pear", ""],
])("floatformat shows one place, or none for a whole number: %s", (v, expected) => {
  expect(render("{{ v|floatformat }}", { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [1.005, "1.01"],
  [2.675, "2.68"],
  [-1.005, "-1.01"],
  [99.995, "100.00"],
  [1e-9, "0.00"],
  ["0.12499999999999999999", "0.12"],
  [" 1_0.5 ", "10.50"],
  ["١٢.٥", "12.50"],
  [12345678901234567890123n, "12345678901234567890123.00"],
])("floatformat rounds decimal digits, halves away from zero: %s", (v, expected) => {
  expect(render("{{ v|floatformat:2 }}", { v })).toBe(expected);
});

it.each<[unknown, string]>([
  ["1e999999999", "1e999999999"],
  ["1e-999999999", "1e-999999999"],
  [1e300, "1e+300"],
  [Number.POSITIVE_INFINITY, "inf"],
  ["NaN", "NaN"],
])("floatformat leaves what it cannot write out: %s", (v, expected) => {
  expect(render("{{ v|floatformat:2 }}", { v })).toBe(expected);
});

it.each([
  ["{{ v|floatformat:0 }}", "-98765"],
  ["{{ v|floatformat:-3 }}", "-98765.450"],
  ['{{ v|floatformat:"4" }}', "-98765.4500"],
  ['{{ v|floatformat:"g" }}', "-98,765.5"],
  ['{{ v|floatformat:"2g" }}', "-98,765.45"],
  ['{{ v|floatformat:"2gu" }}', "-98765.45"],
  ['{{ v|floatformat:"many" }}', "-98765.45"],
  ["{{ 6.0|floatformat:-3 }}", "6"],
])("floatformat reads its argument: %s", (source, expected) => {
  expect(render(source, { v: -98765.45 })).toBe(expected);
});

it.each<[unknown, string]>([
  [0, "0\u00a0bytes"],
  [1, "1\u00a0byte"],
  [1023, "1023\u00a0bytes"],
  [1024, "1.0\u00a0KB"],
  [1280, "1.2\u00a0KB"],
  [1792, "1.8\u00a0KB"],
  [-5000, "-4.9\u00a0KB"],
  [1048575, "1024.0\u00a0KB"],
  [3221225472, "3.0\u00a0GB"],
  [1152921504606846976n, "1024.0\u00a0PB"],
  ["2048", "2.0\u00a0KB"],
  ["big", "0\u00a0bytes"],
  [null, "0\u00a0bytes"],
])("filesizeformat picks a unit: %s", (v, expected) => {
  expect(render("{{ v|filesizeformat }}", { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [999, "999"],
  [-1000, "-1,000"],
  [7654321.125, "7,654,321.125"],
  ["1234.50", "1,234.50"],
  ["1e4", "10,000"],
  [10000000000000000000000n, "10,000,000,000,000,000,000,000"],
  ["12345 items", "12,345 items"],
  ["1e999999999", "1e+999999999"],
  [null, "None"],
])("intcomma groups digits: %s", (v, expected) => {
  expect(render("{{ v|intcomma }}", { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [999999, "999999"],
  [1050000, "1.1 million"],
  [-3400000000, "-3.4 billion"],
  ["7000000000000", "7.0 trillion"],
  [1000000000000000000000000000000000n, "1.0 decillion"],
  [
    10000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000n,
    "1.0 googol",
  ],
  ["many", "many"],
])("intword names large numbers: %s", (v, expected) => {
  expect(render("{{ v|intword }}", { v })).toBe(expected);
});

it.each<[unknown, string]>([
  [0, "0th 0"],
  [1, "1st one"],
  [2, "2nd two"],
  ["3", "3rd three"],
  [9, "9th nine"],
  [13, "13th 13"],
  [42, "42nd 42"],
  [111, "111th 111"],
  [-2, "-2 -2"],
  ["<b>", "&lt;b&gt; &lt;b&gt;"],
])("ordinal and apnumber count: %s", (v, expected) => {
  expect(render("{{ v|ordinal }} {{ v|apnumber }}", { v })).toBe(expected);
});

it.each<[string, unknown, string]>([
  ["{{ 1.5|floatformat:v }}", null, "number of places"],
  ["{{ v|filesizeformat }}", Number.POSITIVE_INFINITY, "infinite"],
])("explains a value that has no meaning: %s", (source, v, advice) => {
  expect(() => render(source, { v })).toThrow(advice);
});

it("refuses more places than the limit allows", () => {
  expect(() => render("{{ 1.5|floatformat:99999999999 }}")).toThrow("limits.requestedSize");
});

it("floatformat gives the same for a number as for its digits", () => {
  const values = Array.from({ length: 3000 }, (_, index) => Number(`${(index - 1500) * 7919 + 5}e-${index % 8}`));
  const source = "{% for v in values %}{{ v|floatformat:0 }} {{ v|floatformat:2 }} {{ v|floatformat:6 }};{% endfor %}";
  expect(render(source, { values })).toBe(render(source, { values: values.map(String) }));
});
