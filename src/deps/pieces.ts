// Where elements may get labels, an output keeps its HTML in pieces that say where their tags are.
import type { CallAssets } from "./assets.js";
import { LABELS, MENTIONS_LABELS } from "./labels.js";
import type { Walk } from "./open-elements.js";
import { type Attribute, HtmlScanner } from "./scanner.js";

/** A tag, cut where its labels go. */
export interface TagPiece {
  readonly kind: "start" | "end";
  /** In lower case. */
  readonly name: string;
  /** All before the labels, and all after them. */
  readonly html: string;
  readonly closing: string;
  readonly isSelfClosing: boolean;
  /** The labels that it has already. */
  readonly own: string;
}

export function tagPiece(kind: TagPiece["kind"], name: string, html: string, closing: string): TagPiece {
  return { kind, name, html, closing, isSelfClosing: closing === "/>", own: "" };
}

/** Starts a region, which ends at the matching `REGION_END`. */
export interface Region {
  readonly kind: "region";
  readonly html: "";
  /** The label of all its elements, if that is not the one of the region around it. */
  readonly scope: string | undefined;
  /** The labels of its outermost elements. */
  readonly roots: string | undefined;
  /** Counts those elements. */
  readonly call: CallAssets | undefined;
}

export const REGION_END = { kind: "regionEnd", html: "" } as const;

/** A string is HTML that nothing has looked into. */
export type Piece = string | LiteralHtml | TagPiece | Region | typeof REGION_END;

export type Content = string | readonly Piece[];

export function withoutLabels(content: Content): string {
  if (typeof content === "string") return content;
  return content
    .map((piece) => (typeof piece === "string" ? piece : piece.html + ("closing" in piece ? piece.closing : "")))
    .join("");
}

/** The state between two pieces. */
export interface Position {
  /** The scanner's. */
  readonly context: string;
  /** The end of an unfinished start tag that is not written yet, as labels may go before it. It also ends `context`. */
  readonly held: string;
  readonly isInQuotes: boolean;
}

export const IN_TEXT: Position = { context: "", held: "", isInQuotes: false };

export function positionOf(context: string, held: string): Position {
  return context === "" ? IN_TEXT : { context, held, isInQuotes: context.endsWith('="') };
}

const LABEL_LIST = /^[\w -]+$/;

/** The attribute with a start tag's labels, if it stands after `from`. */
function ownLabels(scanner: HtmlScanner, from: number): Attribute | undefined {
  if (!MENTIONS_LABELS.test(scanner.html.slice(scanner.start, scanner.end))) return undefined;
  return scanner
    .attributes()
    .find(({ name, start, value = "" }) => name === LABELS && start > from && LABEL_LIST.test(value));
}

/** HTML as it reads from one position: its tags, each with the text before it, and the rest. */
export class Scan {
  readonly tags: TagPiece[] = [];
  readonly rest: string;
  readonly end: Position;
  /** It holds what would be a tag in plain text. */
  readonly hasMarkup: boolean;
  /** The labeller keeps the HTML here that it comes to under one scope label, if none of its elements is a root. */
  scoped: { readonly scope: string | undefined; readonly html: string } | undefined = undefined;
  /** It also keeps its latest walk over the tags. */
  walk: Walk | undefined = undefined;

  constructor(
    readonly start: Position,
    html: string,
  ) {
    const text = start.context + html;
    const scanner = new HtmlScanner(text);
    const mayHaveLabels = MENTIONS_LABELS.test(html);
    let copied = start.context.length - start.held.length;
    while (scanner.next() && scanner.isFinished) {
      const { kind, name, end, isSelfClosing } = scanner;
      if (kind === "comment" || end <= start.context.length) continue;
      const own = mayHaveLabels && kind === "start" ? ownLabels(scanner, copied) : undefined;
      const cut = own ? own.start - 1 : Math.max(copied, scanner.endOfAttributes);
      // Without quotes, the labels would become the value in `<input value=>`.
      const before = text.slice(copied, cut) + (!own && scanner.lacksValue ? '""' : "");
      this.tags.push({
        kind,
        name,
        html: before,
        closing: text.slice(own?.end ?? cut, end),
        isSelfClosing,
        own: own?.value ?? "",
      });
      copied = end;
    }
    const written =
      scanner.kind === "start" && !scanner.isFinished ? Math.max(copied, scanner.endOfAttributes) : text.length;
    this.rest = text.slice(copied, written);
    this.end = positionOf(scanner.context(), text.slice(written));
    this.hasMarkup = /<[a-z]/i.test(html);
  }
}

/** After a tag's name or an `{% if %}` among its attributes, one text can follow several positions. */
const MOST_SCANS = 8;

/** A template's own text, which is scanned once and not in each render. */
export class LiteralHtml {
  readonly kind = "literal";
  readonly #scans: Scan[] = [];

  constructor(readonly html: string) {}

  scanFrom(position: Position): Scan {
    const first = this.#scans[0];
    return first?.start === position ? first : this.#find(position);
  }

  #find(position: Position): Scan {
    for (const scan of this.#scans) {
      const { start } = scan;
      if (start === position || (start.context === position.context && start.held === position.held)) return scan;
    }
    const scan = new Scan(position, this.html);
    if (this.#scans.length < MOST_SCANS) this.#scans.push(scan);
    return scan;
  }
}
