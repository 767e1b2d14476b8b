import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { AnyComponent, MaybePromise, MediaEntry } from "../tree/index.js";

/** One file or tag of a component's `media`, or a list of them. */
export type MediaEntries = MediaEntry | readonly MediaEntry[];

/** Scripts and style sheets that a component needs. Each loads once, before the components' own code. */
export interface Media {
  readonly js?: MediaEntries;
  /** Entries, or entries by CSS media type, as in `{ all: "a.css", print: "b.css" }`. */
  readonly css?: MediaEntries | Readonly<Record<string, MediaEntries>>;
  /** Whose media follow these: the parent's (`true`, the default), nobody's, or those of the components listed. */
  readonly extend?: boolean | readonly AnyComponent[];
}

/** The options of `defineComponent` that are about the browser. */
export interface BrowserOptions<Props, Self> {
  /** Its CSS reaches only the elements that its own code writes. Default: whether `cssFile` ends in `.scoped.css`. */
  readonly scopedCss?: boolean;
  readonly media?: Media;
  /** JSON for this instance's `$onComponent` callbacks. May be async. */
  readonly getJsData?: (props: Props, self: Self) => MaybePromise<object | undefined>;
  /** CSS variables for this instance's root elements: `{ color: "red" }` sets `--color`. May be async. */
  readonly getCssData?: (props: Props, self: Self) => MaybePromise<object | undefined>;
  /** Checks what `getJsData` returns. */
  readonly jsData?: StandardSchemaV1;
  /** Checks what `getCssData` returns. */
  readonly cssData?: StandardSchemaV1;
}
