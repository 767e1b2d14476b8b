import type { ComponentChildren, VNode } from "preact";
import type { Instance } from "../component/index.js";
import type { Frame, Scope, Trail, Variables } from "../context/index.js";
import type { Output, Writer } from "../output/index.js";
import { callWithHooks, nodeOf, writeLater, writeNode, writerOf } from "../preact/index.js";
import { isThenable } from "../promises.js";
import { enterScope, writeInRegion } from "../scoped-region.js";

export const DEFAULT_SLOT = "default";
export const NO_DATA: Variables = Object.freeze({});

/** What a fill that is a function receives. */
export interface SlotContext<Data = Record<string, unknown>> {
  /** What the slot passes to its fill. */
  readonly data: Data;
  /** The slot's own content. */
  readonly fallback: ComponentChildren;
  /** The template variables at the slot. */
  readonly context: Readonly<Record<string, unknown>>;
}

/** A fill as a component's own code sees it. Call it for a node, or hand it on as another fill. */
export interface SlotFunction<Data = Record<string, unknown>> {
  (given?: Partial<Pick<SlotContext<Data>, "data" | "fallback">>): VNode;
  readonly slotName: string;
  /** The component that was given the fill. */
  readonly componentName: string;
  /** A template's fill as it was written, or else the value that was given. */
  readonly contents: unknown;
}

class SlotCall implements SlotContext<object> {
  readonly #scope: Scope;

  constructor(
    readonly data: object,
    readonly fallback: ComponentChildren,
    scope: Scope,
  ) {
    this.#scope = scope;
  }

  get context(): Variables {
    return this.#scope.flatten();
  }
}

/** Content given to a slot, written in either language. */
export interface Fill {
  readonly name: string;
  readonly contents: unknown;
  /** True for a body whose `{% fill %}` tags were all skipped, which no one meant for a slot. */
  readonly isLeftover?: boolean | undefined;
  /** It sees none of the variables at its slot. */
  readonly isLexical?: boolean;
  /** The error that ended the search for fills in this body, so that the other slots cannot know if they have one. */
  readonly failure?: unknown;
  write(data: object, fallback: Writer | undefined, scope: Scope, frame: Frame, out: Output): void;
  /** Plain data that decides what it shows, beside the slot's own data. `undefined` if that cannot be told. */
  identity(): unknown;
}

/** The key under which a slot function keeps its fill. */
const FILL = Symbol("djsx.fill");

export function fillIn(value: unknown): Fill | undefined {
  return typeof value === "function" ? (value as { [FILL]?: Fill })[FILL] : undefined;
}

/** Makes a node's own `<Slot>`s refer to `owner`, wherever it is shown. */
export function ownedWriter(node: ComponentChildren, owner: Instance | undefined): Writer {
  return (scope, frame, out) => writeInRegion(owner, writerOf(node), scope, frame.ownedBy(owner), out);
}

type SlotCallback = (context: SlotContext<object>) => unknown;

export class ValueFill implements Fill {
  // No `#` members, for speed: see `Instance`.
  constructor(
    readonly name: string,
    readonly contents: unknown,
    /** These two are as at the place that gave the fill. */
    readonly owner: Instance | undefined,
    readonly trail: Trail | undefined,
  ) {}

  write(data: object, fallback: Writer | undefined, scope: Scope, slotFrame: Frame, out: Output): void {
    const frame = enterScope(this.owner, slotFrame, out);
    try {
      this.writeContents(data, fallback, scope, frame, out);
    } finally {
      if (frame !== slotFrame) out.endRegion();
    }
  }

  writeContents(data: object, fallback: Writer | undefined, scope: Scope, slotFrame: Frame, out: Output): void {
    const { contents } = this;
    const frame = typeof contents === "string" ? slotFrame : slotFrame.ownedBy(this.owner, undefined, this.trail);
    const content = typeof contents === "function" ? this.call(data, fallback, scope.snapshot(), frame, out) : contents;
    if (isThenable(content)) writeLater(content, `The fill '${this.name}'`, scope, frame.through(content), out);
    else writeNode(content, scope, frame, out);
  }

  call(data: object, fallback: Writer | undefined, scope: Scope, frame: Frame, out: Output): unknown {
    const callback = this.contents as SlotCallback;
    const shown = fallback && nodeOf((_scope, at, target) => fallback(scope, at, target));
    const body = (call: SlotCall): unknown => callback(call);
    return callWithHooks(callback, body, new SlotCall(data, shown, scope), undefined, scope, frame, out);
  }

  identity(): unknown {
    const scopeLabel = this.owner?.prepared.assets?.scopeLabel;
    return scopeLabel === undefined || this.contents === undefined ? this.contents : [scopeLabel, this.contents];
  }
}

/** A fill from a JavaScript value: a node, text, or a function of the slot's data and fallback. */
export function fillOf(name: string, content: unknown, owner: Instance | undefined, trail?: Trail): Fill {
  const handedOn = fillIn(content);
  if (handedOn === undefined) return new ValueFill(name, content, owner, trail);
  return {
    name,
    contents: handedOn.contents,
    write: (...args) => handedOn.write(...args),
    identity: () => handedOn.identity(),
  };
}

export function isSlotFunction(value: unknown): value is SlotFunction {
  return fillIn(value) !== undefined;
}

export function slotFunctionOf(fill: Fill, instance: Instance): SlotFunction {
  const call = ({ data = NO_DATA, fallback }: Partial<SlotContext> = {}): VNode => {
    const writeFallback = fallback === undefined ? undefined : ownedWriter(fallback, instance);
    return nodeOf((scope, frame, out) => fill.write(data, writeFallback, scope, frame, out));
  };
  const about = { slotName: fill.name, componentName: instance.name, contents: fill.contents };
  return Object.assign(call, about, { doNotCallInTemplates: true, [FILL]: fill });
}
