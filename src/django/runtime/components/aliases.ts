import { errors, type Props, suggest } from "../../../tree/index.js";
import { isText, repr } from "../../values/index.js";

/** The names under which a fill sees the slot's data and fallback. */
export interface Aliases {
  readonly data: string | undefined;
  readonly fallback: string | undefined;
}

const ALIASES = ["data", "fallback", "default"];
const OPTIONS = [...ALIASES, "body"];
const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;

function aliasOf(option: string, value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (isText(value) && IDENTIFIER.test(value.toString())) return value.toString();
  throw errors.syntax(
    `A fill's ${option}= takes a variable's name in quotes, as in ${option}="${option}", not ${repr(value)}.`,
  );
}

export function aliasesOf(options: Props): Aliases {
  for (const key in options) {
    if (!OPTIONS.includes(key)) throw errors.syntax(`{% fill %} has no option '${key}'.${suggest(key, OPTIONS)}`);
  }
  const data = aliasOf("data", options.data);
  const fallback = aliasOf("fallback", options.fallback ?? options.default);
  if (data !== undefined && data === fallback)
    throw errors.syntax(`A fill's data and fallback are both named '${data}'. Rename one.`);
  return { data, fallback };
}

/** Whether a fill's options are all aliases that `aliasesOf` accepts. */
export function areValidAliases(options: readonly (readonly [string | undefined, string | undefined])[]): boolean {
  const areNames = options.every(([key = "", name = ""]) => ALIASES.includes(key) && IDENTIFIER.test(name));
  return areNames && new Set(options.map(([, name]) => name)).size === options.length;
}
