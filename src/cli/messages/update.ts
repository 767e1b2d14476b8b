// An entry keeps the very bytes of its texts, and only what is new goes through the library that writes.
// As in the reader, a string here holds a file's bytes, one to a character.
import { po } from "gettext-parser";
import { type PoEntry, type PoFile, parsePo, readPoFile } from "../../engine/index.js";
import { errors } from "../../tree/index.js";
import { keyOf } from "./message.js";
import { pluralFormsOf } from "./plural-forms.js";
import type { ProjectMessage } from "./project.js";

/** What bringing a catalogue up to date comes to. */
export interface Update {
  /** `undefined` if the file stays as it is. */
  readonly bytes: Buffer | undefined;
  /** What changes, but for the places of messages. */
  readonly changes: readonly string[];
}

/** An entry as it is written. */
interface Block {
  readonly entry: PoEntry;
  readonly isObsolete: boolean;
  readonly comments: readonly string[];
  /** Each keyword with its strings, and without the marks of an obsolete entry. */
  readonly fields: readonly string[];
  /** All of it as the file has it, with the blank lines before it. */
  readonly text: string;
}

const OBSOLETE_MARK = /^#~(?!\|) ?/gm;
const PYTHON_FORMAT = /^[^%]*(?:%(?:%|\([^()]*\)[sd])[^%]*)+$/;

function blocksIn(source: string): Block[] {
  // With the marks blanked out, obsolete entries parse like any other, and at the same offsets.
  const revealed = source.replace(OBSOLETE_MARK, (mark) => " ".repeat(mark.length));
  let end = 0;
  return parsePo(revealed).map((entry) => {
    const start = entry.fields[0]?.start as number;
    const lead = source.slice(end, start);
    const text = source.slice(end, entry.fields.at(-1)?.end);
    end += text.length;
    return {
      entry,
      text,
      isObsolete: /#~ *$/.test(lead),
      comments: lead.split("\n").filter((line) => !/^(?:#~)?[ \t]*$/.test(line)),
      fields: entry.fields.map((field) => source.slice(field.start, field.end).replace(OBSOLETE_MARK, "")),
    };
  });
}

function rewritten(block: Block, changes: Partial<Block>): Block {
  const { comments, fields, isObsolete } = { ...block, ...changes };
  const body = fields.join("\n");
  const lead = comments.map((line) => line.replace(/^#~?\|/, isObsolete ? "#~|" : "#|"));
  const text = `\n\n${[...lead, isObsolete ? body.replace(/^/gm, "#~ ") : body].join("\n")}`;
  return { ...block, ...changes, text };
}

const ofKind = ({ comments }: Block, mark: string): string[] => comments.filter((line) => line.startsWith(mark));

/** A new entry for each message, in the catalogue's charset. */
function draft(messages: readonly ProjectMessage[], charset: string, forms: number): Block[] {
  const entries = messages.map(({ context, id, plural, comments, references }) => ({
    msgctxt: context,
    msgid: id,
    msgid_plural: plural,
    msgstr: new Array<string>(plural === undefined ? 1 : forms).fill(""),
    comments: {
      extracted: [...comments].join("\n"),
      reference: [...references].join("\n"),
      flag: PYTHON_FORMAT.test(id + (plural ?? "")) ? "python-format" : "",
    },
  }));
  // The library takes its order from the keys, and all else from the entries.
  const translations = { all: Object.fromEntries(entries.entries()) };
  const blocks = blocksIn(po.compile({ charset, headers: {}, translations }).toString("latin1")).slice(1);
  return blocks.map((each) => rewritten(each, { comments: ["#.", "#:", "#,"].flatMap((mark) => ofKind(each, mark)) }));
}

/** The notes from the source start with "Translators". Any before those were written by hand. */
function notesOf(old: Block, fresh: Block): string[] {
  const notes = ofKind(old, "#.");
  const first = notes.findIndex((line) => /^#\. *Translators/.test(line));
  return [...(first === -1 ? notes : notes.slice(0, first)), ...ofKind(fresh, "#.")];
}

/** An entry whose plural is new, with the translations that it had. */
function withPlural(old: Block, fresh: Block): string[] {
  const isTranslation = (field: string): boolean => field.startsWith("msgstr");
  const translations = old.fields.filter(isTranslation);
  const asForm = (_: string, index: number): string =>
    (translations[0] as string).replace(/^msgstr(?:\[0\])?/, `msgstr[${index}]`);
  const forms = old.entry.plural === undefined ? fresh.fields.filter(isTranslation).map(asForm) : translations;
  return [...fresh.fields.filter((field) => !isTranslation(field)), ...forms];
}

/** The old entry with the places and notes that it has now, and whether more than its places changed. */
function merge(old: Block, fresh: Block): [Block, isChanged: boolean] {
  // One that lost its plural keeps the forms, as a lookup takes the form for one.
  const hasNewPlural = fresh.entry.plural !== undefined && fresh.entry.plural !== old.entry.plural;
  const notes = notesOf(old, fresh);
  const isChanged = old.isObsolete || hasNewPlural || notes.join("\n") !== ofKind(old, "#.").join("\n");
  const placesOf = (block: Block): string => ofKind(block, "#:").join("").replaceAll("#:", "");
  if (!isChanged && placesOf(old) === placesOf(fresh)) return [old, false];
  const isDoubtful = hasNewPlural && !old.entry.isFuzzy && old.entry.forms.some(Boolean);
  const [flags, ...moreFlags] = ofKind(old, "#,");
  const comments = [
    ...old.comments.filter((line) => !/^#(?:[.:,]|~?\|)/.test(line)),
    ...notes,
    ...ofKind(fresh, "#:"),
    ...(isDoubtful ? [`#, fuzzy${flags?.slice(1) ?? ""}`, ...moreFlags] : ofKind(old, "#,")),
    ...old.comments.filter((line) => /^#~?\|/.test(line)),
  ];
  const fields = hasNewPlural ? withPlural(old, fresh) : old.fields;
  return [rewritten(old, { comments, fields, isObsolete: false }), isChanged];
}

function headerFor(locale: string): string {
  const headers = {
    "Project-Id-Version": "",
    "PO-Revision-Date": "",
    "Last-Translator": "",
    "Language-Team": "",
    Language: locale,
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
    "Plural-Forms": pluralFormsOf(locale),
  };
  return po.compile({ charset: "utf-8", headers, translations: {} }).toString("latin1").replace("=utf-8", "=UTF-8");
}

const isHeader = ({ entry, isObsolete }: Block): boolean =>
  entry.id === "" && entry.context === undefined && !isObsolete;

/** The blocks, and how many forms a plural has. The first plural of a catalogue brings the language's rule along. */
function withPluralForms(blocks: readonly Block[], needsRule: boolean, locale: string): [readonly Block[], number] {
  const header = blocks.find(isHeader);
  const formsIn = (text = ""): number => Number(/nplurals\s*=\s*(\d\d?)\b/.exec(text)?.[1] ?? 2);
  const text = header?.entry.forms[0] ?? "";
  const hasPlurals = blocks.some(({ entry }) => entry.plural !== undefined);
  if (header === undefined || !needsRule || hasPlurals || /^Plural-Forms:/im.test(text)) return [blocks, formsIn(text)];
  const rule = pluralFormsOf(locale);
  const amended = { ...header, text: `${header.text}\n"${/[^\n]$/.test(text) ? "\\n" : ""}Plural-Forms: ${rule}\\n"` };
  return [blocks.map((each) => (each === header ? amended : each)), formsIn(rule)];
}

function encode(source: string, { isRecoded }: PoFile, original: Buffer): Buffer {
  const text = isRecoded ? source.replace(/(?<=^"?Content-Type:.*charset=)(?!utf-8)[\w.:-]+/im, "UTF-8") : source;
  const mark = original.toString("utf8", 0, 3) === "\ufeff" ? "\xef\xbb\xbf" : "";
  return Buffer.from(
    mark + (/\r\0?\n/.test(original.toString("latin1")) ? text.replaceAll("\n", "\r\n") : text),
    "latin1",
  );
}

/**
 * Brings the bytes of a `.po` file up to date. Without any, it makes a new catalogue for `locale`.
 * An entry whose key is in `kept` stays, though it is none of the `messages`.
 */
export function updateCatalogue(
  path: string,
  existing: Buffer | undefined,
  locale: string,
  messages: readonly ProjectMessage[],
  kept: ReadonlySet<string> = new Set(),
): Update {
  const original = existing?.length ? existing : Buffer.from(headerFor(locale), "latin1");
  return readPoFile(original, path, (file) => {
    const { source, charset, decode } = file;
    const keyIn = ({ entry: { context, id } }: Block): string =>
      keyOf({ context: context && decode(context), id: decode(id) });
    const asRead = blocksIn(source);
    for (const { entry } of asRead) entry.forms.forEach(decode);
    const needsRule = messages.some(({ plural }) => plural !== undefined);
    const [blocks, forms] = withPluralForms(asRead, needsRule, locale);
    const wanted = new Map(draft(messages, charset, forms).map((each) => [keyIn(each), each]));
    const unwritable = messages.find((each) => {
      const plural = wanted.get(keyOf(each))?.entry.plural;
      return !wanted.has(keyOf(each)) || (plural && decode(plural)) !== each.plural;
    });
    if (unwritable !== undefined)
      throw errors.invalidFile(
        path,
        `Its charset ${charset} cannot hold ${JSON.stringify(unwritable.id)}. Convert it with 'msgconv -t UTF-8'.`,
      );

    const changes = original === existing ? [] : ["The file is new."];
    const note = (what: string, { entry }: Block): number =>
      changes.push(`${what}: ${JSON.stringify(decode(entry.id))}`);
    const live = new Set(blocks.filter(({ isObsolete }) => !isObsolete).map(keyIn));
    const updated = blocks.map((old) => {
      const fresh = wanted.get(keyIn(old));
      if (isHeader(old) || (old.isObsolete && (fresh === undefined || live.has(keyIn(old))))) return old;
      if (fresh === undefined) {
        if (kept.has(keyIn(old))) return old;
        note("Gone", old);
        return rewritten(old, { isObsolete: true, comments: old.comments.filter((line) => !line.startsWith("#:")) });
      }
      live.add(keyIn(old));
      const [merged, isChanged] = merge(old, fresh);
      if (isChanged) note(old.isObsolete ? "Back" : "Changed", old);
      return merged;
    });
    const added = [...wanted].flatMap(([key, fresh]) => (live.has(key) ? [] : [fresh]));
    for (const each of added) note("New", each);
    if (changes.length === 0 && updated.every((each, index) => each === asRead[index]))
      return { bytes: undefined, changes };

    const ordered = [...updated, ...added].sort((a, b) => Number(a.isObsolete) - Number(b.isObsolete));
    const rest = source.slice(asRead.reduce((length, { text }) => length + text.length, 0));
    const text = ordered.map(({ text }) => (text.startsWith("\n") ? text : `\n\n${text}`)).join("");
    return {
      bytes: encode(text.replace(/^\n+/, "") + (asRead.length > 0 ? rest || "\n" : `\n${rest}`), file, original),
      changes,
    };
  });
}
