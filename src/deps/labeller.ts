import type { CallAssets } from "./assets.js";
import { ANCHOR_PREFIX, type KnownLabels, LABELS, NO_SCOPE, SCOPE_PREFIX } from "./labels.js";
import { OpenElements } from "./open-elements.js";
import {
  type Content,
  IN_TEXT,
  type Piece,
  type Position,
  positionOf,
  type Region,
  Scan,
  type TagPiece,
} from "./pieces.js";
import { HtmlScanner } from "./scanner.js";

interface OpenRegion {
  readonly region: Region;
  readonly outer: OpenRegion | undefined;
  /** Its own, or that of the regions around it. */
  readonly scope: string | undefined;
  /** Whether it or a region around it labels roots. */
  readonly hasRoots: boolean;
  /** How many elements are open around its outermost ones. */
  depth: number;
  readonly markupBefore: number;
}

const HAS_SCOPE = new RegExp(`(?:^| )(?:${NO_SCOPE}|${SCOPE_PREFIX}\\w+)(?: |$)`, "i");
const ONLY_NO_SCOPE = new RegExp(`(?:^| )${NO_SCOPE}(?= |$)`);
const MOST_SKIPPED = 1 << 18;

function copyOf(open: OpenRegion | undefined): OpenRegion | undefined {
  return open && { ...open, outer: copyOf(open.outer) };
}

function joinLabels(first: string, second: string): string {
  return first === "" || second === "" ? first + second : `${first} ${second}`;
}

/** Joins an output's pieces in page order, and gives each element the labels of its regions. */
export class Labeller {
  readonly #known: KnownLabels;
  /** The result is captured, and may be written into another region. */
  readonly #isPart: boolean;
  #innermost: OpenRegion | undefined = undefined;
  #elements = new OpenElements();
  #position: Position = IN_TEXT;
  /** HTML outside all regions, which follows the position. It is read only if a region comes after it. */
  #skipped = "";
  /** How many pieces had something like a tag, wherever they stood. */
  #markup = 0;

  constructor(known: KnownLabels, isPart: boolean) {
    this.#known = known;
    this.#isPart = isPart;
  }

  /** The instances that are open here. */
  get calls(): CallAssets[] {
    const calls: CallAssets[] = [];
    for (let open = this.#innermost; open !== undefined; open = open.outer)
      if (open.region.call) calls.push(open.region.call);
    return calls;
  }

  /** For HTML that will be put at this point later. */
  fork(): Labeller {
    const copy = new Labeller(this.#known, this.#isPart);
    copy.#innermost = copyOf(this.#innermost);
    copy.#elements = this.#elements.copy();
    return copy;
  }

  /** Such HTML may end a `<p>` that is a root, so what follows is labelled as if it did. The browser drops nested labels. */
  allowForLaterHtml(): void {
    const open = this.#innermost;
    if (open?.hasRoots && this.#elements.innermost === "p" && this.#elements.depth === open.depth + 1)
      this.#elements.close("p");
  }

  /** The HTML of the content that comes next. */
  label(content: Content): string {
    if (typeof content === "string") return this.#unknown(content);
    let html = "";
    for (let index = 0; index < content.length; index++) {
      const piece = content[index] as Piece;
      if (typeof piece === "string") {
        html += this.#unknown(piece);
        continue;
      }
      if (this.#skipped.length > 0) this.#catchUp();
      if (piece.kind === "literal") html += this.#scanned(piece.scanFrom(this.#position));
      else if (piece.kind === "region") this.#enter(piece);
      else if (piece.kind === "regionEnd") this.#leave();
      else if (this.#position !== IN_TEXT) html += this.#unknown(piece.html + piece.closing);
      else if (!this.#innermost?.hasRoots) html += this.#tag(piece, "");
      else html += this.#tag(piece, this.#rootLabels(piece, this.#elements.step(piece)));
    }
    return html;
  }

  /** What is left when no more will come. */
  end(): string {
    return this.#position.held;
  }

  #unknown(html: string): string {
    const position = this.#position;
    if (this.#innermost === undefined && position.held === "") return this.#skip(html);
    // Most values stand in text or in quotes, and change nothing there.
    const isInert = position === IN_TEXT || (position.isInQuotes && !html.includes('"'));
    return isInert && !html.includes("<") ? html : this.#scanNow(html);
  }

  #scanNow(html: string): string {
    const repaired = this.#known.mayBeIn(html) ? this.#known.repair(this.#position.context, html, true) : html;
    return this.#scanned(new Scan(this.#position, repaired));
  }

  #skip(html: string): string {
    const needsRepair = !this.#isPart && this.#known.mayBeIn(html);
    if (needsRepair || this.#skipped.length > MOST_SKIPPED) this.#catchUp();
    const repaired = needsRepair ? this.#known.repair(this.#position.context, html) : html;
    this.#skipped += repaired;
    return repaired;
  }

  #catchUp(): void {
    this.#position = positionOf(new HtmlScanner(this.#position.context + this.#skipped).context(), "");
    this.#skipped = "";
  }

  #scanned(scan: Scan): string {
    const open = this.#innermost;
    this.#position = scan.end;
    if (scan.hasMarkup) this.#markup++;
    const withRoots = open?.hasRoots && scan.tags.length > 0 ? this.#withRoots(scan) : undefined;
    if (withRoots !== undefined) return withRoots;
    const { scoped } = scan;
    return scoped !== undefined && scoped.scope === open?.scope ? scoped.html : this.#withScope(scan);
  }

  #withScope(scan: Scan): string {
    // `join` makes one flat string, where `+` would leave pieces for each page to gather.
    const html = [this.#withoutRoots(scan.tags), scan.rest].join("");
    scan.scoped = { scope: this.#innermost?.scope, html };
    return html;
  }

  /** Follows the scan's tags, and gives its HTML if any of them is a root. */
  #withRoots(scan: Scan): string | undefined {
    const { tags, rest } = scan;
    scan.walk = this.#elements.walk(tags, scan.walk);
    const { depths } = scan.walk;
    let html: string | undefined;
    for (let index = 0; index < tags.length; index++) {
      const tag = tags[index] as TagPiece;
      const roots = this.#rootLabels(tag, depths[index] as number);
      if (html === undefined && roots.length === 0) continue;
      html ??= index === 0 ? "" : this.#withoutRoots(tags.slice(0, index));
      html += this.#tag(tag, roots);
    }
    return html && html + rest;
  }

  #withoutRoots(tags: readonly TagPiece[]): string {
    return tags.map((tag) => this.#tag(tag, "")).join("");
  }

  /** An element that was captured inside another scope keeps that one. */
  #tag({ kind, html, closing, own }: TagPiece, roots: string): string {
    if (kind === "end") return html + closing;
    const scope = own !== "" && HAS_SCOPE.test(own) ? "" : (this.#innermost?.scope ?? "");
    const kept = own === "" || this.#isPart ? own : own.replace(ONLY_NO_SCOPE, "").trim();
    const labels = joinLabels(joinLabels(scope, roots), kept);
    return labels === "" ? html + closing : `${html} ${LABELS}="${labels}"${closing}`;
  }

  /** The labels of the regions in which this tag starts an outermost element. `depth` counts the elements around it. */
  #rootLabels({ kind, name, isSelfClosing }: TagPiece, depth: number): string {
    if (kind === "end") return "";
    let labels = "";
    let open = this.#innermost;
    for (; open?.hasRoots && open.depth >= depth; open = open.outer) {
      open.depth = depth;
      labels = joinLabels(open.region.roots ?? "", labels);
      if (open.region.call !== undefined) open.region.call.roots++;
    }
    // A portal's content leaves the elements from which it would inherit CSS variables.
    if (isSelfClosing && name.startsWith(ANCHOR_PREFIX))
      for (; open?.hasRoots; open = open.outer)
        labels = joinLabels(open.region.roots?.match(/\bv\w+/)?.[0] ?? "", labels);
    return labels;
  }

  #enter(region: Region): void {
    const outer = this.#innermost;
    if (!outer?.hasRoots && this.#elements.depth > 0) this.#elements = new OpenElements();
    this.#innermost = {
      region,
      outer,
      scope: region.scope === NO_SCOPE && !this.#isPart ? undefined : (region.scope ?? outer?.scope),
      hasRoots: region.roots !== undefined || outer?.hasRoots === true,
      depth: this.#elements.depth,
      markupBefore: this.#markup,
    };
  }

  #leave(): void {
    const { region, markupBefore, outer } = this.#innermost as OpenRegion;
    this.#innermost = outer;
    // An instance in a `<noscript>` has elements that got no label. It must not start as one that has none.
    if (region.call?.roots === 0 && this.#position !== IN_TEXT && this.#markup > markupBefore) region.call.roots = 1;
  }
}
