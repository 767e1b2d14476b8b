import { randomUUID } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { decodeFile, isObject, readText } from "../engine/index.js";
import { annotate, errors, TemplateError } from "../tree/index.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** JSON.parse rounds a whole number above 2^53, which would print another id than the file has. */
function parseExactly(text: string): unknown {
  const data: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return data;
  const mark = randomUUID();
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${mark}${token}"` : token,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === "string" && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}

/** Whether more text could make this valid JSON. */
function isValidStart(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as Error;
    const position = / at position (\d+)( \(line \d+ column \d+\))?$/.exec(message)?.[1];
    return message.startsWith("Unexpected end") || Number(position) >= text.length;
  }
}

/** Found by halving, as Node gives no position with its commonest complaint. */
function offsetOfFault(text: string): number {
  let [valid, invalid] = [0, text.length + 1];
  while (invalid - valid > 1) {
    const middle = (valid + invalid) >>> 1;
    if (isValidStart(text.slice(0, middle))) valid = middle;
    else invalid = middle;
  }
  return valid;
}

function describeFault(text: string, offset: number): string {
  const found = text[offset];
  if (found === undefined) return "it ends too soon. Close every string, list and object.";
  if (found === "/" || found === "#") return "it cannot hold comments. Remove this one.";
  if ("]}".includes(found) && text.slice(0, offset).trimEnd().endsWith(",")) return "remove the comma before this.";
  if ("'“”‘’".includes(found)) return 'names and text go in straight double quotes (").';
  const word = /^(NaN|Infinity|None|True|False|undefined)\b/.exec(text.slice(offset, offset + 10))?.[0];
  if (word !== undefined) return `it has no ${word}. Write null, true, false, a number or text in double quotes.`;
  const code = found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return `${/[!-~\p{L}]/u.test(found) ? `'${found}'` : `the character U+${code}`} cannot stand here.`;
}

/** A template's variables from a JSON file, or from standard input for `-`. */
export async function readData(path: string, encoding: string | undefined): Promise<object> {
  const name = path === "-" ? "<stdin>" : path;
  const text = path === "-" ? decodeFile(await buffer(process.stdin), name, encoding) : readText(path, encoding);
  if (text === undefined) throw errors.invalidFile(name, "There is no such file. Check the path after --data.");
  if (text.trim() === "") throw errors.invalidFile(name, "The data is empty. For no variables, write {}.");
  let data: unknown;
  try {
    data = parseExactly(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const offset = offsetOfFault(text);
    const fault = new TemplateError("invalid-file", `This is not valid JSON: ${describeFault(text, offset)}`);
    throw annotate(fault, { source: { name, text }, offset });
  }
  if (isObject(data)) return data;
  throw errors.invalidFile(name, 'The data must be an object of variables. Give this value a name: { "items": … }.');
}
