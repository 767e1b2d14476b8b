// The tags and the filter that the templates of daisy-cotton 0.2 load.
import { Library } from "djsx";

const BREAKPOINTS: readonly unknown[] = ["sm", "md", "lg", "xl", "2xl"];

interface Item {
  readonly value: unknown;
  readonly checked: boolean;
}

/** An attribute gives a number as text, and a bare attribute gives `true`, which is no number here. */
const numberIn = (value: unknown): number =>
  typeof value === "number" || (typeof value === "string" && value.trim() !== "") ? Number(value) : Number.NaN;

function turns(given: unknown, otherwise: number): number[] {
  const count = numberIn(given);
  return Array.from({ length: Number.isInteger(count) && count > 0 ? count : otherwise }, (_, index) => index);
}

function filterOptions(options: unknown, chosen: unknown): (Item & { readonly label: unknown })[] {
  return (Array.isArray(options) ? options : []).map((option) => {
    const [value, label] = Array.isArray(option) && option.length === 2 ? option : [option, option];
    return { value, label, checked: (chosen ?? "") !== "" && String(value) === String(chosen) };
  });
}

function ratingItems(highest: unknown, hasHalves: unknown, chosen: unknown): Item[] {
  const scores = turns(highest, 5).flatMap((index) => (hasHalves ? [index + 0.5, index + 1] : [index + 1]));
  return scores.map((score) => {
    const whole = Number.isInteger(score);
    const half = hasHalves ? 1 + Number(whole) : 0;
    return { value: whole ? score : String(score), half, whole, checked: score === numberIn(chosen) };
  });
}

export const daisyCotton = new Library()
  .simpleTag<[unknown, string]>("responsive", ({ args: [from, name] }) => {
    if (from === true) return name;
    return BREAKPOINTS.includes(from) ? `${from}:${name}` : "";
  })
  .simpleTag<[string, string, string | string[]]>("variation", ({ args: [variant, name, allowed] }) =>
    (Array.isArray(allowed) ? allowed : allowed.split(",")).includes(variant) ? `${name}-${variant}` : "",
  )
  .simpleTag<[string]>("unique_id", ({ args: [prefix] }) => `${prefix}-${crypto.randomUUID().slice(0, 8)}`)
  .simpleTag<[unknown, number]>("count_range", ({ args }) => turns(...args))
  .simpleTag<[unknown, unknown]>("filter_options", ({ args }) => filterOptions(...args))
  .simpleTag<[unknown, unknown, unknown]>("rating_items", ({ args }) => ratingItems(...args))
  .filter("checked_value", (items: Item[]) => items.find(({ checked }) => checked)?.value ?? "");
