import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { errors, TemplateError } from "../../tree/index.js";
import { readBytes } from "../host/index.js";
import { decoderFor, decodeText, isEncoding } from "../loading/index.js";
import { parseMo } from "./mo-file.js";
import { parsePo, type RawEntry } from "./po-file.js";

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

/** As gettext does, it is parsed as bytes where it can be: an escape stands for one, and a comment may hold any. */
function readPo(bytes: Buffer, file: string): [entries: RawEntry[], charset?: string] {
  const source = bytes.toString("latin1");
  const charset = getBOMEncoding(bytes) ?? charsetIn(source);
  if (getBOMEncoding(bytes) === null && !TWO_BYTE.test(charset)) return [parsePo(source)];
  const text = decodeText(bytes, file, encodingOf(charset), "Its Content-Type must name the charset that it is in.");
  return [parsePo(Buffer.from(text).toString("latin1")), "UTF-8"];
}

function decoded([raw, known]: [RawEntry[], string?]): CatalogueFile {
  const header = raw.find(({ id, context }) => id === "" && context === undefined)?.forms[0] ?? "";
  const charset = known ?? charsetIn(header);
  const decoder = decoderFor(encodingOf(charset), true);
  const decode = (text: string): string => {
    try {
      return /[\x80-\xff]/.test(text) ? decoder.decode(Buffer.from(text, "latin1")) : text;
    } catch {
      throw new Error(`Its text is not ${charset}, so its Content-Type must name another charset`);
    }
  };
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
    return decoded(isCompiled ? [parseMo(bytes)] : readPo(bytes, file));
  } catch (error) {
    if (error instanceof TemplateError) throw error;
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
    const remedy = isCompiled
      ? "Compile it again, or put its .po file beside it."
      : "'msgfmt --check' lists its faults.";
    throw errors.invalidFile(file, `Cannot read these translations. ${cause}. ${remedy}`);
  }
}
