import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse, resolve } from "node:path";
import { listFiles, readCode } from "../../engine/index.js";
import { errors } from "../../tree/index.js";
import { findUp } from "./work-folder.js";

export interface Diagnostic {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

const WITHOUT_CONFIG = {
  strict: true,
  jsx: "react-jsx",
  jsxImportSource: "preact",
  module: "preserve",
  target: "es2022",
};
const DIAGNOSTIC = /^(\S.*?)\((\d+),(\d+)\): error TS\d+: (.*(?:\r?\n .*)*)/gm;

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

/** Files that nothing need import, such as the one that declares the context processors' variables. */
function ambientFiles(folder: string): string[] {
  const paths = listFiles(folder, 20_000).flatMap((name) => (/\.[cm]?tsx?$/.test(name) ? join(folder, name) : []));
  return paths.filter((path) => /^declare (?:module ["']|global\b)/m.test(readCode(path)));
}

/** Checks generated code with the project's settings. `own` are the errors in it, and `isComplete` is false if it does not parse. */
export function runCompiler(
  compiler: string,
  root: string,
  workFolder: string,
  code: string,
  spellsOut = false,
): { own: Diagnostic[]; isComplete: boolean } {
  const file = join(workFolder, "templates.ts");
  writeFileSync(file, code);
  const config = findUp("tsconfig.json", root);
  // TypeScript checks no types if any file does not parse. This mistake shows whether it has.
  const witness = join(workFolder, "witness.ts");
  writeFileSync(witness, 'export const witness: number = "";\n');
  const compilerOptions = {
    ...(config === undefined ? WITHOUT_CONFIG : {}),
    ...{ noEmit: true, skipLibCheck: true, composite: false, incremental: false, tsBuildInfoFile: null },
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
  const all = [witness, file, ...ambientFiles(root)];
  const settings = join(workFolder, "tsconfig.json");
  writeFileSync(
    settings,
    JSON.stringify({ extends: config, compilerOptions, files: all, include: [], contentMappers: [] }),
  );
  const { stdout, stderr } = spawnSync(process.execPath, [compiler, "-p", settings, "--pretty", "false"], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const found = [...stdout.matchAll(DIAGNOSTIC)].map(([, path = "", line, column, message = ""]) => {
    return { path: resolve(root, path), line: Number(line), column: Number(column), message };
  });
  const own = found.filter(({ path }) => path === file);
  const isComplete = found.some(({ path }) => path === witness);
  if (isComplete || own.length > 0) return { own, isComplete };
  throw errors.invalidValue(`TypeScript stopped before it checked any types. Mend this first:\n${stdout}${stderr}`);
}
