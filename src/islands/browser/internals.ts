// All that the browser's code knows of Preact's inner fields. tree/preact-internals.ts has the server's side.
import { options, type VNode } from "preact";

type InnerOptions = { __e(...args: unknown[]): void };

interface InnerNode {
  /** Its element, with the listeners of Preact 10 or 11. */
  __e: { l?: unknown; __a?: unknown } | null;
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

/** The element that the first child of a node begins with now. */
export function firstElementIn(node: VNode): Element | undefined {
  const first = (node as unknown as InnerNode).__k?.[0]?.__e;
  return first instanceof Element ? first : undefined;
}

/** Lets the tree below an element's node be unmounted with its elements left in the page, and inert. */
export function keepElements(node: VNode): void {
  const dropListeners = (inner: InnerNode | null): void => {
    delete inner?.__e?.l;
    delete inner?.__e?.__a;
    inner?.__k?.forEach(dropListeners);
  };
  dropListeners(node as unknown as InnerNode);
  (node as unknown as InnerNode).__e = null;
}
