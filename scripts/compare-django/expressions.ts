import { VARIABLE_NAMES } from "./data.js";
import type { Random } from "./random.js";

type Maker = (random: Random) => string;

const among =
  (words: string): Maker =>
  (random) =>
    random.word(words);
const quoted =
  (pieces: string, most: number): Maker =>
  (random) =>
    `"${random.several(1, most, () => random.word(pieces).replace("␣", " ")).join("")}"`;

const TEXT = "text text html link word";
const NUMBER = "int int float float numeral big small price price cost";
const DATE = "date date birthday alarm naive";
const LIST = "list texts ints pairs nested rows dict text";
const count = among('0 1 2 3 5 8 13 30 -1 "4" small small');
const string = among(`"" "a" "&" ";" "<br>" 'b' "a,b" word text`);
const dateFormat: Maker = (random) =>
  random.chance(15)
    ? `"${random.word("DATE DATETIME SHORT_DATE SHORT_DATETIME TIME YEAR_MONTH MONTH_DAY")}_FORMAT"`
    : quoted([..."aAbcdDeEfFgGhHiIjlLmMnNoOPrsStTuUwWyYzZ␣-:<é", "\\", "\\\\", "\\Y"].join(" "), 4)(random);
const conversion: Maker = (random) =>
  `"${random.maybe(40, random.word("0 - + # 0+ (a)"))}${random.maybe(50, random.word("3 10"))}${random.maybe(40, random.word(".0 .2 ."))}${random.pick([..."sssddffeEgGxXocri%z"])}${random.maybe(10, "%%")}"`;

/** For each filter: the variables that suit it, and its argument. An argument after `?` is optional. */
const FILTERS: readonly (readonly [names: string, inputs: string, argument?: Maker])[] = [
  ["addslashes capfirst escape escapejs force_escape iriencode linebreaks linebreaksbr linenumbers lower", TEXT],
  ["make_list phone2numeric safe slugify title upper wordcount", TEXT],
  ["striptags", "html"],
  ["urlize", "link"],
  ["urlizetrunc", "link", count],
  ["center ljust rjust truncatechars truncatewords wordwrap", TEXT, count],
  ["truncatechars_html truncatewords_html", "html", count],
  ["cut urlencode?", TEXT, string],
  ["add", `${NUMBER} text list`, among(`${NUMBER} 1 "2" -3 1.5 text list "x"`)],
  ["default default_if_none", "none blank missing text flag", string],
  [
    "dictsort dictsortreversed",
    "rows rows pairs prices",
    among('"name" "age" "tags" "tags.0" "name.upper" 0 1 "0" word'),
  ],
  ["divisibleby get_digit", NUMBER, count],
  ["escapeseq first last length pprint safeseq unordered_list", LIST],
  ["join json_script?", LIST, string],
  ["slice", LIST, quoted(": : : 1 2 -1 -2 0 x", 4)],
  ["stringformat", `${NUMBER} text dict`, conversion],
  ["floatformat?", NUMBER, among('0 1 2 -2 "3" "-3" "2g" "-2g" "g" "2u" "gu" 20 small')],
  ["filesizeformat apnumber intword ordinal intcomma localize unlocalize", NUMBER],
  ["pluralize?", `${NUMBER} list`, among('"es" "y,ies" "a,b,c" "" word')],
  ["yesno?", "flag none blank text", among('"y,n" "y,n,m" "y" "a,b,c,d" "<y>,<n>"')],
  ["date? time? naturalday?", DATE, dateFormat],
  ["timesince? timeuntil?", DATE, among("later later birthday naive")],
  ["naturaltime localtime utc localize unlocalize", DATE],
  ["timezone", DATE, among('"Asia/Tokyo" "America/New_York" "Europe/London" "Nowhere"')],
  ["language_name language_name_local language_name_translated language_bidi", '"en" "de" "en-us" "xx"'],
];
const FILTER_ROWS = FILTERS.flatMap(([names, ...rest]) => names.split(" ").map((name) => [name, ...rest] as const));

/** `random` is compared only on a list of one item. */
export const FILTER_NAMES = ["random", ...FILTER_ROWS.map(([name]) => name.replace("?", ""))];

const LITERALS = `0 1 2 -1 1.5 2.0 1e3 -0.0 1_0 +3 True False None "" "a" "<b>" 'it\\'s' "q\\"q" "a\\\\b" "1"`;
const ATTRIBUTES = "0 0 1 2 name age tags a b items keys values upper title split year date time missing";
const LOOP_ATTRIBUTES = "counter counter0 revcounter revcounter0 first last length parentloop.counter parentloop";

export function operand(random: Random): string {
  const roll = random.below(100);
  if (roll < 18) return random.word(LITERALS);
  if (roll < 38) return random.word("x x x y y z missing");
  if (roll < 43) return `forloop.${random.word(LOOP_ATTRIBUTES)}`;
  if (roll < 50)
    return random.word("row.name rows.0.age list.0 dict.a map.1 dict.items date.year x.name x.0 call.name");
  return random.pick(VARIABLE_NAMES) + random.maybe(12, `.${random.word(ATTRIBUTES)}`);
}

function filterCall(random: Random, [name, , argument]: (typeof FILTER_ROWS)[number]): string {
  const isWanted = argument !== undefined && !(name.endsWith("?") && random.chance(30));
  const bare = name.replace("?", "");
  if (isWanted === random.chance(0.7)) return bare;
  return `${bare}:${argument === undefined || random.chance(12) ? operand(random) : argument(random)}`;
}

export function filterChain(random: Random, least: number, most: number): string[] {
  return random.several(least, most, () => filterCall(random, random.pick(FILTER_ROWS)));
}

export function filtered(random: Random): string {
  if (random.chance(0.5)) return 'texts|slice:":1"|random';
  const row = random.pick(FILTER_ROWS);
  const input = random.chance(75) ? random.word(row[1]) : operand(random);
  return [input, filterCall(random, row), ...(random.chance(30) ? filterChain(random, 1, 2) : [])].join("|");
}

export function expression(random: Random): string {
  return random.chance(20) ? filtered(random) : operand(random);
}

export function condition(random: Random): string {
  const term = (): string => random.maybe(20, "not ") + expression(random);
  const operator = (): string => random.pick(["and", "or", "==", "!=", "<", ">", "<=", ">=", "in", "not in"]);
  const identity = (): string => `${random.pick(["is", "is not"])} ${random.word("None True False")}`;
  return [term(), ...random.several(0, 3, () => (random.chance(12) ? identity() : `${operator()} ${term()}`))].join(
    " ",
  );
}
