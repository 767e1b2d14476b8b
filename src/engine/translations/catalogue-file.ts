import { errors } from "../../tree/index.js";
import { readBytes } from "../host/index.js";
import { parseMo } from "./mo-file.js";
import { parsePo, type RawEntry } from "./po-file.js";

export interface CatalogueFile {
  readonly pluralForms: string | undefined;
  /** Decoded, and without the header. */
  readonly entries: readonly RawEntry[];
}

const BYTE_ORDER_MARKS = [
  { mark: "\xef\xbb\xbf", encoding: "utf-8" },
  { mark: "\xff\xfe", encoding: "utf-16le" },
  { mark: "\xfe\xff", encoding: "utf-16be" },
];
/** In these, the second byte of a character can be a backslash, so they are not parsed as bytes. */
const TWO_BYTE = /^(?:shift.?jis|sjis|big5.*|gbk|gb18030|cp9(?:32|36|49|50))$/i;
const CODE_PAGES: Readonly<Record<string, string>> = {
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  cp874: "windows-874",
};

function charsetIn(header: string): string {
  const name = /^"?Content-Type:.*?charset=([\w.:-]+)/im.exec(header)?.[1] ?? "CHARSET";
  // That is the placeholder in a new catalogue.
  return name === "CHARSET" ? "UTF-8" : name;
}

function decoderFor(charset: string): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder(CODE_PAGES[charset.toLowerCase()] ?? charset, { fatal: true, ignoreBOM: true });
  return (bytes) => {
    try {
      // Without `stream`, some Node releases read windows-1252 as Latin-1.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      throw new Error(`Its text is not ${charset}, so its Content-Type must name another charset`);
    }
  };
}

/** With the charset, where that is no longer the one that the header names. */
function readPo(bytes: Buffer): [entries: RawEntry[], charset?: string] {
  const source = bytes.toString("latin1");
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => source.startsWith(mark));
  const encoding = marked?.encoding ?? (TWO_BYTE.test(charsetIn(source)) ? charsetIn(source) : undefined);
  if (encoding === undefined) return [parsePo(source.replaceAll("\r\n", "\n"))];
  const text = decoderFor(encoding)(bytes.subarray(marked?.mark.length ?? 0)).replaceAll("\r\n", "\n");
  return [parsePo(Buffer.from(text).toString("latin1")), "UTF-8"];
}

function decoded([raw, known]: [RawEntry[], string?]): CatalogueFile {
  const header = raw.find(({ id, context }) => id === "" && context === undefined)?.forms[0] ?? "";
  const decodeBytes = decoderFor(known ?? charsetIn(header));
  const decode = (text: string): string => (/[\x80-\xff]/.test(text) ? decodeBytes(Buffer.from(text, "latin1")) : text);
  const entries = raw
    .filter(({ id, forms }) => id !== "" && forms[0])
    .map(({ context, id, isPlural, forms }) => ({
      context: context && decode(context),
      id: decode(id),
      isPlural,
      forms: forms.map(decode),
    }));
  return { pluralForms: /^Plural-Forms:\s*(.*)/im.exec(header)?.[1]?.trim(), entries };
}

/** Reads a `.po` or `.mo` file. */
export function readCatalogueFile(file: string): CatalogueFile {
  const isCompiled = file.endsWith(".mo");
  try {
    const bytes = readBytes(file);
    return decoded(isCompiled ? [parseMo(bytes)] : readPo(bytes));
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
    const remedy = isCompiled
      ? "Compile it again, or put its .po file beside it."
      : "'msgfmt --check' lists its faults.";
    throw errors.invalidFile(file, `Cannot read these translations. ${cause}. ${remedy}`);
  }
}
