import type { CallAssets, VariableAssets } from "./assets.js";
import { LABELS } from "./labels.js";
import type { Load } from "./manifest-types.js";
import { escapeJson, type Tag } from "./tag.js";

/** The `calls` and `data` of a manifest. Instances with equal data share it. */
export function callsToJson(calls: readonly CallAssets[]): string {
  const indexes = new Map<string, number>();
  let list = "";
  let like: CallAssets | undefined;
  let [before, after] = ["", ""];
  for (const call of calls) {
    const { scriptId, id, name, json, roots = 1 } = call;
    // Each is written as a `Call`. In a loop, neighbours differ only in their ids, which need no escaping.
    if (like?.scriptId !== scriptId || like.name !== name || like.json !== json || like.roots !== call.roots) {
      const index = indexes.get(json) ?? indexes.size;
      indexes.set(json, index);
      [like, before, after] = [call, `,["${scriptId}","`, `",${JSON.stringify(name)},${index},${roots}]`];
    }
    list += before + id + after;
  }
  return `"calls":[${list.slice(1)}],"data":[${[...indexes.keys()].join(",")}]`;
}

const loadsOfTags = new WeakMap<Tag, string>();

/** How the loader is told to add a tag. Code that has a file is loaded from there. */
export function loadToJson(tag: Tag): string {
  let json = loadsOfTags.get(tag);
  if (json === undefined) {
    json = describeLoad(tag);
    loadsOfTags.set(tag, json);
  }
  return json;
}

function describeLoad({ tag, attributes, content = "", url, key }: Tag): string {
  const texts = Object.entries(attributes).flatMap(([name, value]) =>
    name === "nonce" ? [] : [[name, value === true ? "" : value]],
  );
  const own: Load[1] = Object.fromEntries(texts);
  const load: Load =
    url === undefined
      ? [tag, own, content]
      : tag === "script"
        ? [tag, { ...own, src: url }, "", key]
        : ["link", { ...own, rel: "stylesheet", href: url }, "", key];
  return JSON.stringify(load);
}

/** `loads` are results of `loadToJson`. */
export function manifestToJson(
  loads: readonly string[],
  variables: readonly VariableAssets[],
  calls: readonly CallAssets[],
): string {
  const declared =
    variables.length === 0 ? "[]" : JSON.stringify(variables.map(({ label, declarations }) => [label, declarations]));
  return `{"loads":[${loads.join(",")}],"variables":${declared},${callsToJson(calls)}}`;
}

/** `nonce` is a ready-made attribute, or empty. */
export function writeManifest(json: string, nonce: string): string {
  return `<script type="application/json" ${LABELS}${nonce}>${escapeJson(json)}</script>`;
}

/** A page with no instance to start has no element for its manifest. Its last script carries it. */
export function withManifest(script: Tag, json: string): Tag {
  return { ...script, opening: `${script.opening} ${LABELS} data-manifest="${encodeURIComponent(json)}"` };
}
