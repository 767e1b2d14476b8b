import { literal, type Node } from "./nodes.js";
import { parseExpression } from "./parse-operators.js";
import type { Scanner } from "./scanner.js";

const OPENING = /(?:r[bf]?|[bf]r?|u)?(?:'''|"""|'|")/iy;
const ESCAPE = /[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|\r?\n|[\\'"abfnrtv]/y;
const UNSUPPORTED_ESCAPE = /[xuUN]/y;
const RAW_ESCAPE = /[\\'"]/y;
const LETTERS: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const CONVERSION = /[rs]/y;

interface Style {
  /** What ends the text: its quote, or the brace after a format spec. */
  readonly close: string;
  readonly isRaw: boolean;
  readonly hasFields: boolean;
}

/** What a backslash and the characters after it stand for. */
function parseEscape(scanner: Scanner, isRaw: boolean): string {
  if (isRaw) return `\\${scanner.match(RAW_ESCAPE) ?? ""}`;
  const code = scanner.match(ESCAPE);
  if (code === undefined) {
    if (scanner.match(UNSUPPORTED_ESCAPE) === undefined) return "\\";
    throw scanner.error("This escape is not supported. Write the character itself, or its code as in \\u00e9.");
  }
  if (/^\d/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
  if (code.endsWith("\n")) return "";
  return code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (LETTERS[code] ?? code);
}

/** What follows `{` in an f-string. */
function parseField(scanner: Scanner, style: Style): Node {
  const value = parseExpression(scanner);
  const conversion = scanner.eat("!") && (scanner.match(CONVERSION) ?? "");
  if (conversion === "") throw scanner.unexpected("'r' or 's' after '!'");
  const parts: Node[] = [];
  if (scanner.eat(":")) scanner.nested(() => parseParts(scanner, { ...style, close: "}" }, parts));
  else if (!scanner.eat("}")) throw scanner.error("Expected '}' to end this field of the f-string.");
  return { kind: "field", value, conversion, spec: { kind: "text", parts } };
}

function parseParts(scanner: Scanner, style: Style, parts: Node[]): void {
  const { text, index: start } = scanner;
  let run = "";
  while (!text.startsWith(style.close, scanner.index)) {
    const character = text[scanner.index++];
    if (character === undefined)
      throw scanner.error(`This string is not closed. End it with ${style.close}.`, start - 1);
    if (character === "\\") run += parseEscape(scanner, style.isRaw);
    else if (!style.hasFields || !"{}".includes(character)) run += character;
    else if (text[scanner.index] === character) run += text[scanner.index++];
    else if (character === "}") throw scanner.error("Write '}}' for a brace in an f-string.", scanner.index - 1);
    else {
      parts.push(literal(run), parseField(scanner, style));
      run = "";
    }
  }
  scanner.index += style.close.length;
  parts.push(literal(run));
}

/** String literals that stand next to each other, which Python joins. */
export function parseStrings(scanner: Scanner): Node | undefined {
  const parts: Node[] = [];
  for (let opening = scanner.match(OPENING); opening !== undefined; opening = scanner.match(OPENING)) {
    if (/b/i.test(opening))
      throw scanner.error("Bytes are not supported. Remove the 'b'.", scanner.index - opening.length);
    const close = opening.replace(/^\w+/, "");
    parseParts(scanner, { close, isRaw: /r/i.test(opening), hasFields: /f/i.test(opening) }, parts);
    scanner.peek();
  }
  return parts.length > 1 ? { kind: "text", parts } : parts[0];
}
