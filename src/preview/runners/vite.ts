// Runs a project in its own Vite, so that examples get their Tailwind, imported CSS, client scripts and islands.
import type { IncomingMessage, Server } from "node:http";
import { createRequire } from "node:module";
import { extname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { EnvironmentModuleNode, Plugin, PluginOption, ServerOptions, ViteDevServer } from "vite";
import { type Host, host, kindOf, nameWithin } from "../../engine/index.js";
import { type Runner, SOURCE_FILE } from "./runner.js";

/** What the development server adds to a host. */
type DevHost = Required<Pick<Host, "importModule">> & Readonly<Record<"settled" | "filesReady", Promise<unknown>>>;

const VITES_OWN = /^\/(?:@vite\/|@djsx\/|node_modules\/\.vite-preview\/)/;
const DETOUR = /\/(?:\.|%2e){1,2}(?:\/|$)|%2f|%5c|[\\#]/i;
const MEDIA = /\.(?:css|a?png|jpe?g|gif|webp|avif|svg|ico|woff2?|ttf|otf|mp[34]|webm|wasm)$/i;
/** A script's address in a page: in an attribute, an import or JSON. */
const SCRIPT_URL = /(?<=["']|&quot;)\/[^"'\s?&<>]+\.[cm]?[jt]sx?(?=["'?&])/g;

async function pluginsIn(option: PluginOption): Promise<Plugin[]> {
  const given = await option;
  return Array.isArray(given) ? (await Promise.all(given.map(pluginsIn))).flat() : given ? [given as Plugin] : [];
}

async function importFrom<Module>(from: string, name: string): Promise<Module> {
  return import(pathToFileURL(createRequire(from).resolve(name)).href);
}

/** A kit's tsconfig.json leaves its previews out, and Vite would then compile their JSX for React. */
function preactJsx(isPreview: (path: string) => boolean): Plugin {
  return {
    name: "djsx:preview-jsx",
    enforce: "pre",
    transform: (code, id) =>
      /\.[jt]sx$/.test(id) && isPreview(id) && !code.includes("@jsx")
        ? { code: `/** @jsxRuntime automatic @jsxImportSource preact */${code}`, map: null }
        : undefined,
  };
}

/** The gallery reloads its own pages. Vite's would show one example's error over all the others. */
function reportChanges(onChange: () => void): Plugin {
  return {
    name: "djsx:preview",
    configureServer({ watcher, ws }) {
      watcher.on("all", (_, path) => SOURCE_FILE.test(path) && onChange());
      ws.send = (payload: unknown) => void ((payload as { type?: string }).type === "full-reload" && onChange());
      // Vite has restarted, if this is not the first time.
      onChange();
    },
  };
}

/** A sheet has the files that Tailwind reads among its imports, and those are the server's. */
function isImported({ importers }: EnvironmentModuleNode): boolean {
  return [...importers].some(({ file }) => !/\.(?:css|s[ac]ss|less)$/.test(file ?? ""));
}

/** Vite would send any source file in the project. The gallery sends only those that its pages lead to. */
function isForBrowsers(request: IncomingMessage, vite: ViteDevServer, inPages: ReadonlySet<string>): boolean {
  const { base, publicDir } = vite.config;
  const [given = ""] = (request.url ?? "").split("?");
  // Vite must not read the path in another way than this does.
  if (!/^(?:GET|HEAD)$/.test(request.method ?? "") || DETOUR.test(given)) return false;
  const whole = decodeURI(given);
  const path = whole.startsWith(base) ? whole.slice(base.length - 1) : whole;
  const { urlToModuleMap } = vite.environments.client.moduleGraph;
  const url = path.replace(/^\/@id\//, "").replace("__x00__", "\0");
  return (
    VITES_OWN.test(path) ||
    MEDIA.test(path) ||
    inPages.has(whole) ||
    [...urlToModuleMap].some(([each, node]) => each.split("?")[0] === url && isImported(node)) ||
    /worker$/.test(String(request.headers["sec-fetch-dest"])) ||
    (publicDir !== "" && extname(path) !== "" && kindOf(join(publicDir, path)) === "file")
  );
}

/** Without a server for its socket, Vite would open a port of its own, on every address. */
function socketOptions(version: string, server: Server | undefined): ServerOptions {
  if (server === undefined) return { ws: false };
  // Vite 8.1 moved the option.
  return /^(?:[67]|8\.0)\./.test(version)
    ? { hmr: { server, overlay: false } }
    : { ws: { server }, hmr: { overlay: false } };
}

export async function startVite(onChange: () => void, server: Server | undefined): Promise<Runner> {
  const { createServer, loadConfigFromFile, version } = await importFrom<typeof import("vite")>(
    resolve("package.json"),
    "vite",
  );
  const { default: djsx } = await importFrom<{ default(): Plugin }>(import.meta.url, "djsx/vite");
  const found = await loadConfigFromFile({ command: "serve", mode: "development" }, undefined, undefined, "silent");
  const given = (await pluginsIn(found?.config.plugins)).find(({ name }) => name === "djsx");
  const folders = new Set<string>();
  const inPages = new Set<string>();
  const vite = await createServer({
    appType: "custom",
    logLevel: server === undefined ? "silent" : "warn",
    clearScreen: false,
    // The project's own development server may be running.
    cacheDir: resolve("node_modules/.vite-preview"),
    plugins: [
      given === undefined && djsx(),
      preactJsx((path) => nameWithin([...folders], path) !== undefined),
      reportChanges(onChange),
    ],
    server: {
      middlewareMode: true,
      cors: false,
      open: false,
      ...socketOptions(version, server),
    },
  });
  const config: string | undefined = given?.api?.options?.config;
  const dev = (): DevHost => host() as DevHost;
  return {
    load: (url) => dev().importModule(url),
    config: config && resolve(vite.config.root, config),
    watch(more) {
      for (const folder of more) if (folders.size < folders.add(folder).size) vite.watcher.add(folder);
    },
    settle: () => dev().settled.then(() => dev().filesReady),
    notePage(html) {
      for (const [url] of html.matchAll(SCRIPT_URL)) inPages.add(decodeURI(url));
    },
    serve: (request, response, next) =>
      isForBrowsers(request, vite, inPages) ? vite.middlewares(request, response, next) : next(),
    close: () => vite.close(),
  };
}
