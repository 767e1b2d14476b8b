// All that the browser's code knows of Preact's inner fields. tree/preact-internals.ts has the server's side.
import { options, type VNode } from "preact";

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
  const hooks = options as { __e(...args: unknown[]): void };
  const outer = hooks.__e;
  hooks.__e = (...args) => {
    try {
      outer(...args);
    } catch (error) {
      report(error);
    }
  };
}

function dropListeners(node: InnerNode | null): void {
  delete node?.__e?.l;
  delete node?.__e?.__a;
  node?.__k?.forEach(dropListeners);
}

/** Lets the tree below an element's node be unmounted with its elements left in the page, and inert. */
export function keepElements(node: VNode): void {
  const inner = node as unknown as InnerNode;
  dropListeners(inner);
  inner.__e = null;
}
