import {
  DEFINITION,
  type Definition,
  errors,
  type MediaEntry,
  type MediaSource,
  type ModulePlaces,
  suggest,
} from "../tree/index.js";
import type { Media } from "./browser-options.js";

const KEYS = ["js", "css", "extend"];

function isByMediaType(css: unknown): css is Readonly<Record<string, unknown>> {
  if (typeof css !== "object" || css === null || Object.getPrototypeOf(css) !== Object.prototype) return false;
  return !("href" in css) && !("src" in css);
}

function inherited({ extend = true }: Media, parent: Definition | undefined, name: string): readonly MediaSource[] {
  if (typeof extend === "boolean") return (extend && parent?.media) || [];
  if (!Array.isArray(extend) || !extend.every((each) => typeof each === "function" && DEFINITION in each))
    throw errors.invalidComponent(name, "needs true, false or a list of components as its 'media.extend'.");
  return extend.flatMap((each: { [DEFINITION]: Definition }) => each[DEFINITION].media ?? []);
}

/** A component's own media and then those that it inherits, as one list. The engine checks each entry. */
export function listMedia(
  media: Media | undefined,
  parent: Definition | undefined,
  module: ModulePlaces | undefined,
  name: string,
): readonly MediaSource[] | undefined {
  if (media === undefined) return parent?.media;
  if (typeof media !== "object" || media === null || Array.isArray(media))
    throw errors.invalidComponent(name, `needs an object as its 'media', such as { js: ["chart.js"] }.`);
  const stray = Object.keys(media).find((key) => !KEYS.includes(key));
  if (stray !== undefined)
    throw errors.invalidComponent(name, `has 'media.${stray}'.${suggest(stray, KEYS) || " Use js, css or extend."}`);
  const sources = (kind: "js" | "css", entries: unknown, mediaType?: string): MediaSource[] =>
    [entries ?? []].flat().map((entry, _, list) => ({ kind, entry: entry as MediaEntry, list, mediaType, module }));
  const styles = isByMediaType(media.css)
    ? Object.entries(media.css).flatMap(([mediaType, entries]) => sources("css", entries, mediaType))
    : sources("css", media.css);
  return [...sources("js", media.js), ...styles, ...inherited(media, parent, name)];
}
