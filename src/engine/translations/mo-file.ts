import type { RawEntry } from "./po-file.js";

const MAGIC = 0x950412de;
const HEADER_LENGTH = 20;

/** The entries of a compiled catalogue, by the layout in the GNU gettext manual. */
export function parseMo(bytes: Buffer): RawEntry[] {
  const isLittleEndian = bytes.length >= HEADER_LENGTH && bytes.readUInt32LE(0) === MAGIC;
  if (!isLittleEndian && (bytes.length < HEADER_LENGTH || bytes.readUInt32BE(0) !== MAGIC))
    throw new Error("It is not a compiled gettext catalogue");
  const within = (end: number): void => {
    if (end > bytes.length) throw new Error("It ends in the middle of a message");
  };
  const numberAt = (offset: number): number => {
    within(offset + 4);
    return isLittleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
  };
  const textsAt = (table: number, index: number): string[] => {
    const [length, start] = [numberAt(table + 8 * index), numberAt(table + 8 * index + 4)];
    within(start + length + 1);
    return bytes.toString("latin1", start, start + length).split("\0");
  };
  const [count, originals, translations] = [numberAt(8), numberAt(12), numberAt(16)];
  within(originals + 8 * count);
  return Array.from({ length: count }, (_, index) => {
    const [key = "", plural] = textsAt(originals, index);
    const mark = key.indexOf("\x04");
    const context = mark === -1 ? undefined : key.slice(0, mark);
    return { context, id: key.slice(mark + 1), isPlural: plural !== undefined, forms: textsAt(translations, index) };
  });
}
