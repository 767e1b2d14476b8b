import type { CallAssets } from "./assets.js";
import { LabelledElements } from "./labelled-elements.js";
import { RootLabeller, type Span } from "./root-elements.js";

interface Marked {
  readonly labels: string;
  readonly call: CallAssets | undefined;
}

/**
 * One render's markers. An instance is written between two of them while its HTML is still in pieces,
 * and they turn into labels on its root elements as soon as the pieces become text.
 */
export class Markers {
  readonly opening: string = `<!--${crypto.randomUUID()}`;
  readonly #marked: Marked[] = [];
  readonly #known = new LabelledElements();
  #resolved = 0;

  /** A marker to write both before and after the instance. */
  create(labels: string, call: CallAssets | undefined): string {
    return `${this.opening}${this.#marked.push({ labels, call }) - 1}-->`;
  }

  marked(number: number): Marked {
    return this.#marked[number] as Marked;
  }

  resolve(html: string): string {
    const opening = this.opening;
    let at = html.indexOf(opening);
    if (at === -1) return html;
    const spans: (Span & Marked)[] = [];
    const unclosed = new Map<number, Span>();
    let clean = "";
    let copied = 0;
    for (; at !== -1; at = html.indexOf(opening, copied)) {
      clean += html.slice(copied, at);
      copied = html.indexOf(">", at) + 1;
      const number = Number(html.slice(at + opening.length, copied - 3));
      const span = unclosed.get(number);
      if (span === undefined) {
        const { labels, call } = this.marked(number);
        // It stays empty if an error kept the second marker from being written.
        const opened = { labels, call, start: clean.length, end: clean.length, roots: 0 };
        spans.push(opened);
        unclosed.set(number, opened);
      } else {
        span.end = clean.length;
        unclosed.delete(number);
      }
    }
    this.#resolved += spans.length;
    const labeller = new RootLabeller(clean + html.slice(copied), spans, this.#known);
    const labelled = labeller.label(this.#resolved < this.#marked.length);
    for (const { call, roots } of spans) if (call !== undefined) call.roots = roots;
    return labelled;
  }
}
