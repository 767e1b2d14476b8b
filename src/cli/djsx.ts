import { createRequire } from "node:module";
import { inspect } from "node:util";
import { TemplateError } from "../tree/index.js";
import { check, collect, create, ext, init, list, messages, preview, render, upgrade } from "./commands/index.js";
import { print } from "./output.js";
import { allowStandIns } from "./stand-ins.js";
import { group, UsageError } from "./usage.js";

const djsx = group("djsx", "Works on a project's components and templates.", () => [
  init,
  create,
  list,
  check,
  render,
  preview,
  collect,
  messages,
  upgrade,
  ext,
]);

const RENDER_NOTHING = [create, list, check, collect, messages, upgrade];

/** Our own errors and the system's say all in their message. Any other is a fault whose stack is needed. */
function describe(error: unknown): string {
  const isPlain = error instanceof TemplateError || (error instanceof Error && "syscall" in error);
  return isPlain ? error.message : inspect(error);
}

/** Runs a command line, and gives its exit code: 0 for success, 1 for a failure and 2 for wrong usage. */
export async function runDjsx(words: readonly string[]): Promise<number> {
  if (RENDER_NOTHING.some(({ name }) => name === words[0])) allowStandIns();
  try {
    if (words[0] !== "--version" && words[0] !== "-v") return await djsx.start(words, "djsx");
    print(createRequire(import.meta.url)("../../package.json").version);
    return 0;
  } catch (error) {
    process.stderr.write(`${error instanceof UsageError ? error.message : describe(error)}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
}
