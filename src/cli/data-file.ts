import { buffer } from "node:stream/consumers";
import { isInteger, parse } from "lossless-json";
import { decodeFile, isObject, readText } from "../engine/index.js";
import { annotate, errors, TemplateError } from "../tree/index.js";

/** JSON.parse rounds a whole number above 2^53, which would print another id than the file has. */
function parseNumber(text: string): number | bigint {
  return isInteger(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text);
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
    data = parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const offset = Number(/at position (\d+)$/.exec(error.message)?.[1]);
    const fault = new TemplateError("invalid-file", `This is not valid JSON: ${describeFault(text, offset)}`);
    throw annotate(fault, { source: { name, text }, offset });
  }
  if (isObject(data)) return data;
  throw errors.invalidFile(name, 'The data must be an object of variables. Give this value a name: { "items": … }.');
}
