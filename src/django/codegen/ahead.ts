// Code that is compiled ahead. Its constants are written as code too, so that a built app needs no emitter to get them.
import { adoptSafe, escapeHtml, NO_ARGS, NO_DATA, Scope, writeSlot } from "../../tree/index.js";
import * as components from "../runtime/components/index.js";
import * as cotton from "../runtime/cotton/index.js";
import * as runtime from "../runtime/index.js";
import * as values from "../values/index.js";
import type { Compilation } from "./compilation.js";
import * as makers from "./constants.js";
import { objectOf, quote } from "./quote.js";

/** All that generated code may call. It has this as `h`, and its `Compilation` as `u`. */
const HELPERS: Readonly<Record<string, unknown>> = {
  ...values,
  ...components,
  ...cotton,
  ...runtime,
  ...makers,
  adoptSafe,
  escapeHtml,
  writeSlot,
  NO_ARGS,
  NO_DATA,
  EMPTY_SCOPE: Scope.empty,
  lazyPart,
};

/** Runs a part of what a build has kept. Part 0 is the template's own code. `undefined` if there is none. */
export function runStored(compilation: Compilation, part: number): unknown {
  return compilation.settings.code?.find?.(`${compilation.key}-${part}`)?.(compilation, HELPERS);
}

function lazyPart(compilation: Compilation, part: number): runtime.BodyFunction {
  let body: runtime.BodyFunction | undefined;
  return (...args) => {
    body ??= runStored(compilation, part) as runtime.BodyFunction;
    body(...args);
  };
}

/** These fields of the tree hold objects that are not its own. */
const FOREIGN = new Set(["tag", "registry", "cotton", "token", "end"]);

function addPaths(value: unknown, path: string, paths: Map<unknown, string>, enters = true): void {
  if (Object(value) !== value || paths.has(value)) return;
  paths.set(value, path);
  if (!enters || !(Array.isArray(value) || values.isPlainObject(value))) return;
  for (const [key, item] of Object.entries(value))
    addPaths(item, /^[a-z]\w*$/i.test(key) ? `${path}.${key}` : `${path}[${quote(key)}]`, paths, !FOREIGN.has(key));
}

/** The code for each object that a built app has once it has parsed the template. */
function pathsOf({ template, tree }: Compilation): Map<unknown, string> {
  const paths = new Map<unknown, string>();
  addPaths(tree.nodes, "u.tree.nodes", paths);
  paths.set(template, "u.template");
  for (const field of ["source", "store", "partials"] as const) paths.set(template[field], `u.template.${field}`);
  for (const kind of ["blocks", "partials"] as const) {
    for (const [name, body] of template[kind]) {
      paths.set(body, `u.template.${kind}.get(${quote(name)})`);
      addPaths(tree[kind].get(name), `u.tree.${kind}.get(${quote(name)})`, paths);
    }
  }
  for (const [name, helper] of Object.entries(HELPERS))
    if (Object(helper) === helper && !paths.has(helper)) paths.set(helper, `h.${name}`);
  return paths;
}

/** Gives one template's code to a build's store. */
export class AheadWriter {
  readonly #compilation: Compilation;
  readonly #paths: ReadonlyMap<unknown, string>;
  /** For what `make` gave: the maker and its arguments. */
  readonly #recipes = new Map<unknown, readonly unknown[]>();
  /** For each function that is compiled when it is first called: what stores its code, and gives its number. */
  readonly #lazyParts = new Map<unknown, () => number>();
  /** The number of each part, by its code. */
  readonly #parts = new Map<string, number>();

  constructor(compilation: Compilation) {
    this.#compilation = compilation;
    this.#paths = pathsOf(compilation);
  }

  noteMade(value: unknown, recipe: readonly unknown[]): void {
    if (value !== undefined) this.#recipes.set(value, recipe);
  }

  noteLazy(body: runtime.BodyFunction, store: () => number): void {
    this.#lazyParts.set(body, store);
  }

  /** Stores code with its constants and its lazy parts, and gives its number. */
  store(code: string, constants: readonly unknown[]): number {
    const stores: (() => number)[] = [];
    const whole = this.#declare(constants, stores) + code;
    let part = this.#parts.get(whole);
    // The lazy parts of a lazy part repeat after a while, which ends the recursion here.
    if (part !== undefined) return part;
    part = this.#parts.size;
    this.#parts.set(whole, part);
    const { settings, key } = this.#compilation;
    settings.code?.add?.(
      `${key}-${part}`,
      `"use strict";\nconst lazy = [${stores.map((store) => store())}];\n${whole}`,
    );
    return part;
  }

  /** Code that declares the list `k`. An object is made once, however many constants refer to it. */
  #declare(constants: readonly unknown[], stores: (() => number)[]): string {
    const names = new Map<unknown, string>();
    let code = "const c = [];\n";
    const spell = (value: unknown): string => {
      const [store, recipe] = [this.#lazyParts.get(value), this.#recipes.get(value)];
      if (store !== undefined) return `h.lazyPart(u, lazy[${stores.push(store) - 1}])`;
      if (recipe !== undefined) return `${refer(recipe[0])}(${["u", ...recipe.slice(1).map(refer)].join(", ")})`;
      if (Array.isArray(value)) return `[${value.map(refer).join(", ")}]`;
      if (value instanceof Set) return `new Set(${spell([...value])})`;
      if (values.isPlainObject(value)) return objectOf(Object.entries(value).map(([key, item]) => [key, refer(item)]));
      throw new Error(`Generated code cannot refer to ${String(value)}. List it among the helpers, or use make().`);
    };
    const refer = (value: unknown): string => {
      if (Object(value) !== value && !this.#recipes.has(value))
        return typeof value === "string" ? quote(value) : typeof value === "bigint" ? `${value}n` : String(value);
      const known = this.#paths.get(value) ?? names.get(value);
      if (known !== undefined) return known;
      const spelled = spell(value);
      const name = `c[${names.size}]`;
      names.set(value, name);
      code += `${name} = ${spelled};\n`;
      return name;
    };
    const list = constants.map(refer).join(", ");
    return `${code}const k = [${list}];\n`;
  }
}
