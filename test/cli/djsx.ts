import { spawn } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { childEnvironment, ROOT, writeFiles } from "../support/project.js";

export interface Outcome {
  code: number | null;
  out: string;
  err: string;
}

export function runIn(cwd: string, program: string, args: string[], input = ""): Promise<Outcome> {
  const child = spawn(program, args, { cwd, env: childEnvironment() });
  const outcome = { out: "", err: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (outcome.out += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (outcome.err += text));
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (code) => resolve({ ...outcome, code })),
  );
}

/** Runs the built command. Words are split at spaces. */
export function djsx(cwd: string, line: string, input?: string): Promise<Outcome> {
  return runIn(cwd, process.execPath, [join(ROOT, "dist/cli/main.js"), ...line.split(" ").filter(Boolean)], input);
}

/** Lets a folder's modules import djsx and the schema libraries. */
export function withPackages(folder: string, type = "module"): string {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/djsx"));
  for (const name of ["preact", "zod", "valibot"])
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
  writeFiles(folder, { "package.json": JSON.stringify({ type }) });
  return folder;
}
