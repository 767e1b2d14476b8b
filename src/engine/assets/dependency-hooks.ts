import {
  createTag,
  type Delivery,
  type Dependency,
  type DepsStrategy,
  distinctTags,
  type Tag,
} from "../../deps/index.js";
import { errors, isThenable, mayGoUnobserved, TemplateError } from "../../tree/index.js";
import type { Extension } from "../extensions/index.js";
import { problemWithDependency } from "./check-dependency.js";

/** The scripts and styles of a render, in order: all media, and then the components' own code. */
export interface Dependencies {
  /** May be changed, as may its entries. */
  scripts: Dependency[];
  /** May be changed, as may its entries. */
  styles: Dependency[];
}

/** The final list of a render, before it is written. */
export interface DependenciesEvent extends Dependencies {
  readonly strategy: DepsStrategy;
}

function runHook(extension: Extension, event: DependenciesEvent): void {
  const refuse = (problem: string): Error =>
    errors.invalidValue(`The onDependencies hook of the extension '${extension.name}' gave ${problem}.`);
  let result: ReturnType<NonNullable<Extension["onDependencies"]>>;
  try {
    result = extension.onDependencies?.(event);
  } catch (thrown) {
    throw thrown instanceof TemplateError ? thrown : errors.renderFailed(thrown);
  }
  if (isThenable(result)) {
    mayGoUnobserved(result);
    throw refuse("a promise. It cannot be async");
  }
  for (const list of ["scripts", "styles"] as const) {
    event[list] = result?.[list] ?? event[list];
    if (!Array.isArray(event[list])) throw refuse(`'${list}' that are not a list`);
    const problem = event[list].map(problemWithDependency).find((each) => each !== undefined);
    if (problem !== undefined) throw refuse(problem);
  }
}

function isSame({ tag, attributes, content }: Dependency, original: Tag): boolean {
  return (
    tag === original.tag &&
    content === original.content &&
    JSON.stringify(attributes) === JSON.stringify(original.attributes)
  );
}

/** Runs the extensions' `onDependencies` hooks, if there are any, on copies of a render's tags. */
export function dependencyHooks(extensions: readonly Extension[]): Delivery["adjust"] {
  const having = extensions.filter(({ onDependencies }) => onDependencies !== undefined);
  if (having.length === 0) return undefined;
  return ({ scripts, styles }, strategy) => {
    const originals = new Map<Dependency, Tag>();
    const copy = (original: Tag): Dependency => {
      const dependency = { tag: original.tag, attributes: { ...original.attributes }, content: original.content };
      originals.set(dependency, original);
      return dependency;
    };
    const event = { strategy, scripts: scripts.map(copy), styles: styles.map(copy) };
    for (const extension of having) runHook(extension, event);
    const toTag = (dependency: Dependency): Tag => {
      const original = originals.get(dependency);
      if (original !== undefined && isSame(dependency, original)) return original;
      const tag = createTag(dependency);
      // A component's code with other attributes still has its file.
      const same = [...scripts, ...styles].find(({ key }) => key === tag.key);
      return { ...tag, url: same?.url, isModule: (same ?? original)?.isModule };
    };
    return { scripts: distinctTags(event.scripts.map(toTag)), styles: distinctTags(event.styles.map(toTag)) };
  };
}
