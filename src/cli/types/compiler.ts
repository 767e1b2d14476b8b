import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse, resolve } from "node:path";
import { readCode } from "../../engine/index.js";
import { errors } from "../../tree/index.js";
import type { ProjectConfig } from "./tsconfig.js";

export interface Diagnostic {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly code: number;
  readonly message: string;
}

const UNTYPED_MODULE = 7016;
/** A name, a module, an export or a module's types that TypeScript cannot find. It then takes the type for `any`. */
const UNRESOLVED = [2304, 2305, 2306, 2307, 2503, 2552, 2614, 2694, 2724, 2792, 2834, 2835, UNTYPED_MODULE];
const DIAGNOSTIC = /^(\S.*?)\((\d+),(\d+)\): error TS(\d+): (.*(?:\r?\n .*)*)/gm;

/** The path of the project's own `tsc`. */
export function findCompiler(root: string): string {
  try {
    const manifest = createRequire(join(root, "_")).resolve("typescript/package.json");
    return join(dirname(manifest), JSON.parse(readCode(manifest)).bin.tsc);
  } catch {
    throw errors.invalidValue(
      "--types needs the project's TypeScript, 5.9 or later. Install it: npm install -D typescript",
    );
  }
}

/** Checks generated code with the project's settings. `own` are the errors in it, `unresolved` some of those in the project's files, and `isComplete` is false if it does not parse. */
export function runCompiler(
  compiler: string,
  root: string,
  project: ProjectConfig,
  workFolder: string,
  code: string,
  spellsOut = false,
): { own: Diagnostic[]; unresolved: Diagnostic[]; isComplete: boolean } {
  const file = join(workFolder, "templates.ts");
  writeFileSync(file, code);
  // TypeScript checks no types if any file does not parse. This mistake shows whether it has.
  const witness = join(workFolder, "witness.ts");
  // Without djsx's own types, every check would pass.
  writeFileSync(witness, 'export const witness: number = "";\nexport type { Component } from "djsx";\n');
  const compilerOptions = {
    ...project.compilerOptions,
    ...{
      noEmit: true,
      noCheck: false,
      skipLibCheck: true,
      composite: false,
      incremental: false,
      tsBuildInfoFile: null,
    },
    ...{
      declaration: false,
      declarationMap: false,
      declarationDir: null,
      emitDeclarationOnly: false,
      isolatedDeclarations: false,
    },
    ...{
      noPropertyAccessFromIndexSignature: false,
      noUncheckedIndexedAccess: false,
      exactOptionalPropertyTypes: false,
    },
    noErrorTruncation: spellsOut,
    rootDir: parse(workFolder).root,
  };
  const all = [witness, file, ...project.files];
  const settings = join(workFolder, "tsconfig.json");
  writeFileSync(
    settings,
    JSON.stringify({ extends: project.extends, compilerOptions, files: all, include: [], contentMappers: [] }),
  );
  const { stdout, stderr } = spawnSync(process.execPath, [compiler, "-p", settings, "--pretty", "false"], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const found = [...stdout.matchAll(DIAGNOSTIC)].map(([, path = "", line, column, code, message = ""]) => {
    return { path: resolve(root, path), line: Number(line), column: Number(column), code: Number(code), message };
  });
  const own = found.filter(({ path }) => path === file);
  // A module that only lacks types is the least likely cause.
  const unresolved = found
    .filter(({ path, code }) => path !== file && UNRESOLVED.includes(code))
    .sort((a, b) => Number(a.code === UNTYPED_MODULE) - Number(b.code === UNTYPED_MODULE));
  const unseen = unresolved.find(({ path }) => path === witness);
  if (unseen !== undefined)
    throw errors.invalidValue(`TypeScript cannot read djsx's types, so nothing is checked. ${unseen.message}`);
  const isComplete = found.some(({ path }) => path === witness);
  if (isComplete || own.length > 0) return { own, unresolved, isComplete };
  throw errors.invalidValue(`TypeScript stopped before it checked any types. Mend this first:\n${stdout}${stderr}`);
}
