import { dirname, isAbsolute } from "node:path";
import {
  type ComponentAssets,
  componentScript,
  createTag,
  ISLAND_CSS,
  islandScript,
  moduleTags,
  SCOPE_PREFIX,
  type Tag,
} from "../../deps/index.js";
import { type Code, type Definition, errors, moduleOf } from "../../tree/index.js";
import type { Extensions } from "../extensions/index.js";
import { type Bundled, host } from "../host/index.js";
import { pathsOfModule, readComponentFile } from "../loading/index.js";
import { hashOf } from "./asset-table.js";
import { type MediaPlaces, resolveMedia } from "./media.js";
import { withoutTypeImports } from "./plain-script.js";
import { CssScoper } from "./scoped-css.js";

/** What one component has for the browser. */
export interface ComponentCode {
  /** For a module, its URL. */
  readonly js: string | undefined;
  readonly css: string | undefined;
  readonly assets: ComponentAssets | undefined;
}

export interface CodeSources extends MediaPlaces {
  readonly extensions: Extensions;
}

const COMMENTS = /\/\/.*|\/\*[\s\S]*?\*\//g;
const MODULE_START = /^\s*(?:import(?:\s+[\w$]|\s*["'{*])|export[\s{*])/;

/** A component's JS or CSS: its text, or the URL of a module, with the sheets that it imports. */
function read(kind: "js" | "css", code: Code | undefined, name: string, sources: CodeSources): Bundled {
  if (code === undefined) return {};
  const { src, path } = readComponentFile(code, name, sources.templates);
  const own = kind === "js" ? withoutTypeImports(src) : src;
  const bundled = (path === undefined ? undefined : sources.files.bundled(path)) ?? { text: own };
  if (bundled.text === undefined) return bundled;
  const text = sources.extensions.transform(kind === "js" ? "onJsLoaded" : "onCssLoaded", name, bundled.text);
  if (text.trim() === "") return { ...bundled, text: undefined };
  if (kind === "js" && MODULE_START.test(text.replace(COMMENTS, ""))) {
    throw errors.invalidComponent(
      name,
      `has JS that is a module, but it runs as a plain script. Use import("…"), or list the file in 'media' with type: "module". A build plugin bundles a file that is named *.client.ts.`,
    );
  }
  if (path === undefined || !isAbsolute(path)) return { ...bundled, text };
  return { ...bundled, text: sources.files.link(text, kind, path, [dirname(path), ...sources.componentDirs]) };
}

/** An island's script loads its module when an instance is due. With no plugin it has none. */
function readIsland(path: string, { files }: CodeSources): [Bundled, Bundled] {
  const { url, styles } = files.bundled(path) ?? {};
  return url === undefined ? [{ styles }, {}] : [{ text: islandScript(url), styles }, { text: ISLAND_CSS }];
}

function linksTo(urls: readonly string[]): Tag[] {
  return [...new Set(urls)].map((href) => createTag({ tag: "link", attributes: { rel: "stylesheet", href } }));
}

/** The assets of the plain components in a server module: the sheets that it imports. */
export function loadModuleStyles(module: string, { files }: CodeSources): ComponentAssets | undefined {
  const mediaStyles = linksTo(files.bundled(module)?.styles ?? []);
  if (mediaStyles.length === 0) return undefined;
  return { kind: "component", mediaScripts: [], mediaStyles, script: undefined, style: undefined, scriptId: undefined };
}

/** The sheets that the modules of a component and of its parents import. */
function importedByModules({ modules = [], component }: Definition, { files }: CodeSources): string[] {
  if (host()?.bundled === undefined) return [];
  const paths = [...modules.flatMap(pathsOfModule), moduleOf(component) ?? []].flat();
  return paths.flatMap((path) => files.bundled(path)?.styles ?? []);
}

/** Reads a component's JS, CSS and media, builds their tags, and gives each a URL. */
export function loadComponentCode(definition: Definition, name: string, sources: CodeSources): ComponentCode {
  const [code, sheet] = definition.island
    ? readIsland(definition.island.path, sources)
    : [read("js", definition.js, name, sources), read("css", definition.css, name, sources)];
  const [js, written] = [code.text, sheet.text];
  const scopeLabel =
    definition.hasScopedCss && written !== undefined
      ? SCOPE_PREFIX + hashOf(sheet.identity ?? written).slice(0, 10)
      : undefined;
  const css =
    scopeLabel === undefined
      ? written
      : new CssScoper(scopeLabel, sources.files.table, definition).scope(written as string);
  const imported = [...importedByModules(definition, sources), ...(code.styles ?? [])];
  const media = (kind: "js" | "css"): Tag[] =>
    resolveMedia(definition.media?.filter((source) => source.kind === kind) ?? [], name, sources, imported);
  const module = code.url === undefined ? [] : moduleTags(code.url, code.preloads);
  const mediaScripts = [...media("js"), ...module.slice(0, -1)];
  const mediaStyles = [...media("css"), ...linksTo([...imported, ...(sheet.styles ?? [])])];
  if ((js ?? css ?? code.url) === undefined && mediaScripts.length + mediaStyles.length === 0)
    return { js, css, assets: undefined };
  const inline = (tag: "script" | "style", content: string, extension: string): Tag => {
    const created = createTag({ tag, attributes: {}, content });
    // Not the registered name, which another process may not know the component by.
    const fileName = `${definition.name?.replace(/[\\/]/g, "-") || "component"}.${extension}`;
    return { ...created, url: sources.files.table.add(fileName, created.content as string, definition).url };
  };
  const hasCalls = js !== undefined && (js.includes("$onComponent") || definition.getJsData !== undefined);
  const scriptId = hasCalls ? hashOf(js).slice(0, 12) : code.scriptId;
  const script = js === undefined ? module.at(-1) : inline("script", componentScript(js, scriptId), "js");
  const style = css === undefined ? undefined : inline("style", css, "css");
  const assets = { kind: "component", mediaScripts, mediaStyles, script, style, scriptId, scopeLabel } as const;
  return { js: js ?? code.url, css, assets };
}
