// Children reach a component as they were made, so a <Slot> that it shows may be its own or its caller's.
// That is told from where the node came from. No node says whose it is, as users keep nodes between renders.
import { options, type VNode } from "preact";
import type { Instance, Props } from "../component/index.js";
import type { Frame, Trail } from "../context/index.js";
import { visitContent, type WriterComponent } from "../preact/index.js";
import { isPreactNode } from "../preact-internals.js";
import { DEFAULT_SLOT, ValueFill } from "./fills.js";

/** A prop, because only props survive `cloneElement`. */
const SERIAL = "__djsxSerial";

let lastSerial = 0;

/** The number of the latest node of a component that `withNumberedNodes` was given. */
export function latestSerial(): number {
  return lastSerial;
}

function serialOf(node: object): number | undefined {
  const { type, props } = node as Partial<VNode<Props>>;
  return typeof type === "function" ? (props?.[SERIAL] as number | undefined) : undefined;
}

/** `<Slot>` and `<Template>`. Every node that anyone makes is compared with them, so this is no set. */
let firstNumbered: unknown;
let secondNumbered: unknown;

function number(node: VNode<Props>): void {
  if (node.props[SERIAL] !== undefined) return;
  if (!Object.isExtensible(node.props)) node.props = { ...node.props };
  node.props[SERIAL] = ++lastSerial;
}

function startNumbering(): void {
  const outer = options.vnode;
  options.vnode = (node: VNode<Props>): void => {
    const { type } = node;
    // V8 compares functions by address, but calls out to compare one with a tag's name.
    if (typeof type === "function" && (type === firstNumbered || type === secondNumbered)) number(node);
    outer?.(node);
  };
}

/** Has each new node of a component that shows slots take a number, by which its clones are known. Takes two at most. */
export function withNumberedNodes<P>(component: WriterComponent<P>): WriterComponent<P> {
  if (firstNumbered === undefined) startNumbering();
  firstNumbered ??= component;
  secondNumbered = component;
  return component;
}

/** All that is in the children that one component was given. */
export class Received {
  /** For each object or serial: whether it stands there as a child, and not inside another prop. */
  readonly #items = new Map<unknown, boolean>();
  /** The types of the nodes that have these children. A clone keeps both. */
  readonly #typesByChildren = new Map<unknown, unknown[]>();

  constructor(children: unknown) {
    this.add(children);
  }

  add(content: unknown): void {
    visitContent(content, (item, isChild) => {
      const known = this.#items.get(item);
      if (known === true || known === isChild) return false;
      this.#items.set(item, isChild);
      if (isPreactNode(item)) this.#addNode(item, isChild);
      return true;
    });
  }

  /** `isNear` counts what stands in other props too, which the receiver may have taken out. */
  has(item: object, isNear: boolean): boolean {
    const isChild = this.#items.get(serialOf(item) ?? item);
    if (isChild !== undefined) return isChild || isNear;
    return isNear && isPreactNode(item) && this.#typesByChildren.get(item.props.children)?.includes(item.type) === true;
  }

  #addNode(node: VNode, isChild: boolean): void {
    const serial = serialOf(node);
    const { children } = node.props;
    if (serial !== undefined) this.#items.set(serial, isChild);
    // Texts that are equal say nothing of who made two elements.
    else if (typeof children === "object" || (children !== undefined && typeof node.type === "function")) {
      const types = this.#typesByChildren.get(children);
      if (types === undefined) this.#typesByChildren.set(children, [node.type]);
      else if (!types.includes(node.type)) types.push(node.type);
    }
  }
}

export function receivedBy(instance: Instance): Received {
  const { extras } = instance;
  extras.received ??= new Received(childrenFill(instance)?.contents);
  return extras.received;
}

function childrenFill(instance: Instance): ValueFill | undefined {
  const fill = instance.fill(DEFAULT_SLOT);
  return fill instanceof ValueFill ? fill : undefined;
}

/** Most components have no children or only text, which is told without making their fills. */
function mayHaveNodes(instance: Instance): boolean {
  const contents = instance.ownFills === undefined ? instance.node?.props.children : childrenFill(instance)?.contents;
  return typeof contents === "object" || typeof contents === "function";
}

/** The fill that brought `item` to `owner`: its children, or those of a component around it that handed them on. */
function fillThatBrought(item: object, owner: Instance): ValueFill | undefined {
  for (let instance: Instance | undefined = owner; instance !== undefined; instance = instance.parent) {
    if (mayHaveNodes(instance) && receivedBy(instance).has(item, instance === owner)) return childrenFill(instance);
  }
  return undefined;
}

/** Whether the node was numbered while `owner`'s own `render` ran. */
function isOwnNode(node: object, owner: Instance): boolean {
  const serial = serialOf(node);
  return serial !== undefined && serial > owner.serialBeforeRender && serial <= owner.serialAfterRender;
}

function trace(trail: Trail, owner: Instance | undefined): Instance | undefined {
  if (owner === undefined) return undefined;
  for (let step: Trail | undefined = trail; step !== undefined; step = step.outer) {
    const { origin } = step;
    if (origin === undefined) continue;
    if (isOwnNode(origin, owner)) break;
    const fill = fillThatBrought(origin, owner);
    if (fill !== undefined) return trace({ origin, outer: fill.trail }, fill.owner);
  }
  return owner;
}

/** The component whose code made a `<Slot>` or `<Template>` that is written at `frame`. */
export function ownerOf(node: object, frame: Frame): Instance | undefined {
  const { owner } = frame;
  return owner === undefined || isOwnNode(node, owner) ? owner : trace({ origin: node, outer: frame.trail }, owner);
}
