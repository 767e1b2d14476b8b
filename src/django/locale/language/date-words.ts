import type { Environment } from "../../../tree/index.js";
import { intlFor, type LanguageIntl } from "./intl.js";
import { translated } from "./messages.js";

const FIRST_LETTERS = /^\p{Cased}{3}(?=\p{Cased}+$)/u;

interface WordList {
  /** Django's message ids. */
  readonly english: readonly string[];
  readonly context?: string;
  fromIntl(intl: LanguageIntl, index: number): string;
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
/** Django starts the names of months and days with a capital in these, and Intl does not. */
const CAPITALISED = new Set(["es-MX", "it", "pl", "pt", "ru", "uk"]);

function cased(intl: LanguageIntl, word: string): string {
  const { language, baseName } = intl.locale;
  return CAPITALISED.has(language) || CAPITALISED.has(baseName) ? word.charAt(0).toUpperCase() + word.slice(1) : word;
}

function monthAmong(intl: LanguageIntl, index: number, options: Intl.DateTimeFormatOptions): string | undefined {
  const name = intl
    .dates(options)
    .formatToParts(Date.UTC(2001, index))
    .find(({ type }) => type === "month")?.value;
  return /^\d+$/.test(name ?? "") ? undefined : name;
}

function month(intl: LanguageIntl, index: number, width: "long" | "short"): string {
  const alone = intl.dates({ month: width }).format(Date.UTC(2001, index));
  // Asked for the month alone, Intl gives the Greek form that follows a day. Beside a year it is right.
  const isDeclined = width === "long" && alone === monthAmong(intl, index, { month: width, day: "numeric" });
  return (isDeclined && monthAmong(intl, index, { month: width, year: "numeric" })) || alone;
}

/** Django's have three letters. Intl's longer ones are cut to that, unless two would then be the same. */
function shortMonth(intl: LanguageIntl, index: number): string {
  const name = month(intl, index, "short").replace(/\.$/, "");
  const start = FIRST_LETTERS.exec(name)?.[0];
  const isShared = MONTHS.some((_, other) => other !== index && month(intl, other, "short").startsWith(start ?? ""));
  return start === undefined || isShared ? name : start;
}

/** Many languages decline a month that follows its day. */
function monthInDate(intl: LanguageIntl, index: number, width: "long" | "short" = "long"): string {
  const alone = month(intl, index, width);
  const name = monthAmong(intl, index, { month: width, day: "numeric" }) ?? alone;
  return name === alone ? cased(intl, alone) : name;
}

/** Whether a month has another form after a day. Only then does a date take Django's "alt. month", which is often a capitalised one. */
export function declinesMonths(intl: LanguageIntl): boolean {
  return MONTHS.some((_, index) => monthInDate(intl, index) !== cased(intl, month(intl, index, "long")));
}

function weekday(intl: LanguageIntl, index: number, width: "long" | "short"): string {
  // 2001 began on a Monday.
  return cased(intl, intl.dates({ weekday: width }).format(Date.UTC(2001, 0, 1 + index)));
}

/** Only for a language that tells the time so; elsewhere Intl has nothing better than English. */
function dayPeriod(intl: LanguageIntl, index: number, english: readonly string[]): string {
  const parts = intl.dates({ hour: "numeric", hour12: true }).formatToParts(Date.UTC(2001, 0, 1, index * 12));
  const name = parts.find((part) => part.type === "dayPeriod")?.value ?? "";
  return /^(?:[ap]\.?\s?m\.?)?$/i.test(name) ? (english[index] as string) : name;
}

const PERIODS = ["a.m.", "p.m."];
const CAPITAL_PERIODS = ["AM", "PM"];
const TWELVES = ["midnight", "noon"];

const WORDS = {
  month: { english: MONTHS, fromIntl: (intl, index) => cased(intl, month(intl, index, "long")) },
  monthInDate: { english: MONTHS, context: "alt. month", fromIntl: monthInDate },
  shortMonth: {
    english: MONTHS.map((name) => name.slice(0, 3).toLowerCase()),
    fromIntl: shortMonth,
  },
  pressMonth: {
    english: "Jan. Feb. March April May June July Aug. Sept. Oct. Nov. Dec.".split(" "),
    context: "abbrev. month",
    fromIntl: (intl, index) => cased(intl, monthInDate(intl, index, "short")),
  },
  weekday: { english: WEEKDAYS, fromIntl: (intl, index) => weekday(intl, index, "long") },
  shortWeekday: {
    english: WEEKDAYS.map((name) => name.slice(0, 3)),
    fromIntl: (intl, index) => weekday(intl, index, "short").replace(/\.$/, ""),
  },
  period: { english: PERIODS, fromIntl: (intl, index) => dayPeriod(intl, index, PERIODS) },
  capitalPeriod: { english: CAPITAL_PERIODS, fromIntl: (intl, index) => dayPeriod(intl, index, CAPITAL_PERIODS) },
  // Intl has no word for midnight, so both are told as any other hour.
  twelve: { english: TWELVES, fromIntl: (intl, index) => `12 ${dayPeriod(intl, index, PERIODS)}` },
} satisfies Record<string, WordList>;

type DateWordKind = keyof typeof WORDS;

/** The name of a month, a weekday or a half of the day, counted from 0: the project's translation, else Intl's. */
export function dateWord(kind: DateWordKind, index: number, environment: Environment): string {
  const { english, context, fromIntl }: WordList = WORDS[kind];
  const message = english[index] as string;
  const translation = translated(environment, message, context);
  if (translation !== undefined) return translation;
  const intl = intlFor(environment.language);
  return intl?.once(kind, () => english.map((_, each) => fromIntl(intl, each)))[index] ?? message;
}
