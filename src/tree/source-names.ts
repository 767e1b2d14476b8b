// Names for what a recording was made from, by which any process can look up its own version of each.
import type { Definition } from "./definition.js";

export type NamedSource =
  | { readonly kind: "template"; readonly name: string; readonly skipped: number }
  | { readonly kind: "registered"; readonly name: string }
  | { readonly kind: "definition"; readonly definitions: readonly Definition[] };

const names = new WeakMap<Definition, string>();
// Definitions are immutable and belong to no engine, so engines can share this list.
const defined = new Set<WeakRef<Definition>>();
const whenCollected = new FinalizationRegistry<WeakRef<Definition>>((reference) => defined.delete(reference));

/** TSX reaches its children by import, so only this list can find one before it renders. */
export function rememberDefinition(definition: Definition): void {
  const reference = new WeakRef(definition);
  defined.add(reference);
  whenCollected.register(definition, reference);
}

/** Settings as text: plain data whole, a function by its code, and nothing of a class instance. */
export function outlineOf(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain || depth > 4) return "object";
  const members = Object.entries(Object.getOwnPropertyDescriptors(value));
  return `{${members.map(([key, member]) => `${key}:${outlineOf(member.value, depth + 1)}`).join()}}`;
}

/** FNV-1a. It only narrows a search, so a collision does no harm. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

export function definitionSource(definition: Definition): string {
  let name = names.get(definition);
  if (name === undefined) {
    name = `definition:${shortHash(outlineOf([definition.options, definition.component]))}`;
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
  const all = [...defined].flatMap((reference) => reference.deref() ?? []);
  return { kind: "definition", definitions: all.filter((definition) => definitionSource(definition) === source) };
}
