import { endsElement, isTablePart, words } from "./nesting.js";

const VOID_ELEMENTS = words("area base br col embed hr img input link meta source track wbr");

/** What kind of content the parser expects at a point. */
export type Place = "flow" | "table" | "svg";

/** In these, a style would do nothing, or its tags would be dropped. */
const CLOSED_TO_STYLES = words("template select math colgroup");

/** Browsers nest no deeper, so a stray end tag need not search further. */
const DEEPEST = 512;

/** An open element. It never changes, so the same object means the same nesting. */
interface Open {
  readonly name: string;
  readonly outer: Open | undefined;
  readonly depth: number;
}

interface Step {
  readonly kind: "start" | "end";
  readonly name: string;
  readonly isSelfClosing: boolean;
}

/** What some tags did to the open elements. */
export interface Walk {
  readonly from: Open | undefined;
  readonly to: Open | undefined;
  /** What `step` gave for each. */
  readonly depths: readonly number[];
}

/** The elements that are open at a point of some HTML. */
export class OpenElements {
  #top: Open | undefined = undefined;

  get depth(): number {
    return this.#top === undefined ? 0 : this.#top.depth;
  }

  get innermost(): string {
    return this.#top?.name ?? "";
  }

  /** `undefined` where nothing can be inserted. */
  get place(): Place | undefined {
    let foreign: string | undefined;
    for (let open = this.#top; open !== undefined; open = open.outer) {
      if (CLOSED_TO_STYLES.has(open.name)) return undefined;
      if (open.name === "svg" || open.name === "foreignobject") foreign ??= open.name;
    }
    if (foreign === "svg") return "svg";
    return isTablePart(this.innermost) ? "table" : "flow";
  }

  has(name: string): boolean {
    return this.#find(name, 0) !== undefined;
  }

  copy(): OpenElements {
    const copy = new OpenElements();
    copy.#top = this.#top;
    return copy;
  }

  /** Ends the elements that a start tag ends by itself, as `<li>` ends an `<li>`. */
  makeRoomFor(name: string): void {
    while (this.#top !== undefined && endsElement(name, this.#top.name)) this.#top = this.#top.outer;
  }

  open(name: string): void {
    if (!VOID_ELEMENTS.has(name)) this.#top = { name, outer: this.#top, depth: this.depth + 1 };
  }

  close(name: string): void {
    const found = this.#find(name, this.depth - DEEPEST);
    if (found !== undefined) this.#top = found.outer;
  }

  /** Follows a tag, and gives how many elements are open around it. */
  step({ kind, name, isSelfClosing }: Step): number {
    if (kind === "end") this.close(name);
    else this.makeRoomFor(name);
    const { depth } = this;
    if (kind === "start" && !isSelfClosing) this.open(name);
    return depth;
  }

  /** `last` is the latest walk over the same tags. In a loop it starts where this one does, and so serves again. */
  walk(tags: readonly Step[], last: Walk | undefined): Walk {
    const from = this.#top;
    if (last !== undefined && last.from === from) {
      this.#top = last.to;
      return last;
    }
    const depths = tags.map((tag) => this.step(tag));
    return { from, to: this.#top, depths };
  }

  #find(name: string, below: number): Open | undefined {
    for (let open = this.#top; open !== undefined && open.depth > below; open = open.outer)
      if (open.name === name) return open;
    return undefined;
  }
}
