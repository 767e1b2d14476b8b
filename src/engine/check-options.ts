import { copyErrorFor, errors, suggest } from "../tree/index.js";

/** A test for a value, and the words for what passes it. */
export type Rule = readonly [isRight: (value: unknown) => boolean, wanted: string];

export type Rules<Options> = { readonly [Name in keyof Options & string]-?: Rule };

const LONGEST_QUOTED = 80;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function withoutUndefined<Options extends object>(options: Options): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options;
}

export const TEXT: Rule = [(value) => typeof value === "string", "a string"];
export const FLAG: Rule = [(value) => typeof value === "boolean", "true or false"];
export const FUNCTION: Rule = [(value) => typeof value === "function", "a function"];
export const COUNT: Rule = [(value) => Number.isSafeInteger(value) && (value as number) > 0, "a whole number above 0"];
export const COMPONENT: Rule = [(value) => TEXT[0](value) || FUNCTION[0](value), "a component or its name"];
export const OBJECT: Rule = [isObject, "an object"];

export function oneOf(choices: readonly unknown[]): Rule {
  return [(value) => choices.includes(value), `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`];
}

export function listOf([isRight, wanted]: Rule): Rule {
  return [(value) => Array.isArray(value) && value.every(isRight), `a list in which each item is ${wanted}`];
}

export function objectOf([isRight, wanted]: Rule): Rule {
  return [
    // A Map has no own values, so it would pass as an empty object.
    (value) => isObject(value) && !(Symbol.iterator in value) && Object.values(value).every(isRight),
    `a plain object in which each value is ${wanted}`,
  ];
}

function contrast(value: unknown): string {
  if (typeof value === "string") return `, not ${JSON.stringify(value.slice(0, LONGEST_QUOTED))}`;
  return value === null || typeof value === "number" || typeof value === "boolean" ? `, not ${value}` : "";
}

/** Throws for an unknown option or a wrong value. `undefined` counts as left out. */
export function checkOptions<Options extends object>(options: Options, rules: Rules<Options>, what: string): void {
  if (!isObject(options)) throw errors.invalidValue(`Give ${what} as an object.`);
  for (const name in options) {
    const value: unknown = options[name];
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name))
      throw errors.invalidSetting(name, `is not one of ${what}.${suggest(name, Object.keys(rules))}`);
    const [isRight, wanted] = rules[name as keyof Options & string];
    if (isRight(value)) continue;
    const items = typeof value === "object" ? Object.values(value ?? {}) : [];
    const ofCopy = items.map((item) => copyErrorFor(item, `One of the '${name}'`)).find(Boolean);
    throw ofCopy ?? errors.invalidSetting(name, `must be ${wanted}${contrast(value)}.`);
  }
}
