// The client build, where one broken file must not stop the work on all others: in development and in tests.
import { join, resolve, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { InlineConfig, ResolvedConfig, Rolldown } from "vite";
import { type Bundled, listFiles } from "../../../engine/index.js";
import { errors, TemplateError } from "../../../tree/index.js";
import type { ClientRequest } from "../../client-build.js";
import { buildClient } from "../client-build.js";

/** What became of one entry. */
export interface Built {
  readonly bundled?: Bundled | undefined;
  readonly error?: Error;
  /** Those of its whole build. */
  readonly outputs: ReadonlyMap<string, Uint8Array>;
  readonly inputs: readonly string[];
}

/** The files in a folder and below, without those that Vite copies or writes. */
export function sourcesBelow(folder: string, { root, publicDir, build }: ResolvedConfig): string[] {
  const skipped = [publicDir, resolve(root, build.outDir)].filter(Boolean).map((each) => resolve(each) + sep);
  const paths = listFiles(folder, Number.POSITIVE_INFINITY).map((name) => join(folder, name));
  return paths.filter((path) => !skipped.some((each) => path.startsWith(each)));
}

/** Not every plugin's message names the file. */
export function errorIn(entry: string, thrown: unknown): Error {
  if (thrown instanceof TemplateError) return thrown;
  const { message = String(thrown), loc, id = entry } = thrown as Rolldown.RolldownError;
  return errors.invalidFile(loc?.line ? `${loc.file ?? id}:${loc.line}` : id, stripVTControlCharacters(message));
}

/** Builds the entries together. If that fails, it builds each half, until it has found those that fail. */
export async function buildEach(
  config: ResolvedConfig,
  ids: readonly string[],
  requestFor: (ids: readonly string[]) => ClientRequest,
): Promise<[id: string, Built][]> {
  // A CSS module's classes must have the names that the server's modules get.
  const css = { ...config.inlineConfig.css, modules: config.css.modules };
  const inlineConfig: InlineConfig = { ...config.inlineConfig, logLevel: "warn", css };
  try {
    const { bundled, outputs, inputsOf } = await buildClient({ ...config, inlineConfig }, requestFor(ids));
    return await Promise.all(
      ids.map(async (id): Promise<[string, Built]> => {
        return [id, { bundled: bundled.get(id), outputs, inputs: await inputsOf(id) }];
      }),
    );
  } catch (error) {
    if (ids.length < 2) return ids.map((id) => [id, { error: errorIn(id, error), outputs: new Map(), inputs: [id] }]);
    const half = ids.length >> 1;
    const first = await buildEach(config, ids.slice(0, half), requestFor);
    return [...first, ...(await buildEach(config, ids.slice(half), requestFor))];
  }
}
