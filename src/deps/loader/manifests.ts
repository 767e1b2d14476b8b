import type { Load, Manifest } from "../manifest-types.js";
import { confirm, load, notePage, preload } from "./files.js";
import { known, learn, wordsInPage } from "./instances.js";
import { nonce, prefix } from "./page.js";

const declared = new Map<string, string>();
/** All that any manifest has asked for, by its JSON. */
const loads = new Map<string, Load>();
// A constructed sheet needs no nonce.
const sheet = new CSSStyleSheet();

function declare([label, declarations]: Manifest["variables"][number]): void {
  if (declared.has(label)) return;
  if (!declared.size) document.adoptedStyleSheets.push(sheet);
  declared.set(label, declarations);
  sheet.insertRule(`[data-djsx~=${CSS.escape(label)}]{}`);
  (sheet.cssRules[0] as CSSStyleRule).style.cssText = declarations;
}

export async function apply(script: HTMLScriptElement): Promise<void> {
  const isTrusted = !nonce || script.nonce === nonce;
  const next = script.nextElementSibling as HTMLScriptElement | null;
  if (next?.src?.startsWith(`${prefix}loader.`)) next.remove();
  script.dataset.djsx = "-";
  if (script.isConnected) document.head.append(script);
  const carried = script.dataset.manifest;
  const manifest: Manifest = JSON.parse(carried ? decodeURIComponent(carried) : script.text);
  for (const entry of manifest.loads) loads.set(JSON.stringify(entry), entry);
  manifest.variables.forEach(declare);
  // Its ids may be known from before, and must now wait for what it loads.
  for (const [, id] of manifest.calls) known.delete(id);
  notePage();
  // The server's answers come in any order, so no sheet is added before all are in.
  if (!isTrusted) await Promise.all(manifest.loads.map(confirm));
  await Promise.all(manifest.loads.map((entry) => (entry[0] === "script" ? preload(entry) : load(entry, isTrusted))));
  for (const entry of manifest.loads) if (entry[0] === "script") await load(entry, isTrusted);
  learn(manifest);
}

/** All that the page's HTML needs, for a snapshot that may be restored after a reload. */
export function manifestOfPage(): Manifest {
  const words = wordsInPage();
  const instances = [...known.values()].filter(([[, id]]) => words.has(id));
  return {
    loads: [...loads.values()],
    variables: [...declared].filter(([label]) => words.has(label)),
    calls: instances.map(([[scriptId, id, name, , roots]], index) => [scriptId, id, name, index, roots]),
    data: instances.map(([, data]) => data),
  };
}
