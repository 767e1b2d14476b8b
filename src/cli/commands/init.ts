import { lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { kindOf } from "../../engine/index.js";
import { errors } from "../../tree/index.js";
import { print, shortPath } from "../output.js";
import { OWN_FOLDER, ownFiles, packOwnCopy } from "../own-package.js";
import { command, UsageError } from "../usage.js";

const STARTER = "starter/";
/** Where the starter's package.json looks for djsx. */
const TARBALL = "vendor/djsx.tgz";
/** npm leaves a .gitignore out of a package. */
const RENAMED: Readonly<Record<string, string>> = { gitignore: ".gitignore" };

/** A name that npm accepts. */
function packageName(folder: string): string {
  const plain = basename(folder).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return (
    plain
      .match(/[a-z0-9]+/g)
      ?.join("-")
      .slice(0, 200) ?? "app"
  );
}

/** The starter's files, by their absolute paths in the app. */
function appFiles(folder: string, published: readonly string[]): Map<string, Buffer | string> {
  const app = new Map<string, Buffer | string>();
  for (const file of published.filter((each) => each.startsWith(STARTER))) {
    const name = file.slice(STARTER.length);
    app.set(join(folder, RENAMED[name] ?? name), readFileSync(join(OWN_FOLDER, file)));
  }
  const path = join(folder, "package.json");
  const manifest = { ...JSON.parse(String(app.get(path))), name: packageName(folder) };
  return app.set(path, `${JSON.stringify(manifest, null, 2)}\n`);
}

/** The file itself if it exists, also as a broken link, or else what stands where one of its folders should be. */
function obstacleTo(file: string): string | undefined {
  for (let path = file; path !== dirname(path); path = dirname(path)) {
    if (kindOf(dirname(path)) !== "folder" || lstatSync(path, { throwIfNoEntry: false }) === undefined) continue;
    return path === file || kindOf(path) !== "folder" ? path : undefined;
  }
  return undefined;
}

/** Writes all of the files or none. */
function writeAll(files: ReadonlyMap<string, Buffer | string>): void {
  const made: string[] = [];
  try {
    for (const [path, content] of files) {
      const newFolder = mkdirSync(dirname(path), { recursive: true });
      if (newFolder !== undefined) made.push(newFolder);
      writeFileSync(path, "", { flag: "wx" });
      made.push(path);
      writeFileSync(path, content);
    }
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

function forShell(path: string): string {
  if (/^[\p{L}\p{N}_./][\p{L}\p{N}_./-]*$/u.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replace(/^-/, "./-").replaceAll("'", "'\\''")}'`;
}

export const init = command({
  name: "init",
  description: "Write a starter app, with this copy of djsx in it",
  args: ["DIR"],
  async run({ args: [given = ""] }) {
    if (given.trim() === "") throw new UsageError("Name the app's folder, as in 'djsx init my-app' or 'djsx init .'.");
    const folder = resolve(given);
    const published = await ownFiles();
    const files = appFiles(folder, published);
    const tarball = join(folder, TARBALL);
    const obstacles = new Set([...files.keys(), tarball].flatMap((file) => obstacleTo(file) ?? []));
    if (obstacles.size > 0) {
      const list = [...obstacles].map((path) => `\n  ${shortPath(path)}`).sort();
      const problem = "Nothing was written, as these files are in the way. Move them, or choose another folder.";
      throw errors.invalidFile(shortPath(folder), problem + list.join(""));
    }
    writeAll(files.set(tarball, packOwnCopy(published)));
    const place = shortPath(folder);
    print(`Created the app in ${place === "." ? "this folder" : place}. Start it with:\n`);
    if (place !== ".") print(`  cd ${forShell(place)}`);
    print("  npm install && npm run dev");
  },
});
