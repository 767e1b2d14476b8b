import { type ComponentChildren, options, type VNode } from "preact";

const OWN_VIEW = Symbol.for("djsx.ownView");

type View = (value: unknown) => ComponentChildren;

/** How a value shows itself, if its class was bound to a template or a component. */
export function ownView(value: unknown): View | undefined {
  return typeof value === "object" && value !== null ? (value as { [OWN_VIEW]?: View })[OWN_VIEW] : undefined;
}

/** Replaces objects that render themselves with their nodes. Gives `children` itself if it holds none. */
export function withOwnViews(children: ComponentChildren): ComponentChildren {
  const view = ownView(children);
  if (view !== undefined) return view(children);
  if (!Array.isArray(children)) return children;
  let replaced: ComponentChildren[] | undefined;
  for (const [index, child] of children.entries()) {
    const node = withOwnViews(child);
    if (node === child) continue;
    replaced ??= [...children];
    replaced[index] = node;
  }
  return replaced ?? children;
}

/** Preact drops children that are not nodes, so they are replaced as each node is made. Only users of the feature pay. */
function hookIntoPreact(): void {
  if (OWN_VIEW in options) return;
  const outer = options.vnode;
  const vnode = (node: VNode): void => {
    const { children } = node.props;
    if (typeof children === "object") {
      const replaced = withOwnViews(children);
      if (replaced !== children) node.props = { ...node.props, children: replaced };
    }
    outer?.(node);
  };
  Object.assign(options, { vnode, [OWN_VIEW]: true });
}

/** Has one object print through `view` in templates. */
export function setOwnViewOf(object: object, view: View): void {
  Object.defineProperty(object, OWN_VIEW, { value: view, configurable: true });
}

export function setOwnView(prototype: object, view: View): void {
  hookIntoPreact();
  setOwnViewOf(prototype, view);
}
