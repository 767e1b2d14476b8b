// How an HTML parser nests elements whose tags are left out. The server and a stream's scripts share these rules.

export const words = (text: string): ReadonlySet<string> => new Set(text.split(" "));

/** What was written after a spot, if a DOM cannot show it: the end tag of its paragraph, or rows with no `<tbody>`. */
export type Follower = "/p" | "rows" | "";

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

const TABLE_PARTS = words("table thead tbody tfoot tr");
const TABLE_CONTENT = words("caption colgroup col thead tbody tfoot tr td th script style template");

/** Whether a start tag ends an open element by itself, as `<li>` ends an `<li>`. */
export function endsElement(tag: string, open: string): boolean {
  return ENDED_BY.get(open)?.has(tag) === true;
}

/** Whether an element holds rows or cells, and no text. */
export function isTablePart(name: string): boolean {
  return TABLE_PARTS.has(name);
}

/** A parser moves any other element out of such a part, to before the table. */
export function fitsInTable(name: string): boolean {
  return TABLE_CONTENT.has(name);
}

/** The element that a parser opens by itself for a start tag, as a `<tbody>` for a `<tr>` in a `<table>`. */
export function impliedParent(tag: string, open: string): string | undefined {
  const isCell = tag === "td" || tag === "th";
  if (open === "table") return isCell || tag === "tr" ? "tbody" : tag === "col" ? "colgroup" : undefined;
  return isCell && open !== "tr" && isTablePart(open) ? "tr" : undefined;
}
