// The copy of djsx that is running, as a package.
import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { errors } from "../tree/index.js";

export const OWN_FOLDER = fileURLToPath(new URL("../..", import.meta.url));

/** The files that npm would publish of a folder, relative to it and with forward slashes. */
export async function publishedFiles(path: string, manifest: object): Promise<string[]> {
  const { default: packlist } = await import("npm-packlist");
  return packlist({ path, package: manifest, isProjectRoot: true, edgesOut: new Map() } as never);
}

function ownManifest(): object {
  return JSON.parse(readFileSync(join(OWN_FOLDER, "package.json"), "utf8"));
}

export function ownFiles(): Promise<string[]> {
  return publishedFiles(OWN_FOLDER, ownManifest());
}

/** Gives a tarball. `files` are those of `ownFiles`. */
export function packOwnCopy(files: readonly string[]): Buffer {
  const copy = mkdtempSync(join(tmpdir(), "djsx-pack-"));
  try {
    for (const file of files) cpSync(join(OWN_FOLDER, file), join(copy, file));
    // npm would run `prepare`, which needs the source, even with --ignore-scripts.
    writeFileSync(join(copy, "package.json"), JSON.stringify({ ...ownManifest(), scripts: undefined }, null, 2));
    // Under npx or `npm run`, settings such as `workspace` and `local_prefix` would send npm to another package.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^npm_config_(?!cache$)/i.test(name)),
    );
    try {
      execSync("npm pack --offline --pack-destination . --loglevel error", { cwd: copy, env, stdio: "pipe" });
    } catch (error) {
      const cause = (error as Error).message.trim();
      throw errors.invalidValue(
        `Nothing was written, as npm could not pack djsx for the app. Is npm installed?\n${cause}`,
      );
    }
    const name = readdirSync(copy).find((each) => each.endsWith(".tgz")) as string;
    return readFileSync(join(copy, name));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
