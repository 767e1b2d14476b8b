import type { Environment } from "../../../tree/index.js";

/** The project's translation of one of Django's messages, or `undefined` if it has none. */
export function translated(environment: Environment, message: string, context?: string): string | undefined {
  const { translator, language } = environment;
  if (translator.find !== undefined) return translator.find(language, message, context);
  const text = translator.translate(language, message, context);
  return text === message ? undefined : text;
}

/** The same for a message that has a singular and a plural. */
export function translatedPlural(
  environment: Environment,
  [singular, plural]: readonly [string, string],
  count: number,
  context?: string,
): string | undefined {
  const text = environment.translator.translatePlural(environment.language, singular, plural, count, context);
  return text === singular || text === plural ? undefined : text;
}

/** Puts a value in place of a message's `%s`, `%(name)s` or `%(name)d`. */
export function fill(message: string, value: string | number): string {
  return message.replace(/%%|%(?:\(\w+\))?[sd]/g, (mark) => (mark === "%%" ? "%" : String(value)));
}

/** Keeps a number on one line with its unit. */
export function avoidWrapping(text: string): string {
  return text.replace(/[ \u202f]/g, "\u00a0");
}
