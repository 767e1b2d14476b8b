import type { Assets, VariableAssets } from "./assets.js";
import { LABELS } from "./labels.js";
import { loadToJson, manifestToJson, withManifest, writeManifest } from "./manifest.js";
import { placeModules, writeModules } from "./modules.js";
import { type Needs, needsOf, type Tags } from "./needs.js";
import { place, removePlaceholders } from "./placement.js";
import { standalone, standaloneForModules } from "./scripts.js";
import { createTag, formatAttribute, type Tag, writeTag } from "./tag.js";

export const STRATEGIES = ["document", "fragment", "simple", "prepend", "append", "css", "ignore"] as const;

/** Where a render puts the JS and CSS of the components that it used. */
export type DepsStrategy = (typeof STRATEGIES)[number];

/** What the strategies need from an engine. */
export interface Delivery {
  /** The loader as an inline script, with the URL of its file. */
  readonly loader: Tag;
  /** Has the last word on a render's tags. */
  readonly adjust: ((tags: Tags, strategy: DepsStrategy) => Tags) | undefined;
  /** Lets a page that has a nonce load this entry of a manifest. */
  allow(loadJson: string): void;
  /** The styles as `<style>` elements that need no other sheet. */
  embed(styles: readonly Tag[]): Tag[];
}

export function writeTags(tags: readonly Tag[], nonce: string): string {
  let html = "";
  for (const tag of tags) html += writeTag(tag, nonce);
  return html;
}

export function variablesTag(variables: readonly VariableAssets[]): Tag {
  return createTag({ tag: "style", attributes: {}, content: variables.map(ruleOf).join("\n") });
}

function ruleOf({ label, declarations }: VariableAssets): string {
  return `[${LABELS}~="${label}"] { ${declarations} }`;
}

function writeStyles({ styles, variables }: Needs, nonce: string): string {
  if (variables.length === 0) return writeTags(styles, nonce);
  return `${writeTags(styles, nonce)}<style${nonce}>${variables.map(ruleOf).join("\n")}</style>`;
}

export function loadsOf({ styles, scripts }: Needs, delivery: Delivery): string[] {
  return [...styles, ...scripts].map((tag) => {
    const json = loadToJson(tag);
    if (tag.url === undefined) delivery.allow(json);
    return json;
  });
}

/** The manifest repeats all that the page needs, for when htmx swaps in or restores the body without the head. */
function writeWithLoader(needs: Needs, nonce: string, delivery: Delivery): string {
  const json = manifestToJson(loadsOf(needs, delivery), needs.variables, needs.calls);
  const tags = [delivery.loader, ...needs.scripts.filter(({ isModule }) => !isModule)];
  if (needs.calls.length > 0) return writeTags(tags, nonce) + writeManifest(json, nonce);
  return writeTags(tags.with(-1, withManifest(tags.at(-1) as Tag, json)), nonce);
}

function writeWithoutLoader({ scripts, calls, components, hasCallbacks }: Needs, nonce: string): string {
  const classic = scripts.filter(({ isModule }) => !isModule);
  if (!hasCallbacks) return writeTags(classic, nonce);
  return writeTags(
    [...classic.map((tag) => standalone(tag, calls)), ...standaloneForModules(components, calls)],
    nonce,
  );
}

/** All but the modules. `hasComponentJs` says that there were scripts before the hooks changed the list. */
export function writeScripts(
  needs: Needs,
  hasComponentJs: boolean,
  strategy: DepsStrategy,
  nonce: string,
  delivery: Delivery,
): string {
  const hasLoader = strategy === "document" && (needs.expectsFragments || (hasComponentJs && needs.scripts.length > 0));
  return hasLoader ? writeWithLoader(needs, nonce, delivery) : writeWithoutLoader(needs, nonce);
}

function writeForFragment(needs: Needs, nonce: string, delivery: Delivery): string {
  const { scripts, styles, variables, calls, expectsFragments } = needs;
  if (scripts.length + styles.length + variables.length === 0 && !expectsFragments) return "";
  const loader = `<script${formatAttribute("src", delivery.loader.url as string)}${nonce}></script>`;
  return writeManifest(manifestToJson(loadsOf(needs, delivery), variables, calls), nonce) + loader;
}

interface KnownTail {
  readonly assets: readonly Assets[];
  /** It is new after each reload. The whole delivery would keep an old engine's files alive. */
  readonly loader: Tag;
  readonly html: string;
}

/** What the latest fragment that starts with a component ended with. A server sends the same few again and again. */
const knownTails = new WeakMap<Assets, KnownTail>();

function knownTailOf(assets: readonly Assets[], delivery: Delivery): string | undefined {
  const known = knownTails.get(assets[0] as Assets);
  if (known?.loader !== delivery.loader || known.assets.length !== assets.length) return undefined;
  for (let index = 1; index < assets.length; index++) if (known.assets[index] !== assets[index]) return undefined;
  return known.html;
}

/** Only components' files are the same each time. Inline code must be allowed again for each render. */
function rememberTail(html: string, assets: readonly Assets[], { scripts, styles }: Needs, delivery: Delivery): void {
  if (assets.every(({ kind }) => kind === "component") && [...scripts, ...styles].every(({ url }) => url !== undefined))
    knownTails.set(assets[0] as Assets, { assets, loader: delivery.loader, html });
}

export function insertAssets(
  html: string,
  assets: readonly Assets[],
  strategy: DepsStrategy,
  nonceValue: string | undefined,
  delivery: Delivery,
): string {
  if (assets.length === 0 && delivery.adjust === undefined) return html;
  const isPlainFragment = strategy === "fragment" && nonceValue === undefined && delivery.adjust === undefined;
  const knownTail = isPlainFragment ? knownTailOf(assets, delivery) : undefined;
  if (knownTail !== undefined) return html + knownTail;
  const needs = needsOf(assets);
  const page = removePlaceholders(html, needs.placeholders);
  if (strategy === "ignore") return page.html;
  const hasComponentJs = needs.scripts.length > 0;
  if (delivery.adjust !== undefined) Object.assign(needs, delivery.adjust(needs, strategy));
  const nonce = nonceValue === undefined ? "" : formatAttribute("nonce", nonceValue);
  if (strategy === "fragment") {
    const tail = writeForFragment(needs, nonce, delivery);
    if (isPlainFragment) rememberTail(tail, assets, needs, delivery);
    return page.html + tail;
  }
  if (strategy === "css")
    return place(page, writeStyles({ ...needs, styles: delivery.embed(needs.styles) }, nonce), "");
  const styles = writeStyles(needs, nonce);
  const scripts = writeScripts(needs, hasComponentJs, strategy, nonce, delivery);
  const modules = writeModules(needs.scripts, nonce);
  if (strategy === "prepend") return styles + modules + scripts + page.html;
  if (strategy === "append") return page.html + styles + modules + scripts;
  return place(placeModules(page, modules), styles, scripts);
}
