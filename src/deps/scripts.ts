import type { CallAssets, ComponentAssets } from "./assets.js";
import { LOADER_CODE, STANDALONE_CODE } from "./loader-code.js";
import { callsToJson } from "./manifest.js";
import { createTag, escapeJson, type Tag } from "./tag.js";

const DEFINITION = /djsx\.define\("(\w+)"/;

export function loaderScript(assetPrefix: string): string {
  return `(ASSET_PREFIX=>{${LOADER_CODE}})(${escapeJson(JSON.stringify(assetPrefix))});`;
}

/** Each script runs in a function, so that components cannot clash over a name. */
export function componentScript(js: string, scriptId: string | undefined): string {
  if (scriptId === undefined) return `(function () {\n${js}\n})();`;
  return `djsx.define("${scriptId}", function ($onComponent) {\n${js}\n});`;
}

/** A script by which the server confirms one entry of a manifest. */
export function allowingScript(loadJson: string): string {
  return `djsx.allowed.add(${JSON.stringify(loadJson)});`;
}

/** Puts a component's instances into its script, so that it needs no loader. Any other script is left as it is. */
export function standalone(script: Tag, calls: readonly CallAssets[]): Tag {
  const scriptId = DEFINITION.exec(script.content ?? "")?.[1];
  if (scriptId === undefined) return script;
  const own = calls.filter((call) => call.scriptId === scriptId);
  return withCalls(script, own);
}

/** Starts the instances of all components whose scripts are modules, with no loader. */
export function standaloneForModules(components: readonly ComponentAssets[], calls: readonly CallAssets[]): Tag[] {
  const ids = new Set(components.flatMap(({ script, scriptId }) => (script?.isModule ? scriptId : [])));
  const own = calls.filter(({ scriptId }) => ids.has(scriptId));
  return own.length === 0 ? [] : [withCalls(createTag({ tag: "script", attributes: {} }), own)];
}

function withCalls(script: Tag, calls: readonly CallAssets[]): Tag {
  const json = `{${callsToJson(calls)}}`;
  // Parsed, because as code a key named `__proto__` would set a prototype.
  const manifest = `JSON.parse(${escapeJson(JSON.stringify(json))})`;
  return createTag({
    ...script,
    content: `((MANIFEST,RUN)=>{${STANDALONE_CODE}})(${manifest},djsx=>{${script.content}\n});`,
  });
}
