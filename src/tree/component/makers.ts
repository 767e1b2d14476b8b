// Whose code a node is: the app's, a kit's or an override's. A node does not say, so that is told from its way here.
import { type ComponentType, h, type VNode } from "preact";
import type { Frame, Scope, Unit } from "../context/index.js";
import type { Output } from "../output/index.js";
import { nodeWriterOf, setNodeWriter, visitContent, writeNode, writePlainNode } from "../preact/index.js";
import { isPreactNode } from "../preact-internals.js";
import type { CallSite } from "./call-site.js";
import { type AnyComponent, DEFINITION, type Definition, type Props } from "./definition.js";
import { definitionOf } from "./plain-component.js";

const contents = new WeakMap<Props, Set<object>>();

function isAmong(item: object | undefined, props: Props): boolean {
  if (item === undefined) return false;
  if (!contents.has(props)) {
    const items = new Set<object>();
    for (const name in props) visitContent(props[name], (each) => items.size < items.add(each).size);
    contents.set(props, items);
  }
  const items = contents.get(props) as Set<object>;
  // A function that was handed in as a component is the code of whoever handed it in, whoever makes its node.
  const { type } = item as Partial<VNode>;
  const isPlain = typeof type === "function" && !(DEFINITION in type) && !isWatched(type);
  return items.has(item) || (isPlain && items.has(type));
}

/**
 * The components whose code led to `node`, or to a tag at `frame`, nearest first. Those that only passed it on are
 * left out. A plain component has no unit here, as it runs without an instance.
 */
function* makersOf(node: object | undefined, frame: Frame): Generator<readonly [AnyComponent, Unit | undefined]> {
  let made = node;
  for (let at: Frame | undefined = frame; at !== undefined; at = at.owner?.caller) {
    for (let step = at.trail; step !== undefined; step = step.outer) {
      const { origin } = step;
      if (isPreactNode(origin)) {
        // A fill's trail starts at the component that was given it.
        if (DEFINITION in (origin.type as object) || isAmong(made, origin.props as Props)) continue;
        yield [origin.type as AnyComponent, undefined];
      }
      made = origin ?? made;
    }
    const { owner } = at;
    if (owner === undefined || isAmong(made, owner.node?.props ?? owner.rawProps)) continue;
    yield [owner.definition.component, owner.prepared.unit];
    made = owner.node;
  }
}

function isWatched(component: unknown): boolean {
  return typeof component === "function" && nodeWriterOf(component) === writeWatched;
}

/** Far cheaper than `makersOf`, and false for most nodes. */
function mayBeOfKit(frame: Frame): boolean {
  for (let at: Frame | undefined = frame; at !== undefined; at = at.owner?.caller) {
    if (at.environment.unit.prefix !== "") return true;
    for (let step = at.trail; step !== undefined; step = step.outer)
      if (isWatched((step.origin as Partial<VNode> | undefined)?.type)) return true;
  }
  return false;
}

/** `frame` with the names and settings of the code that made `node`, or else of the TSX that runs there. */
export function inMakersUnit(frame: Frame, node?: object): Frame {
  if (!mayBeOfKit(frame)) return frame;
  const { services } = frame.render;
  for (const [component, own] of makersOf(node, frame)) {
    const unit = isWatched(component) ? services.unitOf(definitionOf(component)) : own;
    if (unit !== undefined) return frame.inUnit(unit);
  }
  return frame.inUnit(services.app);
}

/** `frame` in the unit of the nearest plain component of a kit, which has no frame of its own. */
export function inNearestKit(frame: Frame): Frame {
  for (let step = frame.trail; step !== undefined; step = step.outer) {
    const { type } = (step.origin ?? {}) as Partial<VNode>;
    if (isWatched(type)) return frame.inUnit(frame.render.services.unitOf(definitionOf(type)));
  }
  return frame;
}

/** An original that calls itself is replaced again, so the nearer of the two decides. */
function isInside(replacement: Definition, original: Definition, frame: Frame, node: object | undefined): boolean {
  for (const [component] of makersOf(node, frame)) {
    if (component === replacement.component) return true;
    if (component === original.component) return false;
  }
  return false;
}

/** Inside a replacement, the original is itself. */
export function siteAt(site: CallSite, frame: Frame, node?: object): CallSite {
  const { original } = site;
  return original !== undefined && isInside(site.definition, original.definition, frame, node) ? original : site;
}

function writeWatched(node: VNode<never>, scope: Scope, frame: Frame, out: Output): void {
  const definition = definitionOf(node.type);
  // Where a tag has called it, the tag has made the choice.
  const isChosen = frame.trail === undefined && frame.owner?.definition === definition;
  const replacement = isChosen ? undefined : frame.render.services.replacementOf(definition);
  if (replacement !== undefined && !isInside(replacement, definition, frame, node))
    writeNode(h(replacement.component as ComponentType, node.props), scope, frame, out);
  else if (frame.owner !== undefined) writePlainNode(node, scope, frame, out);
  // Outside all components, no trail is kept unless one has begun.
  else writePlainNode(node, scope, Object.assign(frame.copy(), { trail: { outer: frame.trail } }) as Frame, out);
}

/** Lets a plain Preact component be a kit's, be replaced, or replace another, also where TSX uses it. */
export function watchPlain(component: AnyComponent): void {
  if (nodeWriterOf(component) === undefined && Object.isExtensible(component)) setNodeWriter(component, writeWatched);
}
