import type { Follower } from "../nesting.js";
import type { OpenElements } from "../open-elements.js";

const IN_TABLE = /^(?:t[rdh]|tbody|thead|tfoot|caption|colgroup|table)$/;

/**
 * Watches what follows a point in a `<p>` or a `<table>`. Content that comes there later may end the paragraph or open
 * a body, and the browser's DOM no longer shows which tags were written after it.
 */
export class Sequel {
  readonly depth: number;
  /** How many spots are open around it. What is in a further one may be replaced, and does not count. */
  readonly spots: number;
  readonly #parent: string;
  readonly #outer: Sequel | undefined;
  #follower: Follower | undefined;

  /** `outer` tells what follows the part that it stands in. */
  constructor(around: OpenElements, spots: number, outer: Sequel | undefined) {
    this.depth = around.depth;
    this.spots = spots;
    this.#parent = around.innermost;
    this.#outer = outer;
  }

  static isNeededIn({ innermost }: OpenElements): boolean {
    return innermost === "p" || innermost === "table";
  }

  get follower(): Follower {
    return this.#follower ?? this.#outer?.follower ?? "";
  }

  /** Takes the next tag, with the number of elements that stay open before it. Tells whether it watches on. */
  note(isEndTag: boolean, name: string, depth: number): boolean {
    if (this.#parent === "table" && IN_TABLE.test(name)) this.#follower = /^t[rdh]$/.test(name) ? "rows" : "";
    else if (depth < this.depth) this.#follower = isEndTag && name === "p" ? "/p" : "";
    return this.#follower === undefined;
  }
}
