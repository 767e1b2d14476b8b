// All that the browser's code knows of Preact's inner fields. tree/preact-internals.ts has the server's side.
import { options, type VNode } from "preact";

type InnerOptions = { __e(...args: unknown[]): void };

/** With the listeners of Preact 10 or 11. */
type InnerElement = Element & { l?: unknown; __a?: unknown };

interface InnerNode {
  __e: InnerElement | null;
  /** Its component. A portal of Preact 10 keeps its own tree there. */
  readonly __c: { readonly v?: { readonly __k?: unknown } } | null;
  /** Its children. */
  readonly __k: readonly (InnerNode | null)[] | null;
}

/** Has `useId` count from `prefix` below a node. */
export function withIds(node: VNode, prefix: string): VNode {
  return Object.assign(node, { __m: [prefix, 0] });
}

/** Gives `report` each error that no boundary catches, in place of throwing it. */
export function catchErrors(report: (error: unknown) => void): void {
  const outer = (options as InnerOptions).__e;
  (options as InnerOptions).__e = (...args) => {
    try {
      outer(...args);
    } catch (error) {
      report(error);
    }
  };
}

/** Calls `listener` with each element that Preact has rendered. */
export function afterRender(listener: (element: Element) => void): void {
  const outer = options.diffed;
  options.diffed = (node) => {
    if (typeof node.type === "string") listener((node as unknown as InnerNode).__e as Element);
    outer?.(node);
  };
}

/** The element that the first child of a node begins with now. */
export function firstElementIn(node: VNode): Element | false {
  const first = (node as unknown as InnerNode).__k?.[0]?.__e;
  return first instanceof Element && first;
}

/** The DOM nodes of a tree, parents first and with those in portals. Some come more than once. */
export function domNodesOf(node: unknown): InnerElement[] {
  const inner = node as InnerNode | null;
  return inner ? [inner.__e ?? [], ...[inner.__k, inner.__c?.v?.__k].flat().flatMap(domNodesOf)].flat() : [];
}

/** Lets the tree below an element's node be unmounted with its elements left in the page, and inert. */
export function keepElements(node: VNode): void {
  for (const element of domNodesOf(node)) element.l = element.__a = undefined;
  (node as unknown as InnerNode).__e = null;
}
