import { expect, it } from "vitest";
import { render } from "./render.js";

it.each([
  ["{{ v }}", "2. September 2023 21:07"],
  ['{{ v|date:"l, F" }}', "Samstag, September"],
  ['{{ v|date:"SHORT_DATE_FORMAT" }}', "02.09.2023"],
  ['{{ 1234.5 }} {{ 1234567.5|floatformat:"2g" }} {{ 7654321|intcomma }}', "1234,5 1.234.567,50 7.654.321"],
])("writes dates and numbers in German: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { language: "de" })).toBe(expected);
});

it.each([
  ["{{ v }}", "2 septembre 2023 21:07"],
  ['{{ v|date:"l, F" }}', "samedi, septembre"],
  ['{{ v|date:"SHORT_DATE_FORMAT" }}', "02/09/2023"],
  [
    '{{ 1234.5 }} {{ 1234567.5|floatformat:"2g" }} {{ 7654321|intcomma }}',
    "1234,5 1\u00a0234\u00a0567,50 7\u00a0654\u00a0321",
  ],
])("writes dates and numbers in French: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { language: "fr" })).toBe(expected);
});

it.each([
  ["{{ v }}", "2 de Setembro de 2023 às 21:07"],
  ['{{ v|date:"l, F" }}', "Sábado, Setembro"],
  ['{{ v|date:"SHORT_DATE_FORMAT" }}', "02/09/2023"],
  ['{{ 1234.5 }} {{ 1234567.5|floatformat:"2g" }} {{ 7654321|intcomma }}', "1234,5 1.234.567,50 7.654.321"],
])("writes dates and numbers in Portuguese: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { language: "pt-br" })).toBe(expected);
});

it.each([
  ["{{ v }}", "2 сентября 2023 г. 21:07"],
  ['{{ v|date:"l, F" }}', "Суббота, Сентябрь"],
  ['{{ v|date:"SHORT_DATE_FORMAT" }}', "02.09.2023"],
  [
    '{{ 1234.5 }} {{ 1234567.5|floatformat:"2g" }} {{ 7654321|intcomma }}',
    "1234,5 1\u00a0234\u00a0567,50 7\u00a0654\u00a0321",
  ],
])("writes dates and numbers in Russian: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { language: "ru" })).toBe(expected);
});

it.each([
  ["{{ v }}", "2023年9月2日21:07"],
  ['{{ v|date:"l, F" }}', "土曜日, 9月"],
  ['{{ v|date:"SHORT_DATE_FORMAT" }}', "2023/09/02"],
  ['{{ 1234.5 }} {{ 1234567.5|floatformat:"2g" }} {{ 7654321|intcomma }}', "1234.5 1,234,567.50 7,654,321"],
])("writes dates and numbers in Japanese: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { language: "ja" })).toBe(expected);
});

it.each([
  ['{{ v|date:"DATETIME_FORMAT" }}', "2 Mar 2023, 9:07 p.m."],
  ['{{ v|date:"SHORT_DATE_FORMAT" }}', "02/03/2023"],
])("writes dates in British English: %s", (source, expected) => {
  expect(render(source, { v: new Date("2023-03-02T21:07:00Z") }, { language: "en-gb" })).toBe(expected);
});

it.each([["{{ v }} {{ 1.5 }}", "Sept. 2, 2023, 9:07 p.m. 1.5"]])(
  "falls back to English for an unknown language: %s",
  (source, expected) => {
    expect(render(source, { v: new Date("2023-09-02T21:07:05.040Z") }, { language: "xx" })).toBe(expected);
  },
);

it.each([
  [
    "{% localize off %}{{ v }} {{ v|localize }} {% localize %}{{ v }}{% endlocalize %}{% endlocalize %}",
    "4321.5 4321,5 4321,5",
  ],
  ["{{ v|unlocalize }} {{ v|floatformat:'2u' }} {{ v|intcomma:False }}", "4321.5 4321.50 4,321.5"],
])("turns the language's formats off and on: %s", (source, expected) => {
  expect(render(source, { v: 4321.5 }, { language: "de" })).toBe(expected);
});

it.each([
  ["{{ v|intword }}", "2,5 Millionen"],
  ["{{ v|filesizeformat }}", "2,4\u00a0MB"],
])("words amounts in the language: %s", (source, expected) => {
  expect(render(source, { v: 2500000 }, { language: "de" })).toBe(expected);
});
