import type { TemplateError } from "../../tree/index.js";
import { CONSTANTS, toFloat, toInt, WholeFloat } from "../values/index.js";
import type { FilterCall, Value } from "./nodes.js";
import type { Parser } from "./parser.js";
import { endOfString, isQuote, skipSpace, unquote } from "./words.js";

const NAME = /[\p{L}\p{N}_]+/uy;
const NAME_OR_NUMBER = /[\p{L}\p{N}_.+-]+/uy;
const AFTER_QUOTE = /[\p{L}\p{N}"'{]/u;
const NUMBER_START = /^[\p{Nd}.+-]/u;
/** A string that ends while a `{{` or `{%` in it is open. */
const OPEN_IN_STRING = /\{[{%][^{}"']*["']\s*$/;
const NESTED_QUOTE = `A string ends at the next quote of its kind. Inside "…", use ' or write \\".`;

function parseNumber(word: string): unknown {
  if (!/[.e]/i.test(word)) return toInt(word);
  const value = word.endsWith(".") ? undefined : toFloat(word);
  return value !== undefined && Number.isInteger(value) ? new WholeFloat(value) : value;
}

/** Reads the pieces that Django's expressions and component-style arguments share. */
export class Scanner {
  index = 0;

  constructor(
    readonly text: string,
    /** Where `text` starts in the template. */
    readonly offset: number,
    readonly parser: Parser,
  ) {}

  get next(): string | undefined {
    return this.text[this.index];
  }

  error(reason: string, index = this.index): TemplateError {
    const before = this.text.slice(Math.max(0, index - 200), index);
    const isCutShort =
      OPEN_IN_STRING.test(before) || (isQuote(before.at(-1)) && AFTER_QUOTE.test(this.text[index] ?? ""));
    return this.parser.errorAt(isCutShort ? `${reason} ${NESTED_QUOTE}` : reason, this.offset + index);
  }

  unexpected(wanted: string): TemplateError {
    const rest = this.text.slice(this.index, this.index + 40).trim();
    return this.error(`Expected ${wanted}, but found ${rest === "" ? "nothing more" : `'${rest}'`}.`);
  }

  skipSpace(): void {
    this.index = skipSpace(this.text, this.index);
  }

  eat(wanted: string): boolean {
    const isThere = this.text.startsWith(wanted, this.index);
    if (isThere) this.index += wanted.length;
    return isThere;
  }

  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text)?.[0];
    this.index += found?.length ?? 0;
    return found;
  }

  string(): string {
    if (!isQuote(this.next)) throw this.unexpected("a quoted string");
    const end = endOfString(this.text, this.index);
    if (end === -1) throw this.error(`This string has no closing ${this.next}.`);
    const literal = this.text.slice(this.index, end);
    this.index = end;
    return unquote(literal);
  }

  /** A translated string, a number, a constant or a variable. */
  word(): Value {
    if (this.eat("_(")) {
      const message = this.string();
      if (!this.eat(")")) throw this.unexpected("')'");
      return { kind: "translated", message };
    }
    const start = this.index;
    const word = this.match(NAME_OR_NUMBER);
    if (word === undefined) throw this.unexpected("a variable, a number or a quoted string");
    const value = NUMBER_START.test(word) ? parseNumber(word) : CONSTANTS.get(word);
    if (value !== undefined) return { kind: "literal", value };
    if (word.startsWith("_") || word.includes("._"))
      throw this.error(`A variable or attribute cannot start with '_': '${word}'. Rename it.`, start);
    if (/[+-]/.test(word))
      throw this.error(`A variable cannot hold '+' or '-': '${word}'. For sums, use the add filter.`, start);
    return { kind: "variable", path: word.split(".") as [string], offset: this.offset + start };
  }

  /** The filters after `input`. `argument` reads a filter's argument, if it has one. */
  filters(input: Value, argument: () => Value | undefined): Value {
    const filters: FilterCall[] = [];
    for (;;) {
      const end = this.index;
      this.skipSpace();
      if (!this.eat("|")) {
        this.index = end;
        return filters.length === 0 ? input : { kind: "filtered", input, filters };
      }
      this.skipSpace();
      const start = this.index;
      const name = this.match(NAME);
      if (name === undefined) throw this.unexpected("a filter's name after '|'");
      const offset = this.offset + start;
      const call = { name, filter: this.parser.filter(name, offset), argument: argument(), offset };
      if (call.filter.argument === (call.argument ? "none" : "required")) {
        const remedy = call.argument ? "takes no argument. Remove it." : `needs an argument, as in ${name}:"…".`;
        throw this.error(`The filter '${name}' ${remedy}`, start);
      }
      filters.push(call);
      this.parser.checkNesting(filters.length, offset);
    }
  }
}
