import { isAscii, isUtf8 } from "node:buffer";
import { errors } from "../../tree/index.js";

const REMEDY = "Save the file as UTF-8, or name its code page in the 'encoding' setting, such as \"windows-1252\".";

export function isEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== "";
  } catch {
    return false;
  }
}

function chooseEncoding(bytes: Uint8Array, configured: string | undefined): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  // Legacy text with accents is next to never valid UTF-8, so a project can convert its files one by one.
  return configured === undefined || (isUtf8(bytes) && !isAscii(bytes) && !bytes.includes(0)) ? "utf-8" : configured;
}

function lineOf(text: string, index: number): number {
  return text.slice(0, index).split("\n").length;
}

function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Without `stream`, some Node releases read windows-1252 as Latin-1 and lose the euro sign and curly quotes.
  return (decoder.decode(bytes, { stream: true }) + decoder.decode()).replace(/\r\n?/g, "\n");
}

function firstInvalidLine(bytes: Uint8Array, encoding: string): number {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let valid = "";
  try {
    for (let index = 0; index < bytes.length; index++)
      valid += decoder.decode(bytes.subarray(index, index + 1), { stream: true });
  } catch {
    // `valid` now ends at the invalid byte.
  }
  return valid.split(/\r\n?|\n/).length;
}

/** A file's text, with its byte-order mark removed and every line ending a line feed. */
export function decodeFile(bytes: Uint8Array, path: string, configured: string | undefined): string {
  const encoding = chooseEncoding(bytes, configured);
  let text: string;
  try {
    text = decode(bytes, encoding);
  } catch {
    throw errors.invalidFile(
      `${path}:${firstInvalidLine(bytes, encoding)}`,
      `This line is not valid ${encoding.toUpperCase()}. ${REMEDY}`,
    );
  }
  const nul = text.indexOf("\0");
  if (nul === -1) return text;
  throw errors.invalidFile(
    `${path}:${lineOf(text, nul)}`,
    `This line holds a zero byte, as a binary file or UTF-16 with no byte-order mark does. ${REMEDY}`,
  );
}
