import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { errors, TemplateError } from "../../tree/index.js";
import { readBytes } from "../host/index.js";
import { decoderFor, decodeText, isEncoding } from "../loading/index.js";
import { parseMo } from "./mo-file.js";
import { type PoEntry, parsePo, type RawEntry } from "./po-file.js";

export interface CatalogueFile {
  readonly pluralForms: string | undefined;
  /** Decoded, and without the header. */
  readonly entries: readonly RawEntry[];
}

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

function encodingOf(charset: string): string {
  const label = CODE_PAGES[charset.toLowerCase()] ?? charset;
  if (isEncoding(label)) return label;
  throw new Error(`Its Content-Type names the unknown charset ${charset}`);
}

function decoderOf(charset: string): (text: string) => string {
  const decoder = decoderFor(encodingOf(charset), true);
  return (text) => {
    try {
      return /[\x80-\xff]/.test(text) ? decoder.decode(Buffer.from(text, "latin1")) : text;
    } catch {
      throw new Error(`Its text is not ${charset}, so its Content-Type must name another charset`);
    }
  };
}

function headerOf(entries: readonly RawEntry[]): string {
  return entries.find(({ id, context }) => id === "" && context === undefined)?.forms[0] ?? "";
}

/** A `.po` file as bytes, one to a character. gettext reads it so: an escape stands for a byte, and a comment may hold any. */
export interface PoFile {
  /** Its lines end in line feeds. */
  readonly source: string;
  readonly entries: readonly PoEntry[];
  readonly charset: string;
  /** `source` is in UTF-8, whatever the file was in. */
  readonly isRecoded: boolean;
  decode(text: string): string;
}

function toPoFile(bytes: Buffer, file: string): PoFile {
  const given = getBOMEncoding(bytes) ?? charsetIn(bytes.toString("latin1"));
  const isRecoded = getBOMEncoding(bytes) !== null || TWO_BYTE.test(given);
  const remedy = "Its Content-Type must name the charset that it is in.";
  const recoded = isRecoded ? Buffer.from(decodeText(bytes, file, encodingOf(given), remedy)) : bytes;
  const source = recoded.toString("latin1").replace(/\r\n?/g, "\n");
  const entries = parsePo(source);
  const charset = isRecoded ? "UTF-8" : charsetIn(headerOf(entries));
  return { source, entries, charset, isRecoded, decode: decoderOf(charset) };
}

function explaining<T>(file: string, remedy: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof TemplateError) throw error;
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
    throw errors.invalidFile(file, `Cannot read these translations. ${cause}. ${remedy}`);
  }
}

const CHECK_IT = "'msgfmt --check' lists its faults.";

/** Gives `use` the parsed bytes of a `.po` file. A fault that it finds there is reported as the file's. */
export function readPoFile<T>(bytes: Buffer, file: string, use: (parsed: PoFile) => T): T {
  return explaining(file, CHECK_IT, () => use(toPoFile(bytes, file)));
}

function decoded(raw: readonly (RawEntry & { isFuzzy?: boolean })[], decode: PoFile["decode"]): CatalogueFile {
  const entries = raw
    .filter(({ id, forms, isFuzzy }) => id !== "" && forms[0] && !isFuzzy)
    .map(({ context, id, isPlural, forms }) => ({
      context: context && decode(context),
      id: decode(id),
      isPlural,
      forms: forms.map(decode),
    }));
  return { pluralForms: /^Plural-Forms:\s*(.*)/im.exec(headerOf(raw))?.[1]?.trim(), entries };
}

/** Reads what `msgfmt` would compile of a `.po` file, or a `.mo` file. */
export function readCatalogueFile(file: string): CatalogueFile {
  const isCompiled = file.endsWith(".mo");
  return explaining(file, isCompiled ? "Compile it again, or put its .po file beside it." : CHECK_IT, () => {
    const bytes = readBytes(file);
    if (!isCompiled) return readPoFile(bytes, file, ({ entries, decode }) => decoded(entries, decode));
    const entries = parseMo(bytes);
    return decoded(entries, decoderOf(charsetIn(headerOf(entries))));
  });
}
