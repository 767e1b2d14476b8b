import { dirname, isAbsolute } from "node:path";
import { type ComponentAssets, componentScript, createTag, SCOPE_PREFIX, type Tag } from "../../deps/index.js";
import { type Code, type Definition, errors } from "../../tree/index.js";
import type { Extensions } from "../extensions/index.js";
import { host } from "../host/index.js";
import { readComponentFile } from "../loading/index.js";
import { hashOf } from "./asset-table.js";
import { type MediaPlaces, resolveMedia } from "./media.js";
import { CssScoper } from "./scoped-css.js";

/** What one component has for the browser. */
export interface ComponentCode {
  readonly js: string | undefined;
  readonly css: string | undefined;
  readonly assets: ComponentAssets | undefined;
}

export interface CodeSources extends MediaPlaces {
  readonly extensions: Extensions;
}

const COMMENTS = /\/\/.*|\/\*[\s\S]*?\*\//g;
const MODULE_START = /^\s*(?:import(?:\s+[\w$]|\s*["'{*])|export[\s{*])/;

function read(
  kind: "js" | "css",
  code: Code | undefined,
  name: string,
  sources: CodeSources,
  importedCss: string[] = [],
): string | undefined {
  if (code === undefined) return undefined;
  const { src, path } = readComponentFile(code, name, sources.templates);
  const bundled = path === undefined ? undefined : host()?.bundled?.(path);
  if (bundled?.css) importedCss.push(sources.files.table.add(`${path}.css`, bundled.css).url);
  const text = sources.extensions.transform(kind === "js" ? "onJsLoaded" : "onCssLoaded", name, bundled?.text ?? src);
  if (text.trim() === "") return undefined;
  if (kind === "js" && MODULE_START.test(text.replace(COMMENTS, ""))) {
    throw errors.invalidComponent(
      name,
      `has JS that is a module, but it runs as a plain script. Use import("…"), or list the file in 'media' with type: "module". A build plugin bundles a file that is named *.client.ts.`,
    );
  }
  if (path === undefined || !isAbsolute(path)) return text;
  return sources.files.link(text, kind, path, [dirname(path), ...sources.componentDirs]);
}

/** Reads a component's JS, CSS and media, builds their tags, and gives each a URL. */
export function loadComponentCode(definition: Definition, name: string, sources: CodeSources): ComponentCode {
  const importedCss: string[] = [];
  const js = read("js", definition.js, name, sources, importedCss);
  const written = read("css", definition.css, name, sources);
  const scopeLabel =
    definition.hasScopedCss && written !== undefined
      ? SCOPE_PREFIX + hashOf(written).slice(0, 10).toLowerCase()
      : undefined;
  const css =
    scopeLabel === undefined
      ? written
      : new CssScoper(scopeLabel, sources.files.table, definition).scope(written as string);
  const media = (kind: "js" | "css"): Tag[] =>
    resolveMedia(definition.media?.filter((source) => source.kind === kind) ?? [], name, sources);
  const [mediaScripts, mediaStyles] = [media("js"), media("css")];
  importedCss.push(
    ...mediaScripts.flatMap(({ attributes }) => sources.files.importedCss.get(String(attributes.src)) ?? []),
  );
  mediaStyles.push(...importedCss.map((href) => createTag({ tag: "link", attributes: { rel: "stylesheet", href } })));
  if (js === undefined && css === undefined && mediaScripts.length + mediaStyles.length === 0)
    return { js, css, assets: undefined };
  const inline = (tag: "script" | "style", content: string, extension: string): Tag => {
    const created = createTag({ tag, attributes: {}, content });
    // Not the registered name, which another process may not know the component by.
    const fileName = `${definition.name?.replace(/[\\/]/g, "-") || "component"}.${extension}`;
    return { ...created, url: sources.files.table.add(fileName, created.content as string, definition).url };
  };
  const hasCalls = js !== undefined && (js.includes("$onComponent") || definition.getJsData !== undefined);
  const scriptId = hasCalls ? hashOf(js).slice(0, 12) : undefined;
  const script = js === undefined ? undefined : inline("script", componentScript(js, scriptId), "js");
  const style = css === undefined ? undefined : inline("style", css, "css");
  return { js, css, assets: { kind: "component", mediaScripts, mediaStyles, script, style, scriptId, scopeLabel } };
}
