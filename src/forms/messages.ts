// Django's messages under Django's ids, so that its catalogues translate them.
import { createLocale } from "../django/index.js";
import { type Environment, LazyText } from "../tree/index.js";
import type { FormText } from "./types.js";

export interface FormError {
  readonly message: FormText;
  /** Django's, such as `required`. */
  readonly code: string;
}

/** Text that is put together where it is written, in the language of that place. */
export class ComposedText extends LazyText {
  readonly #compose: (environment: Environment | undefined) => string;

  constructor(compose: (environment: Environment | undefined) => string) {
    super(compose(undefined));
    this.#compose = compose;
  }

  override textIn(environment: Environment | undefined): string {
    return this.#compose(environment);
  }
}

export function textIn(text: FormText, environment: Environment | undefined): string {
  return text instanceof LazyText ? text.textIn(environment) : String(text);
}

/** With `many`, the message's number is `limit_value`. */
export function message(id: string, values: Readonly<Record<string, FormText | number>> = {}, many?: string): LazyText {
  return new ComposedText((environment) => {
    const entries = Object.entries(values).map(([name, value]) => [name, textIn(value as FormText, environment)]);
    const texts: Record<string, string> = Object.fromEntries(entries);
    const count = Number(values.limit_value);
    if (environment === undefined)
      return (count === 1 ? id : (many ?? id)).replace(/%\((\w+)\)[sd]/g, (_, name) => texts[name] as string);
    const locale = createLocale(environment);
    return many === undefined ? locale.gettext(id, texts) : locale.ngettext(id, many, count, texts);
  });
}

function error(code: string, ...parts: Parameters<typeof message>): FormError {
  return { code, message: message(...parts) };
}

const INVALID: Readonly<Record<string, string>> = {
  integer: "Enter a whole number.",
  bigint: "Enter a whole number.",
  number: "Enter a number.",
  email: "Enter a valid email address.",
  uri: "Enter a valid URL.",
  uuid: "Enter a valid UUID.",
  date: "Enter a valid date.",
  time: "Enter a valid time.",
  "date-time": "Enter a valid date/time.",
  "local-date-time": "Enter a valid date/time.",
};

export const formErrors = {
  required: () => error("required", "This field is required."),

  /** `type` is a field's kind or format. */
  invalid: (type = "") => error("invalid", INVALID[type] ?? "Enter a valid value."),

  nullCharacter: () => error("null_characters_not_allowed", "Null characters are not allowed."),

  invalidChoice: (value: string) =>
    error("invalid_choice", "Select a valid choice. %(value)s is not one of the available choices.", { value }),

  noFile: () => error("invalid", "No file was submitted. Check the encoding type on the form."),

  emptyFile: () => error("empty", "The submitted file is empty."),

  ambiguousTime: (datetime: string, current_timezone: string) =>
    error(
      "ambiguous_timezone",
      "%(datetime)s couldn’t be interpreted in time zone %(current_timezone)s; it may be ambiguous or it may not exist.",
      { datetime, current_timezone },
    ),

  length: (end: "min" | "max", limit_value: number, show_value: number) => {
    const id = (unit: string): string =>
      `Ensure this value has at ${end === "min" ? "least" : "most"} %(limit_value)d ${unit} (it has %(show_value)d).`;
    return error(`${end}_length`, id("character"), { limit_value, show_value }, id("characters"));
  },

  /** Django has no exclusive bounds. */
  value: (end: "min" | "max", limit_value: string, isExclusive: boolean) =>
    error(
      `${end}_value`,
      `Ensure this value is ${end === "min" ? "greater" : "less"} than ${isExclusive ? "" : "or equal to "}%(limit_value)s.`,
      { limit_value },
    ),

  step: (limit_value: number) =>
    error("step_size", "Ensure this value is a multiple of step size %(limit_value)s.", { limit_value }),

  // Django has none of the rest.
  count: (end: "min" | "max", limit_value: number) =>
    error(`${end}_count`, `Select at ${end === "min" ? "least" : "most"} %(limit_value)s.`, { limit_value }),

  fileSize: (limit_value: number) =>
    error("max_size", "Ensure this file has at most %(limit_value)s bytes.", { limit_value }),

  fileType: (types: string) => error("invalid_type", "Upload a file of one of these types: %(types)s.", { types }),
};
