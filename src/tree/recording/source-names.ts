// Names for what a recording was made from, by which any process can look up its own version of each.
import { checksum } from "../../deps/index.js";
import type { Code, Definition } from "../component/index.js";
import { followDefinitions } from "../defined.js";

export type NamedSource =
  | { readonly kind: "template"; readonly name: string; readonly skipped: number }
  | { readonly kind: "registered"; readonly name: string }
  | { readonly kind: "static"; readonly path: string }
  | { readonly kind: "styles"; readonly module: string }
  | { readonly kind: "definition"; readonly definitions: readonly Definition[] };

const names = new WeakMap<Definition, string>();
// Naming waits for the first search.
const takeUnnamed = followDefinitions();
const byName = new Map<string, Set<WeakRef<Definition>>>();
const whenCollected = new FinalizationRegistry<[string, WeakRef<Definition>]>(([name, reference]) => {
  if (byName.get(name)?.delete(reference) && byName.get(name)?.size === 0) byName.delete(name);
});

function definitionsNamed(source: string): Definition[] {
  for (const definition of takeUnnamed()) {
    const name = definitionSource(definition);
    const reference = new WeakRef(definition);
    byName.set(name, (byName.get(name) ?? new Set()).add(reference));
    whenCollected.register(definition, [name, reference]);
  }
  return [...(byName.get(source) ?? [])].flatMap((reference) => reference.deref() ?? []);
}

/** Settings as text: plain data whole, a function by its code, and nothing of a class instance. */
export function outlineOf(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null || value instanceof RegExp) return String(value);
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain || depth > 4) return "object";
  const members = Object.entries(Object.getOwnPropertyDescriptors(value));
  return `{${members.map(([key, member]) => `${key}:${outlineOf(member.value, depth + 1)}`).join()}}`;
}

/** The end of a file's path, which tells components apart and is the same wherever the project is installed. */
function placeOf(code: Code | undefined): string {
  if (code === undefined || "text" in code) return "";
  return String(code.file instanceof URL ? code.file : code.module)
    .split(/[/\\]/)
    .slice(-2)
    .join("/");
}

export function definitionSource(definition: Definition): string {
  let name = names.get(definition);
  if (name === undefined) {
    const { options, component, template, js, css } = definition;
    name = `definition:${checksum(outlineOf([options, component, [template, js, css].map(placeOf)]))}`;
    names.set(definition, name);
  }
  return name;
}

export function registeredSource(name: string): string {
  return `registered:${name}`;
}

/** `skipped` counts the templates of the same name that come first, and extend this one. */
export function templateSource(name: string, skipped = 0): string {
  return `template:${skipped}:${name}`;
}

/** What a name from one of the functions above stands for in this process. */
export function findSource(source: string): NamedSource {
  const [kind, first = "", ...rest] = source.split(":");
  if (kind === "template") return { kind, name: rest.join(":"), skipped: Number(first) };
  if (kind === "registered") return { kind, name: [first, ...rest].join(":") };
  if (kind === "static") return { kind, path: [first, ...rest].join(":") };
  if (kind === "styles") return { kind, module: [first, ...rest].join(":") };
  return { kind: "definition", definitions: definitionsNamed(source) };
}
