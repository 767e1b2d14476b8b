import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The repository's root. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function temporaryFolder(name: string): string {
  return realpathSync(mkdtempSync(join(tmpdir(), `djsx-${name}-`)));
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/**
 * The environment for a program whose output a test reads. Tools colour their output under CI, even into a pipe.
 * What npm and vitest set for this process would send a child npm to this repository, or change a child's mode.
 */
export function childEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_local_prefix|npm_package_|npm_lifecycle_|VITEST|NODE_ENV$|FORCE_COLOR$)/.test(name),
  );
  return { ...Object.fromEntries(inherited), NO_COLOR: "1" };
}

/** Runs a program to its end and gives what it printed. If it fails, the error holds all of its output. */
export function run(program: string, args: string[], cwd: string, timeout = 60_000): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd, timeout, env: childEnvironment(), maxBuffer: 1 << 26 };
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error === null) return resolve(stdout);
      const outcome = error.killed ? "did not end by itself" : "failed";
      reject(new Error(`${[program, ...args].join(" ")} ${outcome}:\n${stdout}${stderr}`));
    });
  });
}

/** Gives a folder the repository's dependencies and a fresh build of djsx, without touching the shared `dist`. */
export async function installBuild(folder: string): Promise<void> {
  const modules = join(folder, "node_modules");
  mkdirSync(join(modules, "djsx"), { recursive: true });
  for (const name of readdirSync(join(ROOT, "node_modules")))
    if (!name.startsWith(".")) symlinkSync(join(ROOT, "node_modules", name), join(modules, name));
  cpSync(join(ROOT, "package.json"), join(modules, "djsx/package.json"));
  await run(join(ROOT, "node_modules/.bin/tsup"), ["--no-dts", "--out-dir", join(modules, "djsx/dist")], ROOT);
}
