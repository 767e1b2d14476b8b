import type { Environment } from "../../tree/index.js";
import { Library } from "../library/index.js";
import { toText, type WholeFloat } from "../values/index.js";

export const localizeNumber = (value: number | bigint | WholeFloat, _: Environment): string => toText(value);
export const localizeDate = (value: Date, _: Environment): string => toText(value);
export const isTimeZone = (name: string): boolean => name !== "";
export const localeBuiltins = new Library();
export const tzLibrary = new Library();
export const l10nLibrary = new Library();
export const humanizeLibrary = new Library();
