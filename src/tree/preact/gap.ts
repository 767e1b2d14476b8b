// The Preact components through which outputs and nodes hold each other.
import { type ComponentChildren, h, type VNode } from "preact";
import { explain } from "../errors/index.js";
import { Output, type Writer, withOwnViews } from "../output/index.js";
import { type Fill, FillNode, writerOfFill } from "../slots/index.js";
import { type Place, type PreactContext, type PreactInstance, placeOf, providePlace } from "./place.js";

/** Runs inside a Preact component, so it may call hooks. */
export type Producer = (out: Output, place: Place) => ComponentChildren;

/** A spot in an output that Preact renders: ready `content`, or what `produce` returns. */
export interface Gap {
  readonly place: Place;
  readonly content: ComponentChildren;
  readonly produce: Producer | undefined;
}

/** Hands the state that held at a gap on to the nodes that `component` returns. */
function enter(component: PreactInstance, { place, content, produce }: Gap, context: PreactContext): ComponentChildren {
  providePlace(component, place, context);
  if (produce === undefined) return withOwnViews(content);
  try {
    return withOwnViews(produce(new Output(place.deps, place.canWait, context), place));
  } catch (thrown) {
    throw explain(thrown, place.frame);
  }
}

function Boundary(this: PreactInstance, { gap }: { gap: Gap }, context: PreactContext): ComponentChildren {
  return enter(this, gap, context);
}

export function boundaryOf(gap: Gap): VNode {
  return h(Boundary, { gap }) as VNode;
}

/**
 * The body of a Preact component that is a writer. `what` names it in errors. Given its `this`, a
 * component whose whole output is one gap renders that gap itself, which spares a component for each.
 */
export function runWriter(write: Writer, context: unknown, what: string, self?: unknown): ComponentChildren {
  const { scope, frame, deps, canWait } = placeOf(context, what);
  const out = new Output(deps, canWait, context as PreactContext);
  try {
    write(scope, frame, out);
  } catch (thrown) {
    throw explain(thrown, frame);
  }
  const gap = out.onlyGap;
  const component = self as PreactInstance | undefined;
  // After another component has started, as in a nested render, Preact's hooks no longer belong to this one.
  if (gap === undefined || component === undefined || component.__v !== frame.render.lastNode) return out.toNode();

  return enter(component, gap, context as PreactContext);
}

interface InPlaceProps {
  readonly write: Writer;
}

function InPlace(this: unknown, { write }: InPlaceProps, context: unknown): ComponentChildren {
  return runWriter(write, context, "This content", this);
}

/** A writer as a node, for TSX. A template that prints it runs the writer in place. */
export function nodeOf(write: Writer): VNode {
  return h(InPlace, { write }) as VNode;
}

/** The writer of a node that `nodeOf` or `childrenOf` made. */
export function writerIn(node: object): Writer | undefined {
  const { type, props } = node as VNode<InPlaceProps & { fill: Fill }>;
  if (type === InPlace) return props.write;
  return type === FillNode ? writerOfFill(props.fill) : undefined;
}
