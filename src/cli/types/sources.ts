// Finds the TypeScript that defined a component, a filter or a tag. What a module does not export is read from a copy that does.

import { existsSync } from "node:fs";
import { dirname, extname, join, relative, resolve } from "node:path";
import jsTokens from "js-tokens";
import { checksum } from "../../deps/index.js";
import { type Engine, pathsOfModule, readCode } from "../../engine/index.js";
import { type Definition, siteOf } from "../../tree/index.js";
import { offsetAt } from "../problems.js";
import { readAliases } from "./tsconfig.js";
import { writeIfChanged } from "./work-folder.js";

/** An export of a module. */
export interface Exported {
  readonly module: string;
  readonly name: string;
}

export const TYPESCRIPT = /\.[cm]?tsx?$/;
const KITS_SETTING = /(?:^|[{,])\s*kits\s*(?:(:)|(?=[,}]))/m;
const REGISTER = /\.register\(\s*["'`]([^"'`]+)["'`]\s*,(?:\s*([\w.]+)\s*[,)])?/g;
const SPECIFIER = /(?<=\b(?:from|import)\s*(?:\(\s*)?["'])[^"'\n]+/g;

/** How a module in `folder` imports `path`. */
export function specifierOf(path: string, folder: string): string {
  const way = relative(folder, path).replaceAll("\\", "/");
  return /^\.\.?\//.test(way) ? way : `./${way}`;
}

export function sourceOf(specifier: string, importer: string): string | undefined {
  const stem = resolve(dirname(importer), specifier).replace(/\.[cm]?[jt]sx?$/, "");
  return [".ts", ".tsx", ".mts", ".d.ts", "/index.ts", "/index.tsx"].map((ending) => stem + ending).find(existsSync);
}

/** From the start of `text` to the end of the first parentheses in it. */
function throughCall(text: string, isTsx: boolean): string {
  let [length, depth] = [0, 0];
  for (const { type, value } of isTsx ? jsTokens(text, { jsx: true }) : jsTokens(text)) {
    length += value.length;
    if (type === "Punctuator" && value === "(") depth++;
    else if (type === "Punctuator" && value === ")" && --depth === 0 && !/^\s*=>/.test(text.slice(length, length + 9)))
      break;
  }
  return text.slice(0, length);
}

/** From the start of `text` to the end of the expression there, which stands in an object. */
function throughValue(text: string): string {
  let [length, depth] = [0, 0];
  for (const { type, value } of jsTokens(text)) {
    if (type === "Punctuator") depth += Number("([{".includes(value)) - Number(")]}".includes(value));
    if (depth < 0 || (depth === 0 && value === ",")) break;
    length += value.length;
  }
  return text.slice(0, length);
}

/** Whether a name means the same at the end of a module as anywhere in it. */
function isOnlyAtTop(name: string, text: string): boolean {
  const declared = `(?:const|let|var|function|class) ${name}\\b`;
  const count = text.match(new RegExp(`\\b${declared}`, "g"))?.length ?? 0;
  const atTop = count === 0 ? `\\bimport\\b[^;"']*\\b${name}\\b[^;"']*from` : `^(?:export )?${declared}`;
  return count <= 1 && new RegExp(atTop, "m").test(text);
}

export class Sources {
  readonly #texts = new Map<string, string>();
  /** For each module, the expressions that its copy exports. */
  readonly #copies = new Map<string, string[]>();
  readonly #known = new Map<object, Exported | undefined>();
  #graph: Set<string> | undefined;
  readonly #aliases: (specifier: string) => string[];
  readonly #engine: Engine;
  readonly #config: string | undefined;
  /** Where the copies go. */
  readonly #folder: string;

  constructor(engine: Engine, config: string | undefined, folder: string) {
    this.#engine = engine;
    this.#config = config;
    this.#folder = folder;
    this.#aliases = readAliases(config === undefined ? process.cwd() : dirname(config));
  }

  /** The project's TypeScript that the config and the components lead to. */
  get modules(): ReadonlySet<string> {
    if (this.#graph === undefined) {
      const found = this.#engine.componentFiles().map(({ path }) => path);
      this.#graph = new Set([this.#config ?? [], found].flat().filter((path) => TYPESCRIPT.test(path)));
      for (const module of this.#graph) {
        for (const [specifier] of this.textOf(module).matchAll(SPECIFIER)) {
          const target = this.#targetOf(specifier, module);
          const path = target && sourceOf(target, module);
          if (path !== undefined) this.#graph.add(path);
        }
      }
    }
    return this.#graph;
  }

  textOf(path: string): string {
    const text = this.#texts.get(path) ?? readCode(path);
    this.#texts.set(path, text);
    return text;
  }

  /** The module that defined a component, and where its `defineComponent` stands in it. */
  callOf({ component }: Definition): { module: string; offset: number } | undefined {
    const site = siteOf(component);
    const [module] = pathsOfModule(site && [site.module]);
    if (site === undefined || module === undefined || module.includes("node_modules") || !existsSync(module))
      return undefined;
    const text = this.textOf(module);
    const line = text.split("\n")[site.line - 1] ?? "";
    const calls = [...line.matchAll(/\bdefineComponent\b/g)].map(({ index }) => index);
    const [nearest] = calls.sort((a, b) => Math.abs(a - site.column) - Math.abs(b - site.column));
    return nearest === undefined ? undefined : { module, offset: offsetAt(text, site.line) + nearest };
  }

  ofComponent(definition: Definition): Exported | undefined {
    return this.#once(definition, () => {
      const found = this.#engine.project.services.unitOf(definition)?.components.exportOf(definition.component);
      if (found !== undefined) return { module: found.path, name: found.key };
      const call = this.callOf(definition);
      if (call === undefined) return this.#ofFunction(definition.component.name) ?? this.#ofRegistered(definition);
      if (!TYPESCRIPT.test(call.module)) return undefined;
      const text = this.textOf(call.module);
      const [, isExported, name] =
        /^\s*(export )?(?:const (\w+) =|default)\s*$/m.exec(
          text.slice(text.lastIndexOf("\n", call.offset) + 1, call.offset),
        ) ?? [];
      if (isExported) return { module: call.module, name: name ?? "default" };
      return this.#copy(call.module, name ?? throughCall(text.slice(call.offset), call.module.endsWith("x")));
    });
  }

  ofEntry(entry: object, name: string): Exported | undefined {
    return this.#once(entry, () => {
      const [module] = pathsOfModule([siteOf(entry)?.module ?? ""]);
      if (module === undefined || !TYPESCRIPT.test(module) || !existsSync(module)) return undefined;
      const text = this.textOf(module);
      const methods = typeof entry === "function" ? "simpleTag|simpleBlockTag|templateTag" : "filter";
      const found = new RegExp(
        `\\.(?:${methods})(<[^\\n]*?>)?(?=\\(\\s*["'\`]${name.replace(/\W/g, "\\$&")}["'\`])`,
      ).exec(text);
      if (found === null) return undefined;
      const call = throughCall(text.slice(found.index + found[0].length), module.endsWith("x"));
      const method = found[1] === undefined ? "plain" : (methods === "filter" ? "filter" : "tag") + found[1];
      return this.#copy(module, `djsxLibrary.${method}${call}`);
    });
  }

  /** The value of the `kits` setting. */
  ofKits(): Exported | undefined {
    return this.#once(this.#engine, () => {
      for (const module of new Set([this.#config ?? [], ...this.modules].flat())) {
        const text = this.textOf(module);
        const found = KITS_SETTING.exec(text);
        if (found === null) continue;
        return this.#copy(module, found[1] ? throughValue(text.slice(found.index + found[0].length)) : "kits");
      }
      return undefined;
    });
  }

  /** The module that a path is the copy of, or else the path itself. */
  originalOf(path: string): string {
    return [...this.#copies.keys()].find((module) => this.#copyOf(module) === path) ?? path;
  }

  /** An editor would show each error of a module a second time, in its copy. */
  writeCopies(isForEditor: boolean): void {
    for (const [module, expressions] of this.#copies) {
      const text = this.textOf(module).replace(SPECIFIER, (specifier) => {
        // A copy is in no package of the project. The check has `#` imports in its config, and an editor has not.
        const mustMove = specifier.startsWith(".") || (isForEditor && specifier.startsWith("#"));
        const target = mustMove ? this.#targetOf(specifier, module) : undefined;
        return target === undefined ? specifier : specifierOf(target, this.#folder);
      });
      const exported = expressions.map((expression, index) => `export const djsx${index} = ${expression};\n`);
      const library = 'declare const djsxLibrary: import("./helpers.js").LibraryMethods;';
      writeIfChanged(
        this.#copyOf(module),
        `${isForEditor ? "// @ts-nocheck\n" : ""}${text.replace(/^#!.*/, "")}\n${library}\n${exported.join("")}`,
      );
    }
  }

  /** The path that a relative specifier or an alias of the project's own code stands for. */
  #targetOf(specifier: string, importer: string): string | undefined {
    if (specifier.startsWith(".")) return resolve(dirname(importer), specifier);
    return this.#aliases(specifier).find((path) => sourceOf(path, importer) !== undefined);
  }

  #once(key: object, find: () => Exported | undefined): Exported | undefined {
    if (!this.#known.has(key)) this.#known.set(key, find());
    return this.#known.get(key);
  }

  /** A plain component tells only its name. */
  #ofFunction(name: string): Exported | undefined {
    if (!/^\p{Lu}\w*$/u.test(name)) return undefined;
    const declaration = new RegExp(`^\\s*(export )?(default )?(?:async )?(?:function|const|class) ${name}\\b`, "m");
    const [module, another] = [...this.modules].filter((path) => declaration.test(this.textOf(path)));
    if (module === undefined || another !== undefined) return undefined;
    const [, isExported, isDefault] = declaration.exec(this.textOf(module)) ?? [];
    return isExported ? { module, name: isDefault ? "default" : name } : this.#copy(module, name);
  }

  /** For a function whose name tells too little, as with `memo`: the variable that `register` was given. */
  #ofRegistered(definition: Definition): Exported | undefined {
    const name = this.#engine.project.services.registered().get(definition);
    const [call, another] = [...this.modules].flatMap((module) =>
      [...this.textOf(module).matchAll(REGISTER)].flatMap(([, given, variable]) =>
        given === name ? { module, variable } : [],
      ),
    );
    if (call?.variable === undefined || another !== undefined) return undefined;
    const isVisible = isOnlyAtTop(call.variable.replace(/\..*/, ""), this.textOf(call.module));
    return isVisible ? this.#copy(call.module, call.variable) : undefined;
  }

  #copyOf(module: string): string {
    return join(this.#folder, `copy-${checksum(module)}${extname(module).replace("js", "ts")}`);
  }

  #copy(module: string, expression: string): Exported {
    const expressions = this.#copies.get(module) ?? [];
    this.#copies.set(module, expressions);
    return { module: this.#copyOf(module), name: `djsx${expressions.push(expression) - 1}` };
  }
}
