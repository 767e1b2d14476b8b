import type { ComponentChildren } from "preact";
import type { AnyComponent } from "../../tree/index.js";

/** A component that an example calls, with its module if the example imports it. */
export interface Subject {
  readonly name: string;
  readonly component: AnyComponent;
  readonly exported?: { readonly path: string; readonly key: string } | undefined;
}

/** A partial of a template, or an export of a module. */
export interface Example {
  readonly name: string;
  readonly source: string;
  /** Where the source starts in its file. */
  readonly line: number;
  readonly subjects: readonly Subject[];
  /** Throws if the example's file is broken. */
  content(variables: object): ComponentChildren;
  /** Puts the content into the layout that the example's own file extends. */
  readonly layout?: Layout | undefined;
}

export type Layout = (content: ComponentChildren, variables: object) => ComponentChildren;

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
