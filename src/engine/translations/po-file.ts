/** One message. Its texts are bytes, one to a character, since the charset is known only from the header. */
export interface RawEntry {
  /** `undefined` without a `msgctxt`. An empty one is a context like any other. */
  context: string | undefined;
  id: string;
  isPlural: boolean;
  forms: string[];
}

/** A message of a `.po` file, with what an update of the file needs. */
export interface PoEntry extends RawEntry {
  plural: string | undefined;
  readonly isFuzzy: boolean;
  /** Where each keyword with its strings starts and ends. */
  readonly fields: { readonly start: number; end: number }[];
}

const TOKEN =
  /\s+|#[^\n]*|(msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\s*(\d+)\s*\])?|domain)(?![\w[])|"((?:[^"\\\n]|\\[\s\S])*)"/y;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|([\s\S]))/g;
const NAMED: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\n": "",
};
const FUZZY = /^#,(?:.*[\s,])?fuzzy(?:[\s,]|$)/;
const MOST_FORMS = 100;

/** As in C, a number gives one byte, and a zero ends the string. */
function unescaped(literal: string): string {
  const text = literal.replace(ESCAPE, (_, octal?: string, hex?: string, letter = "") => {
    if (octal === undefined && hex === undefined) return NAMED[letter] ?? letter;
    return String.fromCharCode(
      octal === undefined ? Number.parseInt((hex as string).slice(-2), 16) : Number.parseInt(octal, 8) % 256,
    );
  });
  return text.split("\0", 1)[0] as string;
}

/** The entries of a `.po` file whose lines end in line feeds. Obsolete ones are comments. */
export function parsePo(source: string): PoEntry[] {
  const entries: PoEntry[] = [];
  let entry: (PoEntry & { hasId: boolean }) | undefined;
  let field = { start: 0, end: 0 };
  let isFuzzy = false;
  let append: ((text: string) => void) | undefined;
  let index = 0;

  const fail = (problem: string): never => {
    throw new Error(`There is ${problem} at line ${source.slice(0, index).split("\n").length}`);
  };
  const finish = (): void => {
    if (entry === undefined) return;
    if (entry.forms.length === 0) fail("a message without a msgstr that ends");
    entries.push(entry);
    entry = undefined;
  };
  const readKeyword = (keyword: string, form: number): typeof append => {
    field = { start: index, end: TOKEN.lastIndex };
    if (keyword === "domain") return () => {};
    if (keyword === "msgctxt" || (keyword === "msgid" && entry?.hasId !== false)) {
      finish();
      entry = {
        context: undefined,
        id: "",
        isPlural: false,
        plural: undefined,
        forms: [],
        fields: [],
        hasId: false,
        isFuzzy,
      };
      isFuzzy = false;
    }
    const own = entry;
    if (own === undefined || (!own.hasId && keyword !== "msgid" && keyword !== "msgctxt"))
      return fail(`a ${keyword} without a msgid`);
    own.fields.push(field);
    if (keyword === "msgctxt") return (text) => Object.assign(own, { context: (own.context ?? "") + text });
    own.hasId = true;
    own.isPlural ||= keyword === "msgid_plural";
    if (keyword === "msgid_plural") return (text) => Object.assign(own, { plural: (own.plural ?? "") + text });
    if (keyword === "msgid") return (text) => Object.assign(own, { id: own.id + text });
    if (form > MOST_FORMS) fail("a plural form with too high a number");
    return (text) => Object.assign(own.forms, { [form]: (own.forms[form] ?? "") + text });
  };

  for (; index < source.length; index = TOKEN.lastIndex) {
    TOKEN.lastIndex = index;
    const [token, keyword, form, literal] =
      TOKEN.exec(source) ?? fail("a string that is not closed, or an unknown word,");
    if (keyword !== undefined) append = readKeyword(keyword, Number(form ?? 0));
    else if (literal !== undefined) {
      (append ?? fail("a string without a keyword"))(unescaped(literal));
      field.end = TOKEN.lastIndex;
    }
    // The flags above an obsolete entry are its own.
    else if (token.startsWith("#")) isFuzzy = !token.startsWith("#~") && (isFuzzy || FUZZY.test(token));
  }
  finish();
  return entries;
}
