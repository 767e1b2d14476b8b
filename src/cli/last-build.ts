// A build leaves its browser files where `djsx collect` finds them.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { checksum } from "../deps/index.js";
import { type Bundled, type Engine, type Host, realPath, withHost } from "../engine/index.js";

/** What the latest build of a project had for browsers. */
export interface LastBuild {
  readonly time: string;
  readonly prefix: string;
  /** By the path of each source file. */
  readonly bundled: Readonly<Record<string, Bundled>>;
  /** The names of the files that the bundler made. */
  readonly outputs: readonly string[];
  /** All that the built server serves, in base64, by name. */
  readonly files: Readonly<Record<string, string>>;
  /** Why the files could not be listed. A page that needs the faulty one fails too, so it stops no build. */
  readonly problem?: string | undefined;
}

/** Lists what an engine serves when it has the results of a client build. */
export function listBuild(
  engine: Engine,
  bundled: ReadonlyMap<string, Bundled>,
  outputs: ReadonlyMap<string, Uint8Array>,
  sourceOf: Host["sourceOf"],
): Promise<LastBuild> {
  const readers = new Map([...outputs].map(([name, bytes]) => [name, () => bytes]));
  return withHost({ sourceOf, bundled: (path) => bundled.get(path), outputs: readers }, () => {
    engine.reload();
    const { prefix } = engine.assets;
    const build = {
      time: new Date().toISOString(),
      prefix,
      bundled: Object.fromEntries(bundled),
      outputs: [...outputs.keys()],
    };
    try {
      const files = engine.assets.list().map(({ name, body }) => [name, Buffer.from(body).toString("base64")]);
      return { ...build, files: Object.fromEntries(files) };
    } catch (error) {
      return { ...build, files: {}, problem: (error as Error).message };
    }
  });
}

/** `project` is the path of its config, or that of its root if it has none. */
function placeOf(project: string): string {
  const path = realPath(resolve(project));
  let folder = path;
  while (!existsSync(join(folder, "node_modules")) && dirname(folder) !== folder) folder = dirname(folder);
  const top = dirname(folder) === folder ? dirname(path) : folder;
  return join(top, "node_modules/.cache/djsx", `${checksum(path)}.json`);
}

export function saveLastBuild(project: string, build: LastBuild): void {
  const place = placeOf(project);
  mkdirSync(dirname(place), { recursive: true });
  writeFileSync(place, JSON.stringify(build));
}

export function readLastBuild(project: string): LastBuild | undefined {
  const place = placeOf(project);
  return existsSync(place) ? JSON.parse(readFileSync(place, "utf8")) : undefined;
}
