import type { Assets, CallAssets, ComponentAssets, Placeholder, VariableAssets } from "./assets.js";
import type { Tag } from "./tag.js";

/** The tags of a page, in the order in which they load. */
export interface Tags {
  scripts: readonly Tag[];
  styles: readonly Tag[];
}

/** What a render's assets come to, with nothing twice. */
export interface Needs extends Tags {
  readonly components: readonly ComponentAssets[];
  readonly calls: CallAssets[];
  variables: readonly VariableAssets[];
  readonly placeholders: Placeholder[];
  hasCallbacks: boolean;
  expectsFragments: boolean;
}

/** The first of those with the same key keeps its place. */
export function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => string): readonly Item[] {
  if (items.length < 2) return items;
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

export function distinctTags(tags: readonly Tag[]): readonly Tag[] {
  return distinct(tags, ({ key }) => key);
}

export function needsOf(assets: readonly Assets[]): Needs {
  const components: ComponentAssets[] = [];
  const scripts: Tag[] = [];
  const styles: Tag[] = [];
  const variables: VariableAssets[] = [];
  const needs: Needs = {
    scripts,
    styles,
    variables,
    components,
    calls: [],
    placeholders: [],
    hasCallbacks: false,
    expectsFragments: false,
  };
  for (const each of assets) {
    if (each.kind === "component") components.push(each);
    else if (each.kind === "call") needs.calls.push(each);
    else if (each.kind === "variables") variables.push(each);
    else if (each.kind === "loader") needs.expectsFragments = true;
    else if (each.kind === "scripts" || each.kind === "styles") needs.placeholders.push(each);
  }
  for (const { mediaScripts, mediaStyles } of components) {
    for (const tag of mediaScripts) scripts.push(tag);
    for (const tag of mediaStyles) styles.push(tag);
  }
  for (const { script, style, scriptId } of components) {
    if (script !== undefined) scripts.push(script);
    if (style !== undefined) styles.push(style);
    if (scriptId !== undefined) needs.hasCallbacks = true;
  }
  needs.scripts = distinctTags(scripts);
  needs.styles = distinctTags(styles);
  needs.variables = distinct(variables, ({ label }) => label);
  return needs;
}
