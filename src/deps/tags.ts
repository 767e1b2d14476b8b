import type { Assets } from "./collector.js";

function distinct(texts: readonly (string | undefined)[]): string[] {
  return [...new Set(texts)].filter((text): text is string => text !== undefined && text.trim() !== "");
}

/** `attributes` is ready-made HTML, with its leading space. */
export function styleTags(assets: readonly Assets[], attributes: string): string {
  return distinct(assets.map(({ css }) => css))
    .map((css) => `<style${attributes}>${css.replace(/<\/(?=style)/gi, "<\\/")}</style>`)
    .join("");
}

/** Each script runs in a function, so that components cannot clash over a name. */
export function scriptTags(assets: readonly Assets[], attributes: string): string {
  return distinct(assets.map(({ js }) => js))
    .map((js) => `<script${attributes}>(function () {\n${js.replace(/<(?=\/script|!--)/gi, "\\x3C")}\n})();</script>`)
    .join("");
}
