import { type Assets, type Delivery, type DepsStrategy, finishPage, STRATEGIES } from "../../deps/index.js";
import { errors } from "../../tree/index.js";
import { checkOptions, oneOf, type Rules, TEXT } from "../check-options.js";

/** What `insertInto` takes. */
export interface InsertOptions {
  /** Default: `"document"`. */
  readonly deps?: DepsStrategy;
  readonly nonce?: string;
}

const INSERT_RULES: Rules<InsertOptions> = { deps: oneOf(STRATEGIES), nonce: TEXT };

/** The JS and CSS of several renders that make one page. Give it to each as `deps`. */
export class DependencyCollection {
  readonly #delivery: () => Delivery;
  readonly #renders: { list(): Assets[] }[] = [];

  /** @internal */
  constructor(delivery: () => Delivery) {
    this.#delivery = delivery;
  }

  /**
   * Called as a render starts, so that the order never depends on which render ends first. Gives its index.
   * @internal
   */
  add(render: { list(): Assets[] }): number {
    return this.#renders.push(render) - 1;
  }

  /** @internal */
  list(): Assets[] {
    return this.#renders.flatMap((render) => render.list());
  }

  /** Adds all that was collected to the finished page, each thing once. */
  insertInto(html: string, options: InsertOptions = {}): string {
    if (typeof html !== "string") throw errors.invalidValue("insertInto takes the page's HTML as a string.");
    checkOptions(options, INSERT_RULES, "insertInto's options");
    return finishPage(html, this.list(), options.deps ?? "document", options.nonce, this.#delivery());
  }
}
