// Whose code a node is: the app's, a kit's or an override's. A node does not say, so that is told from its way here.
import { type ComponentType, h, type VNode } from "preact";
import type { Frame, Scope, Unit } from "../context/index.js";
import type { Output } from "../output/index.js";
import { nodeWriterOf, setNodeWriter, visitContent, writeNode, writePlainNode } from "../preact/index.js";
import { isPreactNode } from "../preact-internals.js";
import { fillIn } from "../slots/index.js";
import type { CallSite } from "./call-site.js";
import { type AnyComponent, DEFINITION, type Definition, type Props } from "./definition.js";
import { definitionOf } from "./plain-component.js";

const contents = new WeakMap<Props, WeakSet<object>>();
/** By each stand-in that `watchCallbacks` has made. */
const callbacks = new WeakMap<object, object>();

function addContent(items: WeakSet<object>, content: unknown): void {
  visitContent(content, (each) => !items.has(each) && Boolean(items.add(each)));
}

function contentOf(props: Props): WeakSet<object> {
  let items = contents.get(props);
  if (items === undefined) {
    items = new WeakSet();
    for (const name in props) addContent(items, props[name]);
    contents.set(props, items);
  }
  return items;
}

/** A component and a fill are known by what they are, and must stay themselves. */
function isCallback(value: unknown): value is (...args: unknown[]) => unknown {
  if (typeof value !== "function" || callbacks.has(value)) return false;
  return !("displayName" in value || /^[A-Z]/.test(value.name)) && fillIn(value) === undefined;
}

/** For a node of a kit's component. What a render prop gives is the caller's code, although the kit calls it. */
export function watchCallbacks(node: VNode<never>): void {
  const given: Props = node.props;
  let props = given;
  for (const name in given) {
    const callback = given[name];
    if (!isCallback(callback)) continue;
    const standIn = new Proxy(callback, {
      apply(target, self, args) {
        const content: unknown = Reflect.apply(target, self, args);
        addContent(contentOf(props), content);
        // A failure is for the one who awaits it to report.
        if (content instanceof Promise)
          content.then(
            (ready) => addContent(contentOf(props), ready),
            () => {},
          );
        return content;
      },
    });
    callbacks.set(standIn, callback);
    props = { ...props, [name]: standIn };
  }
  if (props !== given) Reflect.set(node, "props", props);
}

/** Whether `given` is this function, or stands in for it. */
export function isSameCallback(given: object | undefined, callback: object | undefined): boolean {
  return given !== undefined && (given === callback || isSameCallback(callbacks.get(given), callback));
}

function isAmong(item: object | undefined, props: Props): boolean {
  if (item === undefined) return false;
  const items = contentOf(props);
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
  watchCallbacks(node);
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
