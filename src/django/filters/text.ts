import { SafeString } from "../../tree/index.js";
import { splitWords, titleCase } from "../values/index.js";
import { textArgument, wrongValue } from "./operands.js";

const WRONG_CAPITAL = /[a-z]'[A-Z]|(?<=\p{Nd})[A-Z]/gu;

const KEYPAD = "22233344455566677778889999";

export function addslashes(text: string): string {
  return text.replace(/[\\"']/g, "\\$&");
}

export function capfirst(text: string): string {
  const [first = ""] = text;
  return first.toUpperCase() + text.slice(first.length);
}

/** Title case, except for a letter after an apostrophe inside a word, or after a digit: "They're 1st". */
export function title(text: string): string {
  return titleCase(text).replace(WRONG_CAPITAL, (letters) => letters.toLowerCase());
}

export function cut(value: string | SafeString, argument: unknown): string | SafeString {
  const unwanted = textArgument("cut", argument);
  const rest = value.toString().replaceAll(unwanted, "");
  // Without their semicolons, the entities of safe text would break.
  return value instanceof SafeString && unwanted !== ";" ? new SafeString(rest) : rest;
}

export function phone2numeric(value: unknown): string {
  if (typeof value !== "string") throw wrongValue("phone2numeric", "text", value);
  return value.toLowerCase().replace(/[a-z]/g, (letter) => KEYPAD.charAt(letter.charCodeAt(0) - 97 /* a */));
}

export function wordcount(text: string): number {
  return splitWords(text).length;
}
