// How Preact spells tags, attributes and styles. It is asked once for each tag and attribute.
import { h, type VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { isOpaque, type TagPiece, tagPiece } from "../../deps/index.js";
import { errors } from "../errors/index.js";
import { escapeAsPreact } from "../output/index.js";
import { RecentMap } from "../recent.js";

/** The beginning of a start tag, as in `<p`, and the whole tag if no more attributes follow. */
export interface Start {
  readonly open: string;
  readonly closed: string;
}

export interface TagSpelling {
  readonly start: Start;
  /** The start for each `class` that comes first, as in `<p class="note"`. Most elements have one of a few. */
  readonly withClass: Spellings<Start>;
  readonly end: string;
  /** For the labeller. The likes of `<script>` have none, and are left to its scanner. */
  readonly endPiece: TagPiece | undefined;
  readonly isVoid: boolean;
  /** Whether it changes how its content is written. */
  readonly isSpecial: boolean;
}

export interface AttributeSpelling {
  /** As in ` id`. Empty for a prop that is left out. */
  readonly bare: string;
  /** As in ` id="`. */
  readonly start: string;
  /** Whether `true` and `false` are written as text, as for `aria-hidden`. */
  readonly spellsBooleans: boolean;
  /** Whether its element, or the props beside it, decide how it is written. */
  readonly isSpecial: boolean;
}

export interface StyleSpelling {
  /** As in `z-index:`. */
  readonly start: string;
  readonly unit: string;
}

// Names may come from data, such as `data-row-17`.
const MOST_NAMES = 2000;
const MOST_TAGS = 256;
const MOST_CLASSES_OF_ALL_TAGS = 10_000;
const LONGEST_NAME = 200;

// A power of two.
const PLACES = 128;

interface Spelled<T> {
  readonly name: string;
  readonly spelling: T;
}

class Spellings<T> {
  readonly #known: RecentMap<string, Spelled<T>>;
  /** The latest name at each place. Looking here is quicker than in a map, which needs a hash. */
  readonly #latest = new Array<Spelled<T> | undefined>(PLACES).fill(undefined);
  readonly #ask: (name: string) => Spelled<T>;

  constructor(ask: (name: string) => T, most = MOST_NAMES) {
    this.#known = new RecentMap(most);
    this.#ask = (name) => ({ name, spelling: ask(name) });
  }

  of(name: string): T {
    const { length } = name;
    const place = length === 0 ? 0 : (length * 7 + name.charCodeAt(0) * 5 + name.charCodeAt(length - 1)) & (PLACES - 1);
    const latest = this.#latest[place];
    return latest !== undefined && latest.name === name ? latest.spelling : this.#find(name, place);
  }

  clear(): void {
    this.#known.clear();
    this.#latest.fill(undefined);
  }

  #find(name: string, place: number): T {
    if (name.length > LONGEST_NAME) return this.#ask(name).spelling;
    const spelled = this.#known.ensure(name, this.#ask);
    this.#latest[place] = spelled;
    return spelled.spelling;
  }
}

/** The props are set afterwards, since preact/compat rewrites those of a new node. */
function element(type: string, props: object): VNode {
  return Object.assign(h("a", null), { type, props });
}

const SPECIAL_TAGS = new Set(["svg", "foreignObject", "select", "script", "style", "textarea", "pre"]);

const SPECIAL_PROPS = new Set(["className", "htmlFor", "defaultValue"]);

/** `join` makes one flat string, where `+` would leave pieces for each page to gather. */
function startOf(...pieces: string[]): Start {
  return { open: pieces.join(""), closed: [...pieces, ">"].join("") };
}

let classCount = 0;

function askClass(type: string, name: string): Start {
  if (++classCount % MOST_CLASSES_OF_ALL_TAGS === 0) tags.clear();
  return startOf("<", type, ' class="', escapeAsPreact(name), '"');
}

function askTag(type: string): TagSpelling {
  let html: string;
  try {
    html = renderToString(element(type, {}));
  } catch {
    throw errors.invalidValue(`${JSON.stringify(type)} is not a valid HTML tag name. Use letters, digits and '-'.`);
  }
  const isVoid = html.endsWith("/>");
  const withClass = new Spellings((name) => askClass(type, name));
  const [name, end] = [type.toLowerCase(), ["</", type, ">"].join("")];
  const endPiece = isOpaque(name) ? undefined : tagPiece("end", name, end, "");
  return { start: startOf("<", type), withClass, end, endPiece, isVoid, isSpecial: SPECIAL_TAGS.has(type) };
}

function askAttribute(name: string, parent: string): AttributeSpelling {
  const attributesFor = (value: boolean): string =>
    renderToString(element(parent, { children: element("a", { [name]: value }) })).slice(
      `<${parent}><a`.length,
      -`></a></${parent}>`.length,
    );
  const spellsBooleans = attributesFor(false) !== "";
  const bare = spellsBooleans ? attributesFor(true).slice(0, -'="true"'.length) : attributesFor(true);
  return { bare, start: [bare, '="'].join(""), spellsBooleans, isSpecial: bare === "" || SPECIAL_PROPS.has(name) };
}

const UNITLESS = new Set(
  `animation-iteration-count border-image-outset border-image-slice border-image-width box-flex box-flex-group
  box-ordinal-group column-count fill-opacity flex flex-grow flex-negative flex-order flex-positive flex-shrink
  flood-opacity font-weight grid-column grid-row line-clamp line-height opacity order orphans stop-opacity
  stroke-dasharray stroke-dashoffset stroke-miterlimit stroke-opacity stroke-width tab-size widows z-index
  zoom aspect-ratio columns font-size-adjust grid-area grid-column-end grid-column-start grid-row-end grid-row-start
  scale -webkit-line-clamp`.split(/\s+/),
);

/** Preact is not asked about these, as it would keep each name for ever. */
function spellStyle(name: string): StyleSpelling {
  const property = name.startsWith("-") ? name : name.replace(/[A-Z]/g, "-$&").toLowerCase();
  return {
    start: `${escapeAsPreact(property)}:`,
    unit: property.startsWith("--") || UNITLESS.has(property) ? "" : "px",
  };
}

export const tags: Spellings<TagSpelling> = new Spellings(askTag, MOST_TAGS);
export const htmlAttributes = new Spellings((name) => askAttribute(name, "p"));
export const svgAttributes = new Spellings((name) => askAttribute(name, "svg"));
const styles = new Spellings(spellStyle);

export function styleSpellingOf(name: string): StyleSpelling {
  return styles.of(name);
}
