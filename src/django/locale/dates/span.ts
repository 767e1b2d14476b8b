import type { Environment } from "../../../tree/index.js";
import { DAY, daysInMonth, HOUR, MINUTE, SECOND, startOfDay, type WallClock } from "../calendar/index.js";
import { avoidWrapping, fill, intlFor, translated, translatedPlural } from "../language/index.js";

export interface Amount {
  readonly count: number;
  readonly unit: "year" | "month" | "week" | "day" | "hour" | "minute";
}

const FIXED_UNITS = [
  ["week", 7 * DAY],
  ["day", DAY],
  ["hour", HOUR],
  ["minute", MINUTE],
] as const;
const COMMON_YEAR = 2001;

function wholeMonths(from: WallClock, to: WallClock): number {
  const months = (to.year - from.year) * 12 + to.month - from.month;
  return from.day > to.day || (from.day === to.day && from.timeOfDay > to.timeOfDay) ? months - 1 : months;
}

/** The local time some months on. Django stops at 28 February in a leap year too, and drops fractions of a second. */
function monthsLater(from: WallClock, months: number): number {
  if (months === 0) return from.local;
  const index = from.month - 1 + months;
  const month = (index % 12) + 1;
  const day = Math.min(from.day, daysInMonth(COMMON_YEAR, month));
  return startOfDay(from.year + Math.floor(index / 12), month, day) + from.timeOfDay - from.millisecond;
}

/** The largest unit between two readings of one zone's clocks, and the very next unit if there is any of it. */
export function spanBetween(from: WallClock, to: WallClock): [Amount, ...Amount[]] {
  const nothing: Amount = { count: 0, unit: "minute" };
  if (to.local - from.local < SECOND) return [nothing];
  const months = wholeMonths(from, to);
  const amounts: Amount[] = [
    { count: Math.floor(months / 12), unit: "year" },
    { count: months % 12, unit: "month" },
  ];
  let rest = to.local - monthsLater(from, months);
  for (const [unit, length] of FIXED_UNITS) {
    amounts.push({ count: Math.floor(rest / length), unit });
    rest %= length;
  }
  const index = amounts.findIndex(({ count }) => count > 0);
  const [first = nothing, second] = index === -1 ? [] : amounts.slice(index);
  return second?.count ? [first, second] : [first];
}

function amountText({ count, unit }: Amount, environment: Environment, context?: string): string {
  const english = [`%(num)d ${unit}`, `%(num)d ${unit}s`] as const;
  const message =
    (context && translatedPlural(environment, english, count, context)) ??
    translatedPlural(environment, english, count);
  if (message !== undefined) return fill(message, count);
  return intlFor(environment.language)?.amount(count, unit) ?? `${count} ${count === 1 ? unit : `${unit}s`}`;
}

/** Such as `1 day, 3 hours`. Some languages decline the units by `context`. */
export function spanText(span: readonly Amount[], environment: Environment, context?: string): string {
  const words = span.map((amount) => avoidWrapping(amountText(amount, environment, context)));
  return words.join(translated(environment, ", ") ?? ", ");
}
