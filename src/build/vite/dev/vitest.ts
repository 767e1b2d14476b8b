// Under Vitest no server answers for browser files. So they are built as for a release, and engines serve them.
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { type DevEnvironment, normalizePath, type Plugin, type ResolvedConfig } from "vite";
import { assetName, HOST, hashOf, kindOf, refusalOf } from "../../../engine/index.js";
import { ISLAND_FILE } from "../../../islands/index.js";
import { STYLE } from "../../browser-files.js";
import type { ClientRequest } from "../../client-build.js";
import { ClientEntries } from "../../client-entries.js";
import { ISLAND_ID } from "../../island-marks.js";
import { isAppliedSheet, markComponents } from "../../module-styles.js";
import { filesOfKits } from "../../packages.js";
import { OWN_FOLDER, SCRIPT } from "../../project-build.js";
import { CSS_MODULE } from "../../sheets.js";
import { type Lesson, TEST_PREFIX } from "../../vite-dev-test-host.js";
import { type Built, buildEach, sourcesBelow } from "./build-each.js";

interface VitestProject {
  readonly config: { setupFiles: string[]; readonly browser: { readonly enabled: boolean } };
}

const SETUP = "/@djsx/setup.js";
/** The start of the key under which a sheet is built to be linked. */
const LINKED = "linked:";
const quote = JSON.stringify;

const isOfVitest = (plugin: unknown): boolean => /^vitest(?::|$)/.test((plugin as Plugin | undefined)?.name ?? "");

export function isVitest({ plugins }: Pick<ResolvedConfig, "plugins">): boolean {
  return plugins.some(isOfVitest);
}

function teach(lesson: Lesson): string {
  return `\n;globalThis[Symbol.for(${quote(HOST.description)})]?.learn?.(${quote(lesson)});\n`;
}

function lessonOf(results: readonly [string, Built][]): Lesson {
  const pick = <Value>(read: (built: Built, id: string) => Value | undefined): Record<string, Value> =>
    Object.fromEntries(
      results.flatMap(([id, built]) => {
        const value = read(built, id);
        return value === undefined ? [] : [[normalizePath(id.replace(LINKED, "").replace(ISLAND_ID, "")), value]];
      }),
    );
  const outputs = [...new Set(results.map(([, built]) => built.outputs))].flatMap((each) => [...each]);
  return {
    bundled: pick(({ bundled }, id) => (id.startsWith(LINKED) ? undefined : bundled)),
    links: pick(({ bundled }, id) => (id.startsWith(LINKED) ? bundled?.styles : undefined)),
    failures: pick(({ error }, id) => (STYLE.test(id) ? undefined : error?.message)),
    outputs: Object.fromEntries(outputs.map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")])),
  };
}

/** `keys` are scripts and sheets, the keys of linked sheets, and the ids of islands. */
async function build(config: ResolvedConfig, keys: readonly string[], isModules: boolean): Promise<[string, Built][]> {
  const { root, inlineConfig } = config;
  // Vitest's own plugins would empty the sheets.
  const plugins = ((inlineConfig.plugins ?? []) as unknown[]).flat(Number.POSITIVE_INFINITY) as Plugin[];
  const own = { ...inlineConfig, plugins: plugins.filter((each) => !isOfVitest(each)) };
  const results = await buildEach({ ...config, inlineConfig: own }, keys, (some): ClientRequest => {
    const [linked, files] = [
      some.filter((key) => key.startsWith(LINKED)),
      some.filter((key) => !key.startsWith(LINKED) && !key.startsWith(ISLAND_ID)),
    ];
    return {
      ...{ root, isModules, prefix: TEST_PREFIX, warn() {} },
      modules: some.filter((key) => key.startsWith(ISLAND_ID)),
      scripts: files.filter((path) => !STYLE.test(path)),
      sheets: files.filter((path) => STYLE.test(path)),
      imported: new Map(linked.map((key) => [key, [key.slice(LINKED.length)]])),
      isServed: (path, sheet) => kindOf(path) === "file" && !refusalOf(path, [dirname(sheet)], {}),
    };
  });
  // A test of the markup can go on with the sheet as it is.
  for (const [key, { error }] of results) if (error && STYLE.test(key)) config.logger.warnOnce(error.message);
  return results;
}

export function testPlugin(
  isModules: boolean,
): Plugin & { configureVitest(context: { project: VitestProject }): void } {
  /** The sheets that the setup module has links for. */
  const linked = new Set<string>();
  return {
    name: "djsx:test",
    apply: "serve",
    applyToEnvironment: (environment) => isVitest(environment.getTopLevelConfig()),

    configureVitest({ project: { config } }) {
      if (!config.browser.enabled) config.setupFiles = [SETUP, ...config.setupFiles];
    },

    resolveId: { order: "pre", handler: (id) => (id === SETUP ? id : undefined) },

    async load(id) {
      if (id !== SETUP) return undefined;
      const config = this.environment.getTopLevelConfig();
      const paths = [...new Set([...sourcesBelow(config.root, config), ...filesOfKits(config.root)])];
      const { scripts, sheets } = ClientEntries.among(paths);
      const imported = [...sheets, ...paths.filter((path) => STYLE.test(path) && CSS_MODULE.test(path))];
      const islands = paths.filter((path) => ISLAND_FILE.test(path));
      const keys = [...imported.map((path) => LINKED + path), ...islands.map((path) => ISLAND_ID + path)];
      const results = await build(config, [...scripts, ...sheets, ...keys], isModules);
      for (const path of imported) linked.add(normalizePath(path));
      for (const path of new Set(results.flatMap(([, { inputs }]) => inputs))) this.addWatchFile(path);
      return `import { installHost } from ${quote(resolve(OWN_FOLDER, "build/vite-dev-test-host.js"))};
installHost((url) => import(/* @vite-ignore */ url));${teach(lessonOf(results))}`;
    },

    transform: {
      order: "post",
      async handler(code, id) {
        const config = this.environment.getTopLevelConfig();
        if (isAppliedSheet(id)) {
          if (linked.has(id)) return undefined;
          return { code: code + teach(lessonOf(await build(config, [LINKED + id], isModules))), map: null };
        }
        const path = id.replace(/\?.*/s, "");
        if (!isAbsolute(path) || kindOf(path) !== "file") return undefined;
        if (config.assetsInclude(path) && !/[?&]raw\b/.test(id) && code.startsWith('export default "/')) {
          const bytes = readFileSync(path);
          const name = assetName(path, hashOf(bytes));
          const lesson = teach({ outputs: { [name]: bytes.toString("base64") } });
          return { code: `export default ${quote(TEST_PREFIX + name)}${lesson}`, map: null };
        }
        if (!SCRIPT.test(id) || id.startsWith(normalizePath(OWN_FOLDER))) return undefined;
        const { importedModules = [] } = (this.environment as DevEnvironment).moduleGraph.getModuleById(id) ?? {};
        const imports = [...importedModules].flatMap((each) => each.id ?? []);
        if (imports.length === 0) return undefined;
        const { added, bringsOwnStyles } = await markComponents(code, id);
        return { code: code + added + teach({ modules: { [id]: { imports, bringsOwnStyles } } }), map: null };
      },
    },
  };
}
