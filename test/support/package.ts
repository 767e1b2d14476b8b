import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run, temporaryFolder, writeFiles } from "./project.js";

const LONGEST_INSTALL = 480_000;

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

async function install(folder: string, djsx: string, others: string[]): Promise<void> {
  const pinned = others.map((name) => `${name}@${manifest.devDependencies[name]}`);
  writeFiles(folder, { "package.json": JSON.stringify({ private: true, type: "module" }) });
  await run(
    "npm",
    ["install", "--prefer-offline", "--no-audit", "--no-fund", djsx, ...pinned],
    folder,
    LONGEST_INSTALL,
  );
}

async function withCopy(work: (copy: string) => Promise<void>): Promise<void> {
  const copy = temporaryFolder("copy");
  try {
    await work(copy);
  } finally {
    rmSync(copy, { recursive: true });
  }
}

/**
 * Installs `npm pack`'s tarball of the last build into an empty folder, with some of the dev dependencies.
 * It packs a copy with no `prepare` script, which would rebuild `dist` while other tests read it.
 */
export function installTarball(folder: string, others: string[]): Promise<void> {
  return withCopy(async (copy) => {
    for (const name of [...manifest.files, "README.md", "LICENSE"])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    writeFiles(copy, { "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
    const tarball = (await run("npm", ["pack", "--silent", "--pack-destination", folder], copy)).trim();
    await install(folder, `./${tarball}`, others);
  });
}

/** Installs from a git URL, which builds the package. The repository holds the working tree, committed or not. */
export function installFromGit(folder: string, others: string[]): Promise<void> {
  return withCopy(async (copy) => {
    const listing = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], ROOT);
    const repository = join(copy, "djsx");
    mkdirSync(repository);
    for (const path of listing.split("\0"))
      if (path !== "" && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
    const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((s) => [
      "-c",
      s,
    ]);
    for (const command of [["init"], ["add", "."], ["commit", "-m", "Copy"]])
      await run("git", [...settings, ...command], repository);
    await install(folder, `git+${pathToFileURL(repository)}`, others);
  });
}
