/** What stands for each `%(name)s` of a message. */
export type MessageValues = object;

/** Translations and formats in one language and time zone. Each function gives plain text, and works detached. */
export interface Locale {
  /** A language code as Django writes it, such as `pt-br`. */
  readonly language: string;
  /** An IANA name, such as `Europe/Paris`. */
  readonly timeZone: string;
  gettext(text: string, values?: MessageValues): string;
  /** `count` chooses the plural form, and is among the values. */
  ngettext(one: string, many: string, count: number | bigint, values?: MessageValues): string;
  /** `context` tells apart equal texts with different meanings. */
  pgettext(context: string, text: string, values?: MessageValues): string;
  npgettext(context: string, one: string, many: string, count: number | bigint, values?: MessageValues): string;
  /** As the `date` filter. */
  date(value: object | string | null | undefined, format?: string): string;
  /** As `{{ value }}`, or with `decimals` as the `floatformat` filter: `"2g"` also groups the thousands. */
  number(value: number | bigint | string | object | null | undefined, decimals?: number | string): string;
}
