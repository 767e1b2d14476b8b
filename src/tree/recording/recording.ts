import type { VNode } from "preact";
import { type Assets, type Collector, renewIds } from "../../deps/index.js";
import { nodeOf } from "../preact/index.js";
import type { RecordingBoundary } from "./boundary.js";

/** Rendered HTML with all that is needed to show it again. It survives JSON. */
export interface Recording {
  readonly html: string;
  readonly assets: readonly Assets[];
  /** Names for the templates and components that it was made from. */
  readonly sources: readonly string[];
  /** What the ids of the components inside start with. */
  readonly idPrefix?: string | undefined;
}

export function recordingOf(html: string, deps: Collector, boundary: RecordingBoundary): Recording {
  return { html, assets: deps.list(), sources: [...(boundary.sources ?? [])], idPrefix: boundary.idPrefix };
}

/** A node that shows a recording: its HTML with fresh ids, and its JS and CSS. */
export function replay({ html, assets, sources, idPrefix }: Recording): VNode {
  return nodeOf((_scope, frame, out) => {
    for (const source of sources) frame.boundary.noteSource(source);
    const prefix = idPrefix && frame.boundary.nextPrefix();
    for (const each of assets) out.deps.add(idPrefix && prefix ? renewIds(each, idPrefix, prefix) : each);
    out.html += idPrefix && prefix ? html.replaceAll(idPrefix, prefix) : html;
  });
}
