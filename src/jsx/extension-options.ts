import type { Self } from "../tree/index.js";
import type { ViewOptions } from "./view-options.js";

/** Keeps a component's HTML, JS and CSS for later renders with the same inputs. */
export interface CacheOptions<Props = Record<string, unknown>> {
  readonly enabled?: boolean;
  /** Seconds. `-1` is for ever, and `0` not at all. Default: 300. */
  readonly ttl?: number;
  /** One of the engine's `caches`. */
  readonly cacheName?: string;
  /** Puts the fills into the key. Without it, a use that has fills is not cached. */
  readonly includeSlots?: boolean;
  /** Plain data that stands for all that the HTML depends on, in place of the inputs. `undefined` skips the cache. */
  readonly key?: (props: Props, self: Self<Props>) => unknown;
}

/** Draws a labelled border around components or slots, to show where each part of a page comes from. */
export interface DebugHighlightOptions {
  readonly components?: boolean;
  readonly slots?: boolean;
}

/** Options that extensions read from a component. An extension adds its own by augmenting this interface. */
export interface ExtensionOptions<Props = Record<string, unknown>> {
  readonly cache: CacheOptions<Props>;
  readonly debugHighlight: DebugHighlightOptions;
  readonly view: ViewOptions<Props>;
}
