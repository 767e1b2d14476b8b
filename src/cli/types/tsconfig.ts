// Reads a project's tsconfig.json as `tsc` does, for a check whose own config and code stand in another folder.
import { dirname, join, relative, resolve } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigResult } from "get-tsconfig";
import { kindOf, listFiles, readCode } from "../../engine/index.js";
import { errors } from "../../tree/index.js";
import { findUp } from "../find-up.js";

/** What the check's config takes from the project's. */
export interface ProjectConfig {
  readonly extends: string | undefined;
  /** Those that depend on where the config stands. */
  readonly compilerOptions: object;
  /** Those that nothing need import, as they declare globals or add to a module. */
  readonly files: readonly string[];
}

type CompilerOptions = NonNullable<TsConfigResult["config"]["compilerOptions"]>;

const WITHOUT_CONFIG = {
  strict: true,
  jsx: "react-jsx",
  jsxImportSource: "preact",
  module: "preserve",
  target: "es2022",
};
const TYPESCRIPT = /\.[cm]?tsx?$/;
const ADDS_TYPES = /^declare (?:module ["']|global\b)|^\/\/\/ <reference types/m;
const IS_MODULE = /^\s*(?:import|export)\b/m;
const CONDITIONS = ["types", "import", "node", "default"];

/** TypeScript 5's defaults know neither a package's `exports` nor a `Map`. Such a config is one for tsx or a bundler. */
function modernised({ module, moduleResolution, target, lib }: CompilerOptions): object {
  const readsExports = /^(?:node(?:1[68]|[2-9]\d|next)|bundler|preserve)$/i.test(moduleResolution ?? module ?? "");
  return {
    ...(readsExports ? {} : { module: "preserve", moduleResolution: "bundler" }),
    ...((target ?? lib) ? {} : { target: WITHOUT_CONFIG.target }),
  };
}

function read(path: string): TsConfigResult {
  try {
    return { path, config: parseTsconfig(path) };
  } catch (error) {
    throw errors.invalidFile(path, `This config cannot be read. ${(error as Error).message}`);
  }
}

/** A config, and all that it refers to. */
function withReferences(path: string): TsConfigResult[] {
  const paths = new Set([path]);
  const all: TsConfigResult[] = [];
  for (const each of paths) {
    all.push(read(each));
    for (const reference of all.at(-1)?.config.references ?? []) {
      const target = resolve(dirname(each), reference.path);
      paths.add(kindOf(target) === "folder" ? join(target, "tsconfig.json") : target);
    }
  }
  return all;
}

function typeScriptIn(folder: string): string[] {
  return listFiles(folder, Number.POSITIVE_INFINITY).flatMap((name) =>
    TYPESCRIPT.test(name) ? join(folder, name) : [],
  );
}

function filesOf(project: TsConfigResult): string[] {
  const { files, include = files ? [] : ["."] } = project.config;
  const inProject = (path: string): string => resolve(dirname(project.path), path);
  const starts = [...(files ?? []), ...include.map((pattern) => pattern.replace(/[^/]*[*?].*/, ""))].map(inProject);
  const found = starts.flatMap((start) => (kindOf(start) === "file" ? start : typeScriptIn(start)));
  const matches = createFilesMatcher(project);
  return found.filter((path) => TYPESCRIPT.test(path) && matches(path));
}

/** The targets of one entry of package.json's `imports`, in the order that TypeScript tries them. */
function targetsOf(entry: unknown, conditions: readonly string[]): string[] {
  if (typeof entry === "string") return entry.startsWith("./") ? [entry] : [];
  const chosen = Object.entries(entry ?? {}).filter(([key]) => Array.isArray(entry) || conditions.includes(key));
  return chosen.flatMap(([, inner]) => targetsOf(inner, conditions));
}

/** `#name` imports as `paths`, since the generated code is in no package of the project. One that leads into `outDir` means its source. */
function importsAsPaths(root: string, project: TsConfigResult | undefined): [string, string[]][] {
  const manifest = findUp("package.json", root);
  if (manifest === undefined) return [];
  const { outDir, rootDir, customConditions = [] } = project?.config.compilerOptions ?? {};
  const [built, source] = [outDir, rootDir].map((folder) => folder && resolve(dirname(project?.path ?? ""), folder));
  return Object.entries(JSON.parse(readCode(manifest)).imports ?? {}).flatMap(([name, entry]) => {
    const targets = targetsOf(entry, [...CONDITIONS, ...customConditions]).flatMap((target) => {
      const path = resolve(dirname(manifest), target);
      const way = built && source ? relative(built, path) : "..";
      return way.startsWith("..") ? path : [join(source as string, way.replace(/\.d\.([cm]?)ts$/, ".$1js")), path];
    });
    return targets.length === 0 ? [] : [[name, targets]];
  });
}

function matcherOf(config: TsConfigResult): ReturnType<typeof createPathsMatcher> {
  try {
    return createPathsMatcher(config);
  } catch {
    // Wrong `paths` are for TypeScript to report, if they are in the config that it reads.
    return null;
  }
}

/** Gives the paths that a specifier such as `#app/user` or `@/user` may stand for, in any of the project's configs. */
export function readAliases(root: string): (specifier: string) => string[] {
  const path = findUp("tsconfig.json", root);
  const matchers = (path === undefined ? [undefined] : withReferences(path)).flatMap((project) => {
    const paths = Object.fromEntries(importsAsPaths(root, project));
    const imports = { path: join(root, "package.json"), config: { compilerOptions: { baseUrl: ".", paths } } };
    return [project && matcherOf(project), matcherOf(imports)];
  });
  return (specifier) => matchers.flatMap((match) => match?.(specifier) ?? []);
}

/** Of a config with `references`, the project counts that has most of `modules`. */
export function readProjectConfig(root: string, modules: Iterable<string>): ProjectConfig {
  const path = findUp("tsconfig.json", root);
  const wanted = new Set(modules);
  const projects = (path === undefined ? [] : withReferences(path)).map((each) => ({ each, files: filesOf(each) }));
  const shareOf = (files: string[]): number =>
    files.length === 0 ? -1 : files.filter((file) => wanted.has(file)).length;
  const { each: project, files: included = [] } = projects.sort((a, b) => shareOf(b.files) - shareOf(a.files))[0] ?? {};
  const options = project?.config.compilerOptions ?? {};
  const inProject = (folder: string): string => resolve(dirname(project?.path ?? ""), folder);
  const matchPaths = project && createPathsMatcher(project);
  const paths = Object.keys(options.paths ?? {}).map((name) => [name, matchPaths?.(name)]);
  const isGlobal = (file: string): boolean => /\.d\.[cm]?ts$/.test(file) || !IS_MODULE.test(readCode(file));
  const added = [...included, ...typeScriptIn(root)].filter((file) => ADDS_TYPES.test(readCode(file)));
  // TypeScript reads no JavaScript that a file below node_modules imports, and the generated code stands there.
  const scripts = (options.allowJs ?? options.checkJs) ? [...wanted].filter((file) => /\.[cm]?jsx?$/.test(file)) : [];
  return {
    extends: project?.path,
    compilerOptions: {
      ...(project === undefined ? WITHOUT_CONFIG : modernised(options)),
      paths: Object.fromEntries([...importsAsPaths(root, project), ...paths]),
      baseUrl: options.baseUrl && inProject(options.baseUrl),
      rootDirs: options.rootDirs?.map(inProject),
      typeRoots: options.typeRoots?.map(inProject),
      // TypeScript would look for a relative one beside the check's config.
      types: options.types?.map((name) => (name.startsWith(".") ? inProject(name) : name)),
    },
    files: [...new Set([...included.filter(isGlobal), ...added, ...scripts])],
  };
}
