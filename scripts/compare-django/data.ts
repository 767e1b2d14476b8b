import type { Data } from "./case.js";
import type { Random } from "./random.js";

const WORDS = [
  ..."a b Bob x1 it's they're ÉCOLE straße ǆ İ Σας 日本語 😀 e\u0301 1st A-B foo_bar 0 12 -3 1.5 % %s %% \\ ; : …".split(
    " ",
  ),
  ...[" ", " ", " ", " ", "  ", "\n", "\n\n", "\r\n", "\t", "\u00a0", "\u2028", "-", ",", ".", '"', "'", "&", "<", ">"],
];
const MARKUP = [
  ...`<p> </p> <b> </b> <br> <br/> <i> </i> <P> </div> <hr/> <a/> <script> </script> <!-- --> </ <? <! < >`.split(" "),
  ..."&amp; &lt; &#39; &#x27; &copy &nbsp; &bogus; & &# one two three é".split(" "),
  ...[" ", " ", " ", "\n", '<a href="x>y">', "<img src=x alt='a b'>", "<!DOCTYPE html>", "<![CDATA[x]]>"],
];
const LINKS = [
  ..."http:// https:// HTTP:// www. mailto: example.com a.org djangoproject.net b.io é.com [::1] 1.2.3.4".split(" "),
  ..."me@ a.b+c@ @ :80 / /path /a%20b /é ?q=1 &r=a+b &amp; &lt; #top ( ) [ ] . , : ; ! ' \" < > _ - %".split(" "),
  ...[" ", " ", "http://example.com", "www.example.com", "me@example.com"],
];
const NUMERALS = "0 1 2 -1 007 1.0 1.50 -0.004 2.675 1e3 1E-7 1_000 +5 ٣ 1,5 inf nan 1e400 12345678.9 0x10 .5 5.";
const DECIMALS = `0 0.00 -0.0 1 1.0 1.50 0.1 2.675 -0.004 1E+3 1E-7 1.5E-10 1234567.891 9007199254740993.5 1E+250
  123456789012345678901234567890.123456789`.replace("\n ", "");
const INTS = [0, 1, 1, 2, 3, 5, 10, 11, 12, 21, 100, 113, -1, -7, 1023, 1024, 1500, 1234567, 1e9, -2500000, 2 ** 52];
const FLOATS = [0.5, 1.5, 2.5, -0.5, 0.1, 1.005, 2.675, -0.04, 99.995, 1234.5678, 1e-7, 1.5e-10, 123456789.125];
const DATES = [
  ..."2000-02-29T12:00:00 2021-03-28T01:30:00 2021-10-31T00:30:00 2021-11-07T06:15:00 1999-12-31T23:59:59".split(" "),
  ..."2012-01-01T00:00:00 2016-01-03T00:00:00.250 1969-07-20T20:17:40 2090-09-11T13:05:09.007".split(" "),
];

type Maker = (random: Random) => Data;

function textOf(pieces: readonly string[], most: number): (random: Random) => string {
  return (random) => random.several(0, most, () => random.pick(pieces)).join("");
}

export const plainText = textOf(WORDS, 9);
const markup = textOf(MARKUP, 12);
const text: Maker = (random) => (random.chance(25) ? { $safe: plainText(random) } : plainText(random));
const int: Maker = (random) => (random.chance(80) ? random.pick(INTS) : random.below(2e6) - 1e5);
const float: Maker = (random) => (random.chance(70) ? random.pick(FLOATS) : (random.below(2e6) * 10 - 5e6 + 5) / 1e4);
const decimal: Maker = (random) => ({
  $decimal: random.chance(70) ? random.word(DECIMALS) : ((random.below(2e6) - 5e5) / 100).toFixed(random.below(4)),
});
const isoOf = (random: Random): string =>
  random.chance(50) ? random.pick(DATES) : new Date(random.below(1.6e9) * 1000).toISOString().slice(0, 19);
const date: Maker = (random) => ({ $date: `${isoOf(random)}+00:00` });
const scalar: Maker = (random) => random.pick([text, text, int, float, () => random.pick([true, false, null])])(random);
const row: Maker = (random) => ({ name: text(random), age: random.below(3), tags: random.several(0, 2, () => "t") });
const nested: Maker = (random) => random.several(0, 3, () => (random.chance(30) ? nested : scalar)(random));

/** Each variable's name says what kind of value it holds, so that templates can mostly use it well. */
const VARIABLES: Readonly<Record<string, Maker>> = {
  text,
  word: (random) => random.word("a b name age 1 <b> x&y part"),
  html: (random) => (random.chance(40) ? { $safe: markup(random) } : markup(random)),
  link: (random) => (random.chance(25) ? { $safe: textOf(LINKS, 8)(random) } : textOf(LINKS, 8)(random)),
  numeral: (random) => random.word(NUMERALS),
  small: (random) => random.below(8),
  int,
  float,
  big: (random) => ({ $int: random.word("9007199254740993 -123456789012345678901234567890 1000000000000000000000") }),
  date,
  later: date,
  price: decimal,
  cost: decimal,
  birthday: (random) => ({ $day: isoOf(random).slice(0, 10) }),
  alarm: (random) => ({ $time: isoOf(random).slice(11) }),
  naive: (random) => ({ $naive: isoOf(random) }),
  prices: (random) => random.several(0, 4, () => [random.pick([decimal, decimal, int, float])(random)]),
  flag: (random) => random.chance(50),
  none: () => null,
  blank: (random) => random.pick(["", [], {}]),
  list: (random) => random.several(0, 4, () => scalar(random)),
  ints: (random) => random.several(1, 5, () => random.below(3)),
  texts: (random) => random.several(1, 3, () => text(random)),
  pairs: (random) => random.several(0, 3, () => [scalar(random), scalar(random)]),
  rows: (random) => random.several(0, 4, () => row(random)),
  row,
  nested,
  dict: (random) => Object.fromEntries(random.several(0, 3, () => [random.word("a b items name é"), scalar(random)])),
  map: (random) => ({ $map: [1, 0, "a"].slice(random.below(3)).map((key) => [key, scalar(random)]) }),
  call: (random) => ({ $call: random.pick([scalar, row, nested])(random) }),
  csrf_token: text,
};

export const VARIABLE_NAMES = Object.keys(VARIABLES);

/** Values for the variables that `source` mentions. */
export function randomContext(random: Random, source: string): Record<string, Data> {
  const used = Object.entries(VARIABLES).filter(([name]) => source.includes(name));
  return Object.fromEntries(used.map(([name, make]) => [name, make(random)]));
}
