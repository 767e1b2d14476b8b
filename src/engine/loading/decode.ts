import { isAscii, isUtf8 } from "node:buffer";
import { getBOMEncoding, normalizeEncoding, TextDecoder } from "@exodus/bytes/encoding-lite.js";
import { errors } from "../../tree/index.js";

const REMEDY = "Save the file as UTF-8, or name its code page in the 'encoding' setting, such as \"windows-1252\".";

// The library's tables for these would add 90 kB to every bundle, and the runtime has them.
const MULTI_BYTE = new Set(["big5", "euc-jp", "euc-kr", "gb18030", "gbk", "iso-2022-jp", "shift_jis"]);

/** A decoder that throws on invalid bytes. */
export function decoderFor(label: string, ignoreBOM = false): { encoding: string; decode(bytes: Uint8Array): string } {
  const Decoder = MULTI_BYTE.has(normalizeEncoding(label) ?? "") ? globalThis.TextDecoder : TextDecoder;
  return new Decoder(label, { fatal: true, ignoreBOM });
}

export function isEncoding(label: string): boolean {
  return (normalizeEncoding(label) ?? "replacement") !== "replacement";
}

/** The text of a file's bytes, without a byte-order mark. `codePage` is for a file that has none and is not UTF-8. */
export function decodeText(bytes: Uint8Array, path: string, codePage = "utf-8", remedy = REMEDY): string {
  // Legacy text with accents is next to never valid UTF-8, so a project can convert its files one by one.
  const isConverted = isUtf8(bytes) && !isAscii(bytes) && !bytes.includes(0);
  const decoder = decoderFor(getBOMEncoding(bytes) ?? (isConverted ? "utf-8" : codePage));
  try {
    return decoder.decode(bytes);
  } catch {
    throw errors.invalidFile(path, `This file is not valid ${decoder.encoding.toUpperCase()}. ${remedy}`);
  }
}

/** A source file's text, with every line ending a line feed. */
export function decodeFile(bytes: Uint8Array, path: string, codePage?: string): string {
  const text = decodeText(bytes, path, codePage);
  if (!text.includes("\0")) return text.replace(/\r\n?/g, "\n");
  throw errors.invalidFile(
    path,
    `This file holds a zero byte, as a binary file or UTF-16 with no byte-order mark does. ${REMEDY}`,
  );
}
