// The server's HTML inside an island. It is only ever moved, and stays in the page while it is hidden, so all in it lives on.
import { type ComponentChildren, h, options, type Ref, type VNode } from "preact";

/** Preact leaves the content of such an element alone. */
export const OPAQUE = { dangerouslySetInnerHTML: { __html: "" } };

/** Not every browser has it. */
type Movable = { moveBefore?: (node: Node, before: Node | null) => void };

const slotFunctions = new WeakSet<object>();

function callSlots(child: unknown): unknown {
  if (slotFunctions.has(child as object)) return (child as () => VNode)();
  return Array.isArray(child) && child.some((each) => callSlots(each) !== each) ? child.map(callSlots) : child;
}

// As on the server, `{slots.title}` shows what `{slots.title()}` does. Preact itself skips a function.
const outerHook = options.vnode;
options.vnode = (node) => {
  const children = callSlots(node.props?.children);
  if (children !== node.props?.children) node.props.children = children as ComponentChildren;
  outerHook?.(node);
};

/** `moveBefore` also keeps focus, frames and animations. */
export function move(node: Node, to: Element, before: Node | null = null): void {
  if (node.parentNode === to) return;
  ((to.isConnected && node.isConnected && (to as Movable).moveBefore) || to.insertBefore).call(to, node, before);
}

/** Adds `children` and `slots` to the props. Until `signal` aborts, a fill goes to `hidden` when no slot shows it. */
export function addFills(
  props: Record<string, unknown>,
  fills: readonly Element[],
  hidden: Element,
  signal: AbortSignal,
): void {
  const mounted = new Set<Node | null>();

  function Slot(this: { ref?: Ref<Element> }, { named }: { named: readonly Element[] }): VNode {
    let slot: Element;
    // Preact calls it with null before it removes the element.
    this.ref ??= (element) => {
      if (signal.aborted || !(element || mounted.delete(slot))) return;
      const fill = element && (named.find((each) => !mounted.has(each.parentNode)) ?? named[0]);
      slot = element ?? slot;
      for (const child of [...slot.childNodes]) if (child !== fill) move(child, hidden);
      if (fill) {
        mounted.add(slot);
        move(fill, slot);
      }
      // When Suspense brings the element back, Preact 10 calls only a new ref.
      else this.ref = undefined;
    };
    return h("djsx-slot", { ...OPAQUE, ref: this.ref }) as VNode;
  }

  for (const fill of fills) {
    const key = fill.getAttribute("name") as string;
    const named = fills.filter((other) => other.getAttribute("name") === key);
    const slot = (): VNode => h(Slot, { key, named }) as VNode;
    slotFunctions.add(slot);
    if (key === "default") props.children = slot();
    else props.slots = { ...(props.slots as object), [key]: slot };
  }
}
