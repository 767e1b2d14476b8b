import type { SafeString } from "../output/index.js";
import type { ModulePlaces } from "./definition.js";

type Location = string | URL;
type Attributes = Readonly<Record<string, string | URL | boolean | undefined>>;
type PlainEntry =
  Location | SafeString | (Attributes & { readonly src: Location }) | (Attributes & { readonly href: Location });

/** A path, glob or URL; a tag marked with `safe()`; a tag's attributes; or a function that gives one or a list of these. */
export type MediaEntry = PlainEntry | (() => PlainEntry | readonly PlainEntry[]);

/** One entry of a component's `media`, with the module that named it. */
export interface MediaSource {
  readonly kind: "js" | "css";
  readonly entry: MediaEntry;
  /** The list that it was written in, whose order is kept. */
  readonly list: object;
  readonly mediaType: string | undefined;
  readonly module: ModulePlaces | undefined;
}
