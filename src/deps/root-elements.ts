import type { LabelledElements } from "./labelled-elements.js";
import { withLabels } from "./labels.js";
import { TagScanner } from "./markup.js";
import { OpenElements } from "./open-elements.js";

/** A part of some HTML whose outermost elements get labels. */
export interface Span {
  readonly labels: string;
  readonly start: number;
  end: number;
  roots: number;
}

interface OpenSpan<Labelled = Span> {
  readonly span: Labelled;
  /** How many elements are open around its outermost ones. */
  depth: number;
}

/** The labels of the spans for which an element at `depth` is outermost. */
export function claim(open: readonly OpenSpan<Pick<Span, "labels" | "roots">>[], depth: number): string {
  let labels = "";
  for (let index = open.length - 1; index >= 0; index--) {
    const each = open[index] as (typeof open)[number];
    if (each.depth < depth) break;
    each.depth = depth;
    each.span.roots++;
    labels = labels === "" ? each.span.labels : `${each.span.labels} ${labels}`;
  }
  return labels;
}

/** Labels the outermost elements of all spans in one pass. The spans are nested properly, and sorted by start. */
export class RootLabeller {
  readonly #html: string;
  readonly #spans: readonly Span[];
  readonly #known: LabelledElements;
  /** The outermost elements, with offsets in the labelled HTML. */
  readonly #roots: { readonly startTag: string; readonly start: number; end?: number }[] = [];
  #nextSpan = 0;
  #labelled = "";
  #copied = 0;

  constructor(html: string, spans: readonly Span[], known: LabelledElements) {
    this.#html = html;
    this.#spans = spans;
    this.#known = known;
  }

  /** `mayRecur` says that the result may come back as part of an outer span. */
  label(mayRecur: boolean): string {
    while (this.#nextSpan < this.#spans.length) this.#labelWithin(this.#spans[this.#nextSpan++] as Span);
    const html = this.#labelled + this.#html.slice(this.#copied);
    for (const { startTag, start, end } of mayRecur ? this.#roots : []) {
      if (end !== undefined) this.#known.add(startTag, html.slice(start, end));
    }
    return html;
  }

  get #nextStart(): number {
    return this.#spans[this.#nextSpan]?.start ?? Number.POSITIVE_INFINITY;
  }

  #labelWithin(outermost: Span): void {
    const html = this.#html.slice(0, outermost.end);
    const tags = new TagScanner(html, outermost.start);
    const elements = new OpenElements();
    const open: OpenSpan[] = [{ span: outermost, depth: 0 }];
    const closeSpansAt = (offset: number): void => {
      while ((open.at(-1) as OpenSpan).span.end <= offset) open.pop();
    };
    while (tags.next()) {
      while (this.#nextStart <= tags.start) {
        closeSpansAt(this.#nextStart);
        open.push({ span: this.#spans[this.#nextSpan++] as Span, depth: elements.depth });
      }
      closeSpansAt(tags.start);
      if (tags.isEndTag) {
        if (elements.close(tags.name) && elements.depth === 0) this.#endRoot(tags.start);
        continue;
      }
      elements.makeRoomFor(tags.name);
      const labels = html[tags.end - 1] === ">" ? claim(open, elements.depth) : "";
      if (labels !== "") this.#addLabels(tags, labels, elements.depth === 0);
      if (!tags.isSelfClosing) elements.open(tags.name);
      const end = this.#known.endOfContent(html, tags.start, tags.end);
      if (end > tags.position && end < this.#nextStart) tags.position = end;
    }
    while (this.#nextStart < outermost.end) this.#nextSpan++;
  }

  #addLabels({ start, end, isSelfClosing }: TagScanner, labels: string, isRoot: boolean): void {
    const startTag = withLabels(this.#html.slice(start, end), labels, isSelfClosing);
    this.#labelled += this.#html.slice(this.#copied, start) + startTag;
    this.#copied = end;
    if (isRoot) this.#roots.push({ startTag, start: this.#labelled.length });
  }

  #endRoot(offset: number): void {
    const root = this.#roots.at(-1);
    if (root !== undefined) root.end = this.#labelled.length + offset - this.#copied;
  }
}
