import type { ComponentChildren, VNode } from "preact";
import { type Instance, slotRendered } from "../component/index.js";
import type { Frame, Scope, Variables } from "../context/index.js";
import { errors } from "../errors/index.js";
import type { Output, Writer } from "../output/index.js";
import { nodeOf } from "../preact/index.js";
import { isThenable } from "../promises.js";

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
  readonly isLeftover?: boolean;
  write(data: object, fallback: Writer | undefined, scope: Scope, frame: Frame, out: Output): void;
  /** Plain data that decides what it shows, beside the slot's own data. `undefined` if that cannot be told. */
  identity(): unknown;
}

/** The key under which a slot function keeps its fill. */
const FILL = Symbol("djsx.fill");

function fillIn(value: unknown): Fill | undefined {
  return typeof value === "function" ? (value as { [FILL]?: Fill })[FILL] : undefined;
}

/** Makes a node's own `<Slot>`s refer to `owner`, wherever it is shown. */
export function ownedWriter(node: ComponentChildren, owner: Instance | undefined): Writer {
  return (scope, frame, out) => out.node(node, scope, frame.ownedBy(owner));
}

type SlotCallback = (context: SlotContext<object>) => unknown;

export class ValueFill implements Fill {
  constructor(
    readonly name: string,
    readonly contents: unknown,
    readonly owner: Instance | undefined,
  ) {}

  write(data: object, fallback: Writer | undefined, scope: Scope, slotFrame: Frame, out: Output): void {
    const content = this.contents;
    const frame = slotFrame.ownedBy(this.owner);
    if (typeof content === "function")
      this.writeResult(content as SlotCallback, data, fallback, scope.snapshot(), frame, out);
    else out.node(content as ComponentChildren, scope, frame);
  }

  private writeResult(
    content: SlotCallback,
    data: object,
    fallback: Writer | undefined,
    captured: Scope,
    frame: Frame,
    out: Output,
  ): void {
    out.defer(captured, frame, (inner) => {
      const shown = fallback && nodeOf((_scope, at, target) => fallback(captured, at, target));
      const result = content(new SlotCall(data, shown, captured));
      if (!isThenable(result)) return result as ComponentChildren;
      inner.wait(result, `The fill '${this.name}'`, captured, frame, (node, later) =>
        later.node(node as ComponentChildren, captured, frame),
      );
      return inner.toNode();
    });
  }

  identity(): unknown {
    return this.contents;
  }
}

/** A fill from a JavaScript value: a node, text, or a function of the slot's data and fallback. */
export function fillOf(name: string, content: unknown, owner: Instance | undefined): Fill {
  const handedOn = fillIn(content);
  if (handedOn === undefined) return new ValueFill(name, content, owner);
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

/** One use of `{% slot %}` or `<Slot>`. */
export interface SlotUse {
  readonly name: string;
  readonly isDefault: boolean;
  readonly isRequired: boolean;
  readonly data: object;
  readonly fallback: Writer | undefined;
}

function chooseFill(name: string, isDefault: boolean, isRequired: boolean, owner: Instance): Fill | undefined {
  let fill = owner.fill(name);
  if (isDefault && name !== DEFAULT_SLOT) {
    owner.defaultSlot ??= name;
    if (owner.defaultSlot !== name) throw errors.twoDefaultSlots(owner.defaultSlot, name, owner.name);
    const body = owner.fill(DEFAULT_SLOT);
    if (fill !== undefined && body !== undefined) throw errors.slotFilledTwice(name, owner.name);
    fill ??= body;
  }
  if (fill === undefined && isRequired) throw errors.slotRequired(name, owner.name, Object.keys(owner.slots));
  return fill;
}

/** Shows the fill that the frame's owner was given for a slot, or else the slot's fallback. */
export function writeSlot(slot: SlotUse, scope: Scope, frame: Frame, out: Output): void {
  const { owner } = frame;
  if (owner === undefined) throw errors.slotOutsideComponent(slot.name);
  const fill = chooseFill(slot.name, slot.isDefault, slot.isRequired, owner);
  if (owner.hooks.onSlotRendered.length > 0) slotRendered(owner, slot, fill, scope, frame, out);
  else if (fill !== undefined) fill.write(slot.data, slot.fallback, scope, frame, out);
  else slot.fallback?.(scope, frame, out);
}
