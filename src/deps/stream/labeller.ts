import type { CallAssets } from "../assets.js";
import type { Collector } from "../collector.js";
import { ATTRIBUTE, type KnownLabels, LABELS, NO_SCOPE, withLabels } from "../labels.js";
import type { TagScanner } from "../markup.js";
import { OpenElements } from "../open-elements.js";
import { withScope } from "../regions.js";
import { claim } from "../root-elements.js";

/** What was taken out of the HTML at an offset: an instance's marker, a region's, or labels from an earlier pass. */
interface Mark {
  offset: number;
  readonly instance: number | undefined;
  readonly region: string | undefined;
  readonly labels: string | undefined;
  readonly followsTag: boolean;
}

interface OpenInstance {
  readonly number: number;
  readonly span: { readonly labels: string; readonly call: CallAssets | undefined; roots: number };
  depth: number;
}

const MARK = new RegExp(`(<!--[0-9a-f-]{36})(\\d+)-->|(~[0-9a-f-]{36})(\\w*)~|${ATTRIBUTE.source}`, "gi");

/** Gives HTML that comes in pieces the labels that `Collector.finish` and `finishLabels` give a whole page. */
export class Labeller {
  readonly #collector: Collector;
  readonly #known: KnownLabels;
  #marks: Mark[] = [];
  #nextMark = 0;
  #open: OpenInstance[] = [];
  #elements = new OpenElements();
  #regions: string[] = [];

  constructor(collector: Collector, known: KnownLabels) {
    this.#collector = collector;
    this.#known = known;
  }

  /** The render has given out no label so far. */
  get isIdle(): boolean {
    return this.#known.isEmpty;
  }

  /** The instances that are open here. */
  get calls(): CallAssets[] {
    return this.#open.flatMap(({ span }) => span.call ?? []);
  }

  /** For HTML that will be put at this point later. */
  fork(): Labeller {
    const copy = new Labeller(this.#collector, this.#known);
    copy.#open = this.#open.map((each) => ({ ...each }));
    copy.#elements = this.#elements.copy();
    copy.#regions = [...this.#regions];
    return copy;
  }

  /** Takes all marks out of HTML that is read from `start` on. */
  strip(html: string, start: number): string {
    if (this.isIdle) return html;
    const { markers, regions } = this.#collector;
    let clean = "";
    let copied = 0;
    for (const { 0: text, 1: marker, 2: number, 3: opening, 4: region, 5: labels, index } of html.matchAll(MARK)) {
      const isOurs = labels ? this.#known.hasAny(labels) : marker === markers.opening || opening === regions.opening;
      if (!isOurs) continue;
      const before = html.slice(copied, index);
      clean += before;
      copied = index + text.length;
      const instance = number === undefined ? undefined : Number(number);
      this.#marks.push({ offset: start + clean.length, instance, region, labels, followsTag: /<[a-z]/i.test(before) });
    }
    return clean + html.slice(copied);
  }

  /** Whether labels wait to be put back. */
  get hasLabelsAhead(): boolean {
    return this.#marks.some(({ labels }) => labels !== undefined);
  }

  /** Reads up to `offset`, where the next piece will count from. */
  restartAt(offset: number): void {
    this.#passMarks(offset);
    this.#marks = this.#marks.slice(this.#nextMark);
    this.#nextMark = 0;
    for (const mark of this.#marks) mark.offset -= offset;
  }

  /** The scanner's tag with its labels, or `undefined` if it has none. */
  label(tags: TagScanner): string | undefined {
    this.#passMarks(tags.start);
    if (tags.isEndTag) {
      if (this.#open.length > 0) this.#elements.close(tags.name);
      return undefined;
    }
    const roots = this.#open.length > 0 ? this.#claim(tags) : "";
    const scope = this.#regions.at(-1) ?? NO_SCOPE;
    const hasMarks = (this.#marks[this.#nextMark]?.offset ?? tags.end) < tags.end;
    if (roots === "" && scope === NO_SCOPE && !hasMarks) return undefined;
    let tag = hasMarks ? this.#withEarlierLabels(tags) : tags.html.slice(tags.start, tags.end);
    if (roots !== "") tag = withLabels(tag, roots, tags.isSelfClosing);
    if (scope !== NO_SCOPE) tag = withScope(tag, scope, tags.isSelfClosing);
    return hasMarks ? this.#known.finish(tag) : tag;
  }

  #claim(tags: TagScanner): string {
    this.#elements.makeRoomFor(tags.name);
    const labels = claim(this.#open, this.#elements.depth);
    if (!tags.isSelfClosing) this.#elements.open(tags.name);
    return labels;
  }

  #withEarlierLabels({ html, start, end }: TagScanner): string {
    let tag = "";
    let copied = start;
    for (let index = this.#nextMark; (this.#marks[index]?.offset ?? end) < end; index++) {
      const { offset, labels } = this.#marks[index] as Mark;
      if (labels === undefined) continue;
      tag += `${html.slice(copied, offset)} ${LABELS}="${labels}"`;
      copied = offset;
    }
    return tag + html.slice(copied, end);
  }

  #passMarks(offset: number): void {
    for (let mark = this.#marks[this.#nextMark]; mark && mark.offset <= offset; mark = this.#marks[++this.#nextMark]) {
      if (mark.instance !== undefined) this.#toggle(mark.instance, mark.followsTag);
      else if (mark.region === "") this.#regions.pop();
      else if (mark.region !== undefined) this.#regions.push(mark.region);
    }
  }

  #toggle(number: number, followsTag: boolean): void {
    const innermost = this.#open.at(-1);
    if (innermost?.number === number) {
      const { call, roots } = innermost.span;
      // An instance in a `<noscript>` has elements that got no label. It must not start as one that has none.
      if (call !== undefined) call.roots = roots || Number(followsTag);
      this.#open.pop();
      return;
    }
    if (innermost === undefined) this.#elements = new OpenElements();
    const span = { ...this.#collector.markers.marked(number), roots: 0 };
    this.#open.push({ number, span, depth: this.#elements.depth });
  }
}
