import { endsElement, isTablePart, words } from "./nesting.js";

const VOID_ELEMENTS = words("area base br col embed hr img input link meta source track wbr");

/** What kind of content the parser expects at a point. */
export type Place = "flow" | "table" | "svg";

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

  get innermost(): string {
    return this.#names.at(-1) ?? "";
  }

  /** `undefined` where nothing can be inserted. */
  get place(): Place | undefined {
    const names = this.#names;
    if (names.some((name) => CLOSED_TO_STYLES.has(name))) return undefined;
    if (names.lastIndexOf("svg") > names.lastIndexOf("foreignobject")) return "svg";
    return isTablePart(this.innermost) ? "table" : "flow";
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
    while (names.length > 0 && endsElement(name, names[names.length - 1] as string)) names.pop();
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
