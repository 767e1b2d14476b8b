// Between a control's text and the value that its schema takes.
import { asDate, clockOf, DAY, isoDate, isoTime, kindOfDate, momentIn, parseIso, toText } from "../django/index.js";
import { errors } from "../tree/index.js";
import type { FieldDefinition } from "./definition.js";
import { type FormError, formErrors } from "./messages.js";
import type { Limit } from "./schema.js";
import type { Entry } from "./submission.js";

/** With a `fault`, the schema still gets `value`, as it may have a message of its own for it. */
export interface Reading {
  readonly value: unknown;
  readonly fault?: FormError;
}

const WHOLE = /^([+-]?\d+)(?:\.0*)?$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** As in Python. Reading more digits takes more than linear time. */
const MOST_DIGITS = 4300;

/** What `formErrors.invalid` calls the field. */
export function typeOf({ kind, item, widget }: FieldDefinition): string | undefined {
  if (kind === "date") return widget === "date" ? "date" : "date-time";
  return kind === "text" ? item.format : kind;
}

export function isTicked({ widget }: FieldDefinition, entry: Entry | undefined): boolean {
  // As in Django, a box may have the value "0".
  return typeof entry === "string" && !/^(?:false)?$/i.test(entry) && (entry !== "0" || widget === "checkbox");
}

function readNumber(field: FieldDefinition, text: string): Reading {
  const digits = text.length > MOST_DIGITS ? undefined : WHOLE.exec(text)?.[1];
  const fault = formErrors.invalid(field.kind);
  if (field.kind === "bigint") return digits === undefined ? { value: text, fault } : { value: BigInt(digits) };
  const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
  if (!Number.isFinite(value)) return { value: text, fault };
  return field.kind === "number" || (digits !== undefined && Number.isSafeInteger(value))
    ? { value }
    : { value, fault };
}

/** A browser leaves out seconds that are zero, and a schema may insist on them, or on having none. */
function spellingFor({ item: { pattern } }: FieldDefinition, ...spellings: string[]): string | undefined {
  return spellings.find((each) => pattern !== undefined && new RegExp(pattern).test(each)) ?? spellings[0];
}

function readMoment(field: FieldDefinition, text: string, timeZone: string): Reading {
  const date = parseIso(text);
  const kind = date && kindOfDate(date);
  if (date === undefined || kind === "time" || !/^\d{4}-/.test(text))
    return { value: text, fault: formErrors.invalid(typeOf(field)) };
  // A day is the same in every zone, so it is midnight UTC, as `plainDate` takes it.
  const isFixed = kind === "moment" || (kind === "day" && field.widget === "date");
  const moment = new Date(isFixed ? date : momentIn(timeZone, date));
  const iso = moment.toISOString();
  const value =
    field.kind === "date" ? moment : spellingFor(field, iso, `${iso.slice(0, 19)}Z`, `${iso.slice(0, 16)}Z`);
  const clock = clockOf(moment, timeZone);
  const isUnclear = !isFixed && kind === "naive" && (clock.isAmbiguous || clock.local !== date.getTime());
  return isUnclear ? { value, fault: formErrors.ambiguousTime(String(date), timeZone) } : { value };
}

function readText(field: FieldDefinition, text: string, timeZone: string): Reading {
  const { kind, item, widget } = field;
  if (kind === "boolean") return { value: isTicked(field, text) };
  if (kind === "integer" || kind === "number" || kind === "bigint") return readNumber(field, text);
  if (kind === "date") return readMoment(field, text, timeZone);
  // ArkType has one format for days and moments.
  if (item.format === "date-time" && widget === "date") return { value: spellingFor(field, text, `${text}T00:00:00Z`) };
  if (item.format === "date-time") return readMoment(field, text, timeZone);
  if (item.format === "time" || item.format === "local-date-time") {
    const value = spellingFor(field, text, `${text}:00`, text.replace(/(?<=:\d\d):00$/, ""));
    return { value };
  }
  // Valibot checks only the shape of a day, and would take February 30.
  if (widget === "date" && parseIso(text) === undefined) return { value: text, fault: formErrors.invalid("date") };
  return text.includes("\0") ? { value: text, fault: formErrors.nullCharacter() } : { value: text };
}

/** `undefined` for an empty control. */
export function readEntry(field: FieldDefinition, entry: Entry, timeZone: string): Reading | undefined {
  if (field.kind === "file") {
    if (typeof entry === "string") return entry === "" ? undefined : { value: entry, fault: formErrors.noFile() };
    if (entry.size > 0) return { value: entry };
    return entry.name === "" ? undefined : { value: entry, fault: formErrors.emptyFile() };
  }
  if (typeof entry !== "string") return undefined;
  const lines = entry.replace(/\r\n?/g, "\n");
  const text = field.widget === "password" ? lines : lines.trim();
  if (text === "") return undefined;
  if (field.flatChoices === undefined) return readText(field, text, timeZone);
  const choice = field.flatChoices.find((each) => each.text === lines || each.text === text);
  const chosen = choice?.text ?? text;
  // A list of constants may mix types. Its bigints have become numbers.
  const option = field.kind === "bigint" ? undefined : field.options?.find((each) => toText(each.const) === chosen);
  const reading = option === undefined ? readText(field, chosen, timeZone) : { value: option.const };
  return choice === undefined ? { ...reading, fault: formErrors.invalidChoice(text) } : reading;
}

/** Text is read as a date where it says more than the control takes, as a timestamp does for a day. */
function dateIn({ widget }: FieldDefinition, value: unknown, isMoment: boolean): Date | undefined {
  if (typeof value !== "string") return asDate(value);
  if (!isMoment && !["date", "month", "week", "time", "datetime-local"].includes(widget)) return undefined;
  const date = parseIso(value);
  const fitsAsItIs = widget === "datetime-local" ? "naive" : "time";
  return date !== undefined && !isMoment && kindOfDate(date) === fitsAsItIs ? undefined : date;
}

/** A date control gives midnight UTC, so its bound is the nearest day that the schema takes. */
export function controlLimit(field: FieldDefinition, end: "min" | "max"): Limit | undefined {
  const limit = field[end];
  if (limit === undefined || field.kind !== "date" || field.widget !== "date") return limit;
  const [time, gap] = [Number(limit.value), Number(limit.isExclusive)];
  const day = end === "min" ? Math.ceil((time + gap) / DAY) : Math.floor((time - gap) / DAY);
  return { value: day * DAY, isExclusive: false };
}

/** A value from the server as its control takes it. */
export function controlText(field: FieldDefinition, value: unknown, timeZone: string): string {
  const isMoment = field.kind === "date" || field.item.format === "date-time";
  const date = dateIn(field, value, isMoment);
  if (date === undefined) return toText(value);
  const clock = clockOf(date, timeZone);
  const day = date.getTime() % DAY === 0 ? clockOf(date) : clock;
  const time = isoTime(clock).slice(0, clock.second === 0 ? 5 : 8);
  if (field.widget === "time" || kindOfDate(date) === "time") return time;
  if (field.widget === "month") return isoDate(day).slice(0, -3);
  if (field.widget === "week") return `${day.isoWeek.year}-W${String(day.isoWeek.week).padStart(2, "0")}`;
  if (field.widget === "date" || field.item.format === "date") return isoDate(day);
  // Nobody reads a hidden one, so it can be exact.
  return field.widget === "hidden" && isMoment ? date.toJSON() : `${isoDate(clock)}T${time}`;
}

/** SQLite and MySQL give 0 and 1, and a choice may spell a boolean in any way. */
function booleanText(field: FieldDefinition, isOn: boolean): string {
  const choices = field.flatChoices ?? [];
  const choice =
    choices.find(({ value }) => value === isOn) ??
    choices.find(({ text }) => text !== "" && isTicked(field, text) === isOn);
  return choice?.text ?? toText(isOn);
}

/** An initial value as the texts of its field's controls. */
export function controlTexts(field: FieldDefinition, initial: unknown, timeZone: string): string[] {
  if (field.kind === "file") return [];
  const isMany = Array.isArray(initial) || initial instanceof Set;
  const values = isMany ? [...initial] : [initial];
  if (isMany && values.length > 0 && !field.isList)
    throw errors.invalidForm(
      field.name,
      "holds one value, but its initial value is a list. Give it as the schema takes it, before any transform.",
    );
  return values
    .filter((value) => value !== undefined && value !== null)
    .map((value) =>
      field.kind === "boolean" && typeof value !== "string"
        ? booleanText(field, Boolean(value))
        : controlText(field, value, timeZone),
    );
}
