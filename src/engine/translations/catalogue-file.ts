import { readFileSync } from "node:fs";
import { type GetTextTranslations, mo, po } from "gettext-parser";
import { errors } from "../../tree/index.js";

const BYTE_ORDER_MARKS = [
  { mark: Buffer.from([0xef, 0xbb, 0xbf]), encoding: "utf-8" },
  { mark: Buffer.from([0xff, 0xfe]), encoding: "utf-16le" },
  { mark: Buffer.from([0xfe, 0xff]), encoding: "utf-16be" },
];
const REPLACEMENT_CHARACTER = "\ufffd";

/** gettext-parser replaces the bytes that it cannot decode without a word. */
function isMisread({ translations }: GetTextTranslations, bytes: Buffer): boolean {
  const entries = Object.values(translations).flatMap((byMessage) => Object.values(byMessage));
  const isDamaged = entries.some(
    ({ msgid, msgstr }) => msgid !== "" && `${msgid}${msgstr}`.includes(REPLACEMENT_CHARACTER),
  );
  return isDamaged && !bytes.includes(REPLACEMENT_CHARACTER);
}

function parsePo(bytes: Buffer): GetTextTranslations {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.equals(bytes.subarray(0, mark.length)));
  const input = marked === undefined ? bytes : new TextDecoder(marked.encoding, { fatal: true }).decode(bytes);
  try {
    return po.parse(input, { defaultCharset: "utf-8", validation: true });
  } catch (error) {
    if (error instanceof Error && "lineNumber" in error) throw error;
    // Beyond syntax, validation refuses files that Django takes, such as those with a plural form too few.
    return po.parse(input, { defaultCharset: "utf-8" });
  }
}

function parseMo(bytes: Buffer): GetTextTranslations {
  const table: GetTextTranslations | false = mo.parse(bytes, "utf-8");
  if (!table) throw new Error("It is not a compiled gettext catalogue");
  // Every string ends in a zero byte, and gettext-parser takes a string that is cut short.
  if (bytes.at(-1) !== 0) throw new Error("It ends in the middle of a message");
  return table;
}

/** Reads a `.po` or `.mo` file. */
export function readCatalogueFile(file: string): GetTextTranslations {
  const isCompiled = file.endsWith(".mo");
  try {
    const bytes = readFileSync(file);
    const table = isCompiled ? parseMo(bytes) : parsePo(bytes);
    if (isMisread(table, bytes))
      throw new Error(`Its text is not ${table.charset}, so its Content-Type must name another charset`);
    return table;
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
    const remedy = isCompiled
      ? "Compile it again, or put its .po file beside it."
      : "'msgfmt --check' lists its faults.";
    throw errors.invalidFile(file, `Cannot read these translations. ${cause}. ${remedy}`);
  }
}
