// The one file that knows the shortened names of Preact's inner fields. They are the same in Preact 10 and 11.
import { type ComponentChildren, type Context, createContext, Fragment, h, options, type VNode } from "preact";
import type { Frame, PreactContext, Scope } from "./context/index.js";
import type { Output } from "./output/index.js";
import type { RecordingBoundary } from "./recording/index.js";

type Hook = ((node: object) => void) | undefined;

const hooks = options as {
  /** Before a node renders. */
  __b?: Hook;
  /** Before a component's function is called. */
  __r?: Hook;
  diffed?: Hook;
  unmount?: Hook;
  /** Whether effects are skipped. */
  __s?: boolean | undefined;
};

/** Preact's own renderer links each node to its parent. A long-lived node with this field keeps no page alive. */
export const WITHOUT_PARENT: PropertyDescriptorMap = { __: { set() {} } };

export const NODE_MARKER: unknown = h(Fragment, null).constructor;

/** Stricter than Preact 10's `isValidElement`, which takes any data without a constructor, such as a parsed query. */
export function isPreactNode(value: unknown): value is VNode {
  if (typeof value !== "object" || value === null || value.constructor !== NODE_MARKER) return false;
  return NODE_MARKER !== undefined || looksLikeNode(value);
}

function looksLikeNode(value: object): boolean {
  return Object.getPrototypeOf(value) !== null && "props" in value;
}

export const LINK_KEY = "__djsx";

/** Our entry in Preact's context. It has the shape of a provider, so that a hook can read it. */
export class Link {
  constructor(
    /** The node of the nearest class component. `useId` looks there, since Suspense counts ids by itself. */
    readonly parent?: object,
    readonly boundary?: RecordingBoundary,
  ) {}

  get props(): { value: Link } {
    return { value: this };
  }

  sub(): void {}
}

export const LinkContext = Object.assign(createContext<unknown>(undefined), { __c: LINK_KEY });

/** The top of a tree as `useId` sees it. Preact 10 counts on the node and adds the "P"; 11 counts on its component. */
function createIdRoot(prefix: string): object {
  return { __: null, __m: [prefix, 0], __c: { __m: [`P${prefix}`, 0] } };
}

/** The context at the top of a tree that a browser renders too. It has no providers, and `useId` counts from `prefix`. */
export function isolatedContext(prefix: string, { boundary }: Frame): PreactContext {
  return { [LINK_KEY]: new Link({ __: null, __m: [prefix, 0] }, boundary) };
}

function parentNodeAt({ boundary, context }: Frame): object {
  const link = context[LINK_KEY] as Link;
  if (link.parent !== undefined && link.boundary === boundary) return link.parent;
  boundary.preactIdRoot ??= createIdRoot(boundary.preactIdPrefix ?? boundary.nextPrefix());
  return boundary.preactIdRoot;
}

/** All that holds where something is written. */
export interface Point {
  readonly scope: Scope;
  readonly frame: Frame;
  readonly out: Output;
}

// As in preact-render-to-string, for a component that sets its state while it renders.
const MOST_PASSES = 25;

let calling: Point | undefined;

/** Where the component is whose code runs right now. */
export function pointOfCall(): Point | undefined {
  return calling;
}

/** What Preact's hooks get as a component's node. The real one is never written to, as users keep nodes. */
class StandInNode {
  constructor(
    readonly type: unknown,
    readonly props: unknown,
    readonly __c: StandIn,
  ) {}

  get __(): object {
    return parentNodeAt(this.__c.frame);
  }
}

/** `this` in a function component, where Preact's hooks keep their state. */
export class StandIn implements Point {
  readonly __v: StandInNode;
  /** Whether its state was set. */
  __d = false;
  /** What `useContext` reads. */
  readonly context: unknown;
  getChildContext: (() => PreactContext) | undefined = undefined;

  constructor(
    type: object,
    readonly props: unknown,
    readonly scope: Scope,
    readonly frame: Frame,
    readonly out: Output,
  ) {
    this.__v = new StandInNode(type, props, this);
    const { contextType } = type as { contextType?: Context<unknown> | null };
    this.context = contextType ? valueIn(frame.context, contextType) : frame.context;
  }

  /** What `use` reads. */
  get __n(): PreactContext {
    return this.frame.context;
  }

  /** The layout effects, which never run on a server. */
  get __h(): unknown[] {
    return [];
  }

  set __h(_effects: unknown[]) {}

  setState(): void {
    this.__d = true;
  }

  forceUpdate(): void {
    this.__d = true;
  }

  /** Calls `body` with Preact's hooks working. The component's life ends with the call, so it keeps nothing alive. */
  call<First, Second>(body: (first: First, second: Second) => unknown, first: First, second: Second): unknown {
    const outer = calling;
    const skipped = hooks.__s;
    calling = this;
    hooks.__s = true;
    try {
      for (let pass = 1; ; pass++) {
        this.__d = false;
        hooks.__r?.(this.__v);
        const result = body.call(this, first, second);
        if (!this.__d || pass === MOST_PASSES) return result;
      }
    } finally {
      calling = outer;
      hooks.diffed?.(this.__v);
      hooks.unmount?.(this.__v);
      hooks.__s = skipped;
    }
  }
}

function valueIn(context: PreactContext, type: Context<unknown>): unknown {
  const { __c: key, __: defaultValue } = type as unknown as { __c: string; __: unknown };
  const provider = context[key] as { props: { value: unknown } } | undefined;
  return provider ? provider.props.value : defaultValue;
}

/** Lets add-ons see a node before its props are read. Preact 10's `forwardRef` and signals change them here. */
export function announce(node: VNode<never>): boolean {
  if (hooks.__b === undefined) return false;
  hooks.__b(node);
  return true;
}

/** Tells add-ons that an element which they saw is done. */
export function announceEnd(node: VNode<never>): void {
  hooks.diffed?.(node);
  hooks.unmount?.(node);
}

interface RealComponent {
  readonly __v: { __: unknown; readonly type: unknown };
}

/** Whether `self` is the `this` that a renderer made to call `type`. */
export function isCalledByRenderer(self: unknown, type: unknown): boolean {
  return (self as Partial<RealComponent> | undefined)?.__v?.type === type;
}

/** The node of a component that Preact itself renders. */
export function nodeOfComponent(self: unknown): object {
  return (self as RealComponent).__v;
}

function Root(this: RealComponent, { frame, node }: { frame: Frame; node: VNode }): ComponentChildren {
  this.__v.__ = parentNodeAt(frame);
  return h(Fragment, null, node);
}

/** Has Preact's `render` show a copy of `node` with another `type`, as a part of the tree at `point`. */
export function renderAt(
  point: Point,
  node: VNode<never>,
  type: unknown,
  render: (root: VNode, context: PreactContext) => string,
): string {
  const outer = calling;
  calling = point;
  try {
    const copy = { ...node, type, __c: null } as unknown as VNode;
    return render(h(Root, { frame: point.frame, node: copy }) as VNode, point.frame.context);
  } finally {
    calling = outer;
  }
}

const READ_BY_HOOKS = /of (?:null|undefined) \(reading '(?:__H|__n|__\$f|context)'\)/;

/** Whether a hook failed because no component was rendering. User code may read a `context` too, hence the stack. */
export function isMisplacedHook(thrown: unknown): boolean {
  if (!(thrown instanceof TypeError) || !READ_BY_HOOKS.test(thrown.message)) return false;
  return !thrown.message.includes("'context'") || /preact|useContext/.test(thrown.stack?.split("\n")[1] ?? "");
}
