// Our own components are Preact components to TSX, and writers to the node writer.
import { type ComponentChildren, h, type VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Frame, PreactContext, Scope } from "../context/index.js";
import { COPY, errors, ownCopy } from "../errors/index.js";
import { type Output, SafeString, type Writer } from "../output/index.js";
import { isCalledByRenderer, LINK_KEY, Link, LinkContext, type Point, pointOfCall } from "../preact-internals.js";

export type NodeWriter<P> = (node: VNode<P>, scope: Scope, frame: Frame, out: Output) => void;

export type WriterComponent<P> = (props: P, context?: unknown) => ComponentChildren;

/** Not from the global registry, so that a component from another copy of djsx is called, and can say so. */
const WRITER = Symbol("djsx.writer");

interface Entry {
  readonly component: unknown;
  readonly write: NodeWriter<never>;
}

export function nodeWriterOf(type: object): NodeWriter<never> | undefined {
  const entry = (type as { [WRITER]?: Entry })[WRITER];
  // A wrapper may have copied the statics of what it wraps.
  return entry?.component === type ? entry.write : undefined;
}

/** Has the node writer call `write` for a plain component's nodes. Any other renderer still calls the component. */
export function setNodeWriter<P = never>(component: object, write: NodeWriter<NoInfer<P>>): void {
  Object.assign(component, { [WRITER]: { component, write } });
}

const ROOT_LINK = new Link();

export function createRootContext(): PreactContext {
  return { __djsx: ROOT_LINK };
}

function pointAt(link: unknown, what: string): Point {
  if (link !== undefined && !(link instanceof Link)) throw Object.assign(errors.anotherCopy(what), { [COPY]: ownCopy });
  const point = link && pointOfCall();
  if (point === undefined) throw errors.outsideRender(what);
  return point;
}

/** A hook for the frame of the component that calls it. `what` names it in errors. */
export function useFrame(what: string): Frame {
  return pointAt(useContext(LinkContext), what).frame;
}

/** Makes a component whose nodes `write` writes. `what` names it in errors. */
export function writerComponent<P>(name: string, what: string, write: NodeWriter<P>): WriterComponent<P> {
  // The node writer never calls this. `forwardRef` does, and so does a renderer that users run themselves.
  function call(self: unknown, props: P, context: unknown): ComponentChildren {
    const node = h(component as never, props as never) as VNode<P>;
    const link = (context as PreactContext | null | undefined)?.[LINK_KEY];
    if (link === undefined && !isCalledByRenderer(self, component)) return node;
    const { scope, frame, out } = pointAt(link, what);
    const inside = frame.withContext(context as PreactContext);
    return new SafeString(out.branch(false).capture((...point) => write(node, ...point), scope, inside) as string);
  }
  // The key names the function. Redefining its `name` would make V8 look up each of its properties the slow way.
  const component = {
    [name]: function (this: unknown, props: P, context?: unknown): ComponentChildren {
      return call(this, props, context);
    },
  }[name] as WriterComponent<P>;
  setNodeWriter<P>(component, write);
  return Object.assign(component, { displayName: name, doNotCallInTemplates: true });
}

const InPlace = writerComponent<{ write: Writer }>("InPlace", "This content", ({ props }, scope, frame, out) =>
  props.write(scope, frame, out),
);

/** A writer as a node, for TSX. */
export function nodeOf(write: Writer): VNode {
  return h(InPlace, { write }) as VNode;
}
