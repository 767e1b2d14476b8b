import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run, writeFiles } from "../support/project.js";
import type { Block } from "./markdown.js";

/** An example to run. Each line of its code stands at its line in the page, so stack traces point into the page. */
export interface Module {
  readonly file: string;
  readonly code: string;
}

export function modulesOf(blocks: readonly Block[]): Module[] {
  const groups: Block[][] = [];
  for (const block of blocks) {
    if (block.title !== undefined || !["ts", "tsx"].includes(block.language)) continue;
    if (!block.isContinued) groups.push([]);
    const group = groups.at(-1);
    if (group === undefined) throw new Error(`The block at line ${block.line} has no module to continue.`);
    group.push(block);
  }
  return groups.map((group) => ({
    file: `line-${group[0]?.line}.${group.some(({ language }) => language === "tsx") ? "tsx" : "ts"}`,
    code: group.reduce((text, { code, line }) => text + "\n".repeat(line - text.split("\n").length) + code, ""),
  }));
}

// A `console.log(`, the code up to its `// =>` comment, and that comment with the lines that carry it on.
const PROMISE = /console\.log\(((?:(?!console\.log\()[\s\S])*?)(\/\/ =>.*(?:\n *\/\/(?: =>| {4}).*)*)/g;

/** The output that an example's `// =>` comments promise, in order. */
export function promisedOutput(code: string): string[] {
  return [...code.matchAll(PROMISE)].map(([, , comment = ""]) => comment.replace(/^ *\/\/(?: => ?| {4})/gm, ""));
}

const RECORDER = `import { writeFileSync } from "node:fs";
import { format } from "node:util";
const printed = {};
globalThis.logAt = (line) => (...values) => void (printed[line] ??= []).push(format(...values));
process.on("exit", () => writeFileSync("printed.json", JSON.stringify(printed)));
`;

/** Runs an example in a process of its own. Gives what it promised and what it printed, by line of the page. */
export async function runModule({ file, code }: Module, folder: string) {
  const texts = promisedOutput(code);
  if (texts.length < (code.match(/\/\/ =>.*(?:\n *\/\/(?: =>| {4}).*)*/g)?.length ?? 0))
    throw new Error(`${file} has a "// =>" with no console.log of its own.`);
  const promised: Record<string, string> = {};
  const recording = code.replace(PROMISE, (_, call: string, comment: string, offset: number) => {
    const line = `line ${code.slice(0, offset).split("\n").length}`;
    promised[line] = texts.shift()?.trimEnd() ?? "";
    return `logAt("${line}")(${call}${comment}`;
  });
  writeFiles(folder, { [file]: recording, "recorder.mjs": RECORDER });
  await run(process.execPath, ["--import", "tsx", "--import", "./recorder.mjs", file], folder);
  const calls: Record<string, string[]> = JSON.parse(readFileSync(join(folder, "printed.json"), "utf8"));
  const printed = Object.fromEntries(Object.entries(calls).map(([line, all]) => [line, all.join("\n").trimEnd()]));
  return { promised, printed };
}
