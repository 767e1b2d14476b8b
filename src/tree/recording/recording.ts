import type { VNode } from "preact";
import { type Assets, renewIds } from "../../deps/index.js";
import type { Output } from "../output/index.js";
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
  /** It shows what one visitor sent, such as a form, and must not be shown to another. */
  readonly isPersonal?: true;
}

export function recordingOf(html: string, { deps, lifetime }: Output, boundary: RecordingBoundary): Recording {
  const recording = { html, assets: deps.list(), sources: [...(boundary.sources ?? [])], idPrefix: boundary.idPrefix };
  // A fallback inside may show that an iterable was closed, because the content around it was thrown away.
  return boundary.isPersonal || lifetime.isCutShort ? { ...recording, isPersonal: true } : recording;
}

const SHORT_PREFIX = 8;

/** A node that shows a recording: its HTML with fresh ids, and its JS and CSS. */
export function replay({ html, assets, sources, idPrefix }: Recording): VNode {
  return nodeOf((_scope, frame, out) => {
    if (frame.boundary.isRecorded) for (const source of sources) frame.boundary.noteSource(source);
    // A filter may have changed or cut the first letter. Without it, only the short prefix of a test is not unique.
    const start = (idPrefix?.length ?? 0) > SHORT_PREFIX ? 1 : 0;
    const [from, to] = idPrefix ? [idPrefix.slice(start), frame.boundary.nextPrefix().slice(start)] : [];
    for (const each of assets) {
      // Each replay pushes anew, and the collector keeps one object only once.
      out.deps.add(from && to ? renewIds(each, from, to) : each.kind === "push" ? { ...each } : each);
    }
    out.html += from && to ? html.replaceAll(from, to) : html;
  });
}
