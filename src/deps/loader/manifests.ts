import type { Manifest } from "../manifest-types.js";
import { isInPage, type Start, start } from "./callbacks.js";
import { load, notePage, preload } from "./files.js";
import { all, nonce, prefix } from "./page.js";

const applied = new WeakSet<Element>();
/** The manifests that stay in the page, with the elements that each started. */
const kept = new Map<Element, Element[]>();
/** The labels that an element had when it was started. A morph gives it new ones. */
const started = new WeakMap<Element, string | undefined>();
const declared = new Set<string>();
// A constructed sheet needs no nonce.
const sheet = new CSSStyleSheet();

function declare([label, declarations]: Manifest["variables"][number]): void {
  if (declared.has(label)) return;
  if (!declared.size) document.adoptedStyleSheets.push(sheet);
  declared.add(label);
  sheet.insertRule(`[data-djsx~=${CSS.escape(label)}]{}`);
  (sheet.cssRules[0] as CSSStyleRule).style.cssText = declarations;
}

function findInstances({ calls, data }: Manifest, script: HTMLScriptElement): Start[] {
  const byId = new Map(calls.map(([, id]) => [id, [] as Element[]]));
  const claimed: Element[] = [];
  // The same HTML twice at once has the same ids, and each copy's elements come before its manifest.
  const hasTwin = all<HTMLScriptElement>("script").some((other) => !applied.has(other) && other.text === script.text);
  for (const element of all<HTMLElement>("[data-djsx]")) {
    const labels = element.dataset.djsx as string;
    if (hasTwin && element === script) break;
    if (started.get(element) === labels) continue;
    for (const label of labels.split(" ")) {
      if (!byId.get(label)?.push(element)) continue;
      started.set(element, labels);
      claimed.push(element);
    }
  }
  kept.set(script, claimed);
  return calls.flatMap(([scriptId, id, name, index, hasElements]): Start[] => {
    const els = byId.get(id) as Element[];
    return hasElements && !els[0] ? [] : [[scriptId, data[index], { id, name, els }]];
  });
}

export async function apply(script: HTMLScriptElement): Promise<void> {
  if (applied.has(script)) return;
  for (const [old, elements] of kept) {
    if (elements.some(isInPage)) continue;
    old.remove();
    kept.delete(old);
  }
  applied.add(script);
  const manifest: Manifest = JSON.parse(script.text);
  const instances = findInstances(manifest, script);
  const isTrusted = !nonce || script.nonce === nonce;
  const next = script.nextElementSibling as HTMLScriptElement | null;
  if (next?.src?.startsWith(`${prefix}loader.`)) next.remove();
  // It stays as long as its elements do, so that a restored history snapshot starts them again.
  script.dataset.djsx = "";
  document.body.append(script);
  manifest.variables.forEach(declare);
  notePage();
  await Promise.all(manifest.loads.map((entry) => (entry[0] === "script" ? preload(entry) : load(entry, isTrusted))));
  for (const entry of manifest.loads) if (entry[0] === "script") await load(entry, isTrusted);
  start(instances);
}
