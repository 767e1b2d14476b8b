import { errors } from "../../tree/index.js";
import { codePoints, isText, isTruthy, lengthOf, SPACE, splitLines, Tuple, tuple, WORD } from "../values/index.js";
import type { Budget } from "./budget.js";
import { itemsOf } from "./collections.js";
import { wrongKind } from "./failures.js";
import { type Method, type Methods, methods } from "./method.js";
import { intArgument } from "./numbers.js";

type StringMethod = Method<string>;

const ARGUMENT = "A string method";

function string(value: unknown): string {
  if (!isText(value)) throw wrongKind(ARGUMENT, "a string", value);
  return value.toString();
}

function separator(value: unknown): string {
  if (string(value) === "") throw errors.invalidValue("The separator is empty. Give at least one character.");
  return string(value);
}

/** A count of splits or replacements, where a negative one means all. */
function atMost(value: unknown): number {
  const count = intArgument(ARGUMENT, value);
  return count < 0 ? Number.POSITIVE_INFINITY : count;
}

function reversed(text: string): string {
  return codePoints(text).reverse().join("");
}

function split(text: string, sep: string | null, most: number): string[] {
  if (sep === null) {
    const words: string[] = [];
    for (const word of text.matchAll(WORD)) {
      if (words.length === most) return [...words, text.slice(word.index)];
      words.push(word[0]);
    }
    return words;
  }
  const parts = text.split(sep);
  return parts.length > most + 1 ? [...parts.slice(0, most), parts.slice(most).join(sep)] : parts;
}

/** The text around each match. The empty text matches at both ends and between all characters. */
function around(text: string, part: string): string[] {
  return part === "" ? ["", ...codePoints(text), ""] : text.split(part);
}

function join(parts: readonly string[], glue: string, budget: Budget): string {
  budget.spend(parts.reduce((size, part) => size + part.length, glue.length * (parts.length - 1)));
  return parts.join(glue);
}

function stripping(atStart: boolean, atEnd: boolean): StringMethod {
  return {
    optional: { chars: null },
    run(text, [chars]) {
      const unwanted = chars === null ? undefined : new Set(string(chars));
      const isKept = (point: string): boolean => !(unwanted ? unwanted.has(point) : SPACE.test(point));
      const points = codePoints(text);
      const first = points.findIndex(isKept);
      if (first === -1) return "";
      return points.slice(atStart ? first : 0, atEnd ? points.findLastIndex(isKept) + 1 : undefined).join("");
    },
  };
}

function testing(test: "startsWith" | "endsWith"): StringMethod {
  return {
    required: ["affix"],
    run: (text, [affix]) => (affix instanceof Tuple ? affix : [affix]).some((each) => text[test](string(each))),
  };
}

function finding(search: "indexOf" | "lastIndexOf", mustFind: boolean): StringMethod {
  return {
    required: ["sub"],
    run(text, [sub]) {
      const index = text[search](string(sub));
      if (index === -1 && mustFind)
        throw errors.invalidValue("The substring was not found. Use find(), or test with 'in' first.");
      return index === -1 ? -1 : lengthOf(text.slice(0, index));
    },
  };
}

function partitioning(search: "indexOf" | "lastIndexOf"): StringMethod {
  return {
    required: ["sep"],
    run(text, [given]) {
      const sep = separator(given);
      const index = text[search](sep);
      if (index === -1) return search === "indexOf" ? tuple(text, "", "") : tuple("", "", text);
      return tuple(text.slice(0, index), sep, text.slice(index + sep.length));
    },
  };
}

/** Fills text to a width. `before` tells how much of the filling goes in front. */
export function pad(
  text: string,
  width: number,
  fill: string,
  before: (gap: number) => number,
  budget: Budget,
): string {
  const gap = Math.max(0, width - (lengthOf(text) ?? 0));
  budget.spend(gap);
  return fill.repeat(before(gap)) + text + fill.repeat(gap - before(gap));
}

function padding(before: (gap: number, width: number) => number): StringMethod {
  return {
    required: ["width"],
    optional: { fillchar: " " },
    run(text, [given, fill], budget) {
      if (lengthOf(string(fill)) !== 1) throw errors.invalidValue("The fill is not one character. Give exactly one.");
      const width = intArgument(ARGUMENT, given);
      return pad(text, width, string(fill), (gap) => before(gap, width), budget);
    },
  };
}

/** The methods that take arguments. Those that take none are shared with `{{ name.upper }}`. */
export const STRING_METHODS: Methods<string> = methods<string>({
  strip: stripping(true, true),
  lstrip: stripping(true, false),
  rstrip: stripping(false, true),
  startswith: testing("startsWith"),
  endswith: testing("endsWith"),
  find: finding("indexOf", false),
  rfind: finding("lastIndexOf", false),
  index: finding("indexOf", true),
  rindex: finding("lastIndexOf", true),
  partition: partitioning("indexOf"),
  rpartition: partitioning("lastIndexOf"),
  ljust: padding(() => 0),
  rjust: padding((gap) => gap),
  center: padding((gap, width) => Math.floor(gap / 2) + (gap & width & 1)),
  zfill: {
    required: ["width"],
    run(text, [width], budget) {
      const sign = /^[+-]/.exec(text)?.[0] ?? "";
      return sign + pad(text.slice(sign.length), intArgument(ARGUMENT, width) - sign.length, "0", (gap) => gap, budget);
    },
  },
  split: {
    optional: { sep: null, maxsplit: -1 },
    run: (text, [sep, most]) => split(text, sep === null ? null : separator(sep), atMost(most)),
  },
  rsplit: {
    optional: { sep: null, maxsplit: -1 },
    run: (text, [sep, most]) =>
      split(reversed(text), sep === null ? null : reversed(separator(sep)), atMost(most))
        .map(reversed)
        .reverse(),
  },
  splitlines: { optional: { keepends: false }, run: (text, [keepEnds]) => splitLines(text, isTruthy(keepEnds)) },
  count: { required: ["sub"], run: (text, [sub]) => around(text, string(sub)).length - 1 },
  join: {
    required: ["iterable"],
    run: (text, [items], budget) => join(Array.from(itemsOf("join()", items), string), text, budget),
  },
  replace: {
    required: ["old", "new"],
    optional: { count: -1 },
    run(text, [old, replacement, count], budget) {
      const parts = around(text, string(old));
      const rest = parts.splice(atMost(count) + 1);
      return [join(parts, string(replacement), budget), ...rest].join(string(old));
    },
  },
  removeprefix: {
    required: ["prefix"],
    run: (text, [prefix]) => (text.startsWith(string(prefix)) ? text.slice(string(prefix).length) : text),
  },
  removesuffix: {
    required: ["suffix"],
    run: (text, [suffix]) =>
      text.endsWith(string(suffix)) ? text.slice(0, text.length - string(suffix).length) : text,
  },
});
