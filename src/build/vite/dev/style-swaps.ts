// Finds out which sheets an edit has changed, so that open pages can swap them.
import { relative } from "node:path";
import type { Engine } from "../../../engine/index.js";
import type { StyleSwap } from "./page-script.js";

/** An engine's sheets by their source. One source may give several, such as a scoped one and the file itself. */
export type Sheets = Map<string, StyleSwap["from"][]>;

const SOURCE = /\/\* djsx: .* \*\//;

/** Names a sheet's source in its text, which is then never empty and never the same as another's. */
export function withSource(css: string, root: string, id: string): string {
  return `${css}\n/* djsx: ${encodeURI(relative(root, id.replace("\0", ""))).replaceAll("*", "%2A")} */`;
}

export function sheetsOfEngine(engine: Engine): Sheets {
  const sheets: Sheets = new Map();
  for (const { name, url, body } of engine.project.services.assets.sheets()) {
    const text = new TextDecoder().decode(body);
    const source = SOURCE.exec(text)?.[0];
    if (source === undefined) continue;
    const key = `${name.split(".")[0]} ${source}`;
    const all = [...(sheets.get(key) ?? []), { url, text }];
    sheets.set(
      key,
      all.sort((a, b) => a.text.length - b.text.length),
    );
  }
  return sheets;
}

/** `undefined` if a sheet has come or gone, as only a new render can tell which pages it belongs to. */
export function swapsBetween(before: Sheets, after: Sheets): StyleSwap[] | undefined {
  if (before.size !== after.size) return undefined;
  const swaps: StyleSwap[] = [];
  for (const [key, old] of before) {
    const current = after.get(key);
    if (current?.length !== old.length) return undefined;
    swaps.push(...old.map((from, index) => ({ from, to: current[index] as StyleSwap["to"] })));
  }
  return swaps.filter(({ from, to }) => from.url !== to.url);
}
