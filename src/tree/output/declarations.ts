import { TokenType, tokenizer } from "@csstools/css-tokenizer";

/** Text that is closed and holds one declaration at most, such as `color: rgb(0 0 0 / 50%)`. Most styles are. */
const PLAIN = /^[^"'\\*;()[\]{}]*(?:\([^"'\\*;()[\]{}]*\)[^"'\\*;()[\]{}]*)*$/;
const CLOSERS: Readonly<Partial<Record<TokenType, string>>> = {
  [TokenType.Function]: ")",
  [TokenType.OpenParen]: ")",
  [TokenType.OpenSquare]: "]",
  [TokenType.OpenCurly]: "}",
};
const VARIABLE_NAME = /^[-\w\u{a0}-\u{10ffff}]+$/u;

interface Style {
  /** Without their comments. */
  readonly declarations: string[];
  /** The text without its strings and valid unquoted URLs, and with empty comments. */
  readonly syntax: string;
  /** Whether text that is written after it starts a new declaration. */
  readonly isClosed: boolean;
}

function parseStyle(css: string): Style {
  // Browsers take any character beyond ASCII for a letter, and the tokenizer only some.
  // The semicolon stays a token of its own unless something was left open.
  const { nextToken } = tokenizer({ css: `${css.replace(/[^\0-\x7f]/g, "_")};` });
  const declarations = [""];
  const closers: string[] = [];
  let syntax = "";
  let isBroken = false;
  let token = nextToken();
  for (; token[0] !== TokenType.EOF && token[2] < css.length; token = nextToken()) {
    const [type, text, start, end] = token;
    const closer = CLOSERS[type];
    if (closer !== undefined) closers.push(closer);
    else if (text === closers.at(-1)) closers.pop();
    else isBroken ||= type === TokenType.BadString || /^[)\]}]$/.test(text);
    if (type !== TokenType.String && type !== TokenType.URL) syntax += type === TokenType.Comment ? "/**/" : text;
    if (type === TokenType.Semicolon && closers.length === 0) declarations.push("");
    else if (type !== TokenType.Comment) declarations[declarations.length - 1] += css.slice(start, end + 1);
  }
  return { declarations, syntax, isClosed: !isBroken && closers.length === 0 && token[0] === TokenType.Semicolon };
}

/** Splits a style at the semicolons that are outside strings and brackets, and drops its comments. */
export function declarationsOf(css: string): string[] {
  const parts = css.split(";");
  return parts.every((part) => PLAIN.test(part)) ? parts : parseStyle(css).declarations;
}

/** Whether `css` sets one property and leaves nothing open for what follows it. */
export function isOneDeclaration(css: string): boolean {
  if (PLAIN.test(css)) return true;
  const { declarations, syntax, isClosed } = parseStyle(css);
  // Only a variable may hold braces. After any other name they end a nested rule, and a new declaration can follow.
  const hasRule = syntax.includes("{") && !/^\s*--[\w-]+\s*:/.test(syntax);
  return isClosed && !hasRule && declarations.slice(1).every((rest) => rest.trim() === "");
}

/** Whether a `<style>` would read the text as one whole value, and nothing after it. */
function isOneValue(text: string): boolean {
  if (/[<\0]/.test(text)) return false;
  if (PLAIN.test(text) && !/!|url\(/i.test(text)) return true;
  const { syntax, isClosed } = parseStyle(text);
  // A URL that is left in the syntax is invalid.
  return isClosed && !/[;!{"'\\]|\/\*|url\(\s*[^\s)]/i.test(syntax);
}

function quote(text: string): string {
  return `"${text.replace(/[\p{Cc}"\\<{}\u2028\u2029]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

export function isVariableName(name: string): boolean {
  return VARIABLE_NAME.test(name) && name !== "--";
}

/** Text that is not a CSS value becomes a CSS string. No value unsets the variable, so an outer one does not show. */
export function declareVariable(name: string, value: string | undefined): string {
  const written = value === undefined ? "initial" : isOneValue(value) ? value : quote(value);
  return `${name.startsWith("--") ? "" : "--"}${name}: ${written};`;
}
