const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

const VOID_ELEMENTS = words("area base br col embed hr img input link meta source track wbr");
const CELL_ENDERS = "td th tr tbody tfoot";

/** Elements whose end tag may be left out, with the start tags that end them. */
const ENDED_BY = new Map(
  Object.entries({
    p: `address article aside blockquote dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre search section table ul ${CELL_ENDERS}`,
    li: "li",
    dt: "dt dd",
    dd: "dt dd",
    rt: "rt rp",
    rp: "rt rp",
    option: "option optgroup hr",
    optgroup: "optgroup hr",
    caption: "colgroup thead tbody tfoot tr",
    colgroup: "colgroup thead tbody tfoot tr",
    thead: "tbody tfoot",
    tbody: "tbody tfoot",
    tr: "tr tbody tfoot",
    td: CELL_ENDERS,
    th: CELL_ENDERS,
    head: "body",
  }).map(([name, enders]) => [name, words(enders)]),
);

/** What kind of content the parser expects at a point. */
export type Place = "flow" | "table" | "svg";

const TABLE_PARTS = words("table thead tbody tfoot tr");
/** In these, a style would do nothing, or its tags would be dropped. */
const CLOSED_TO_STYLES = words("template select math colgroup");

/** Browsers nest no deeper, so a stray end tag need not search further. */
const DEEPEST = 512;

/** The elements that are open at a point of some HTML. */
export class OpenElements {
  readonly #names: string[] = [];

  get depth(): number {
    return this.#names.length;
  }

  /** `undefined` where nothing can be inserted. */
  get place(): Place | undefined {
    const names = this.#names;
    if (names.some((name) => CLOSED_TO_STYLES.has(name))) return undefined;
    if (names.lastIndexOf("svg") > names.lastIndexOf("foreignobject")) return "svg";
    return TABLE_PARTS.has(names.at(-1) ?? "") ? "table" : "flow";
  }

  has(name: string): boolean {
    return this.#names.includes(name);
  }

  copy(): OpenElements {
    const copy = new OpenElements();
    for (const name of this.#names) copy.#names.push(name);
    return copy;
  }

  /** Ends the elements that a start tag ends by itself, as `<li>` ends an `<li>`. */
  makeRoomFor(name: string): void {
    const names = this.#names;
    while (names.length > 0 && ENDED_BY.get(names[names.length - 1] as string)?.has(name)) names.pop();
  }

  open(name: string): void {
    if (!VOID_ELEMENTS.has(name)) this.#names.push(name);
  }

  close(name: string): void {
    const names = this.#names;
    if (names[names.length - 1] === name) names.pop();
    else if (names.includes(name, -DEEPEST)) names.length = names.lastIndexOf(name);
  }
}
