import { TagScanner } from "./markup.js";
import { OpenElements } from "./open-elements.js";

/** The attribute that lists the labels of an element, separated by spaces. */
export const LABELS = "data-djsx";

/** A part of some HTML whose outermost elements get labels. */
export interface Span {
  readonly labels: string;
  readonly start: number;
  end: number;
  hasElements: boolean;
}

interface OpenSpan {
  readonly span: Span;
  /** How many elements are open around its outermost ones. */
  depth: number;
}

const ATTRIBUTE_START = ` ${LABELS}="`;
// The letter tells the attribute from another one's value that ends in its name.
const KNOWN_ATTRIBUTE = new RegExp(`${ATTRIBUTE_START}\\w`);

function withLabels(tag: string, labels: string, isSelfClosing: boolean): string {
  const known = tag.search(KNOWN_ATTRIBUTE);
  if (known !== -1) {
    const at = known + ATTRIBUTE_START.length;
    return `${tag.slice(0, at)}${labels} ${tag.slice(at)}`;
  }
  const opening = tag.slice(0, isSelfClosing ? -2 : -1).trimEnd();
  return `${opening}${ATTRIBUTE_START}${labels}"${tag.slice(opening.length)}`;
}

/** The labels of the spans for which an element at `depth` is outermost. */
function claim(open: readonly OpenSpan[], depth: number): string {
  let labels = "";
  for (let index = open.length - 1; index >= 0; index--) {
    const each = open[index] as OpenSpan;
    if (each.depth < depth) break;
    each.depth = depth;
    each.span.hasElements = true;
    labels = labels === "" ? each.span.labels : `${each.span.labels} ${labels}`;
  }
  return labels;
}

/** Labels the outermost elements of all spans in one pass. The spans are nested properly, and sorted by start. */
export function labelRootElements(html: string, spans: readonly Span[]): string {
  let labelled = "";
  let copied = 0;
  for (let next = 0; next < spans.length; ) {
    const outermost = spans[next] as Span;
    const open: OpenSpan[] = [{ span: outermost, depth: 0 }];
    const elements = new OpenElements();
    const closeSpansAt = (offset: number): void => {
      while ((open.at(-1) as OpenSpan).span.end <= offset) open.pop();
    };
    const tags = new TagScanner(html.slice(0, outermost.end), outermost.start);
    next++;
    while (tags.next()) {
      for (let span = spans[next]; span !== undefined && span.start <= tags.start; span = spans[++next]) {
        closeSpansAt(span.start);
        open.push({ span, depth: elements.depth });
      }
      closeSpansAt(tags.start);
      if (tags.isEndTag) {
        elements.close(tags.name);
        continue;
      }
      elements.makeRoomFor(tags.name);
      const labels = html[tags.end - 1] === ">" ? claim(open, elements.depth) : "";
      const { isSelfClosing } = tags;
      if (!isSelfClosing) elements.open(tags.name);
      if (labels === "") continue;
      labelled += html.slice(copied, tags.start) + withLabels(html.slice(tags.start, tags.end), labels, isSelfClosing);
      copied = tags.end;
    }
    while (next < spans.length && (spans[next] as Span).start < outermost.end) next++;
  }
  return labelled + html.slice(copied);
}
