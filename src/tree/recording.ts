import type { VNode } from "preact";
import type { Assets, Collector } from "../deps/index.js";
import { nodeOf } from "./output.js";
import type { Region } from "./region.js";

/** Rendered HTML with all that is needed to show it again. It survives JSON. */
export interface Recording {
  readonly html: string;
  readonly assets: readonly Assets[];
  /** What the ids of the components inside start with. */
  readonly idPrefix?: string | undefined;
}

export function recordingOf(html: string, deps: Collector, region: Region): Recording {
  return { html, assets: deps.list(), idPrefix: region.idPrefix };
}

/** A node that shows a recording: its HTML with fresh ids, and its JS and CSS. */
export function replay({ html, assets, idPrefix }: Recording): VNode {
  return nodeOf((_scope, frame, out) => {
    for (const each of assets) out.deps.add(each);
    out.html += idPrefix === undefined ? html : html.replaceAll(idPrefix, frame.region.nextPrefix());
  });
}
