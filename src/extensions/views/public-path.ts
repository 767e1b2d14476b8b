import { quote } from "../../django/index.js";
import { isObject, PathPattern } from "../../engine/index.js";
import { type AnyComponent, definitionOf, errors } from "../../tree/index.js";

/** Where a public view answers. */
export interface PublicPath {
  readonly text: string;
  readonly pattern: PathPattern;
}

const paths = new WeakMap<AnyComponent, PublicPath>();

/** It depends on the component alone, so that every engine and process agrees on it. */
export function publicPathOf(component: AnyComponent): PublicPath | undefined {
  const known = paths.get(component);
  if (known !== undefined) return known;
  const { name, options } = definitionOf(component);
  const { view, extends: parent } = options;
  if (!isObject(view) || view.public !== true) return undefined;
  // A child would claim its parent's path, or be exposed without its author's knowing.
  if (parent !== undefined && definitionOf(parent).options.view === view) return undefined;
  if (view.path === undefined && !name)
    throw errors.invalidComponent("anonymous", "has a public view, which needs a URL. Give it a name or a view.path.");
  // The pattern encodes its own text, so only what it would misread is replaced.
  const text = String(
    view.path ?? `/components/${name?.replace(/[<>?#:]/g, (mark) => quote(mark, "").replace("%", "~"))}/`,
  );
  const path = { text, pattern: new PathPattern(text, "view.path") };
  paths.set(component, path);
  return path;
}
