import type { Instance } from "../component/index.js";
import type { Frame, Scope } from "../context/index.js";
import { errors } from "../errors/index.js";
import { type Output, SafeString, type Writer } from "../output/index.js";
import { writerOf } from "../preact/index.js";
import { andThen, inTurn, type MaybePromise } from "../promises.js";
import { DEFAULT_SLOT, type Fill } from "./fills.js";

/** One use of `{% slot %}` or `<Slot>`. */
export interface SlotUse {
  readonly name: string;
  readonly isDefault: boolean;
  readonly isRequired: boolean;
  readonly data: object;
  readonly fallback: Writer | undefined;
}

/** A default slot that has a name of its own takes the fill of that name, or else the body. */
function chooseFill({ name, isDefault }: SlotUse, owner: Instance): Fill | undefined {
  const takesBody = isDefault && name !== DEFAULT_SLOT;
  if (takesBody) {
    owner.defaultSlot ??= name;
    if (owner.defaultSlot !== name) throw errors.twoDefaultSlots(owner.defaultSlot, name, owner.name);
  }
  const { fills } = owner;
  let chosen: Fill | undefined;
  for (let index = 0; index < fills.length; index++) {
    const fill = fills[index] as Fill;
    if (fill.name !== name && !(takesBody && fill.name === DEFAULT_SLOT)) continue;
    if (!takesBody) return fill;
    if (chosen !== undefined) throw errors.slotFilledTwice(name, owner.name);
    chosen = fill;
  }
  return chosen;
}

function checkUnfilled({ name, isRequired }: SlotUse, owner: Instance): void {
  const failure = owner.fills[0]?.failure;
  if (failure !== undefined) throw failure;
  if (isRequired) throw errors.slotRequired(name, owner.name, Object.keys(owner.slots));
}

function writeThroughHooks(
  owner: Instance,
  slot: SlotUse,
  fill: Fill | undefined,
  scope: Scope,
  frame: Frame,
  out: Output,
): void {
  const write: Writer | undefined = fill ? (...args) => fill.write(slot.data, slot.fallback, ...args) : slot.fallback;
  const captured = scope.snapshot();
  const branch = out.branch();
  const render = (writer: Writer | undefined): MaybePromise<string> =>
    writer ? branch.branch().capture(writer, captured, frame) : "";
  const html = inTurn(owner.hooks.onSlotRendered, render(write), (hook, known) =>
    andThen(hook(owner, slot, fill !== undefined, new SafeString(known)), (result) =>
      result === undefined ? known : render(writerOf(result)),
    ),
  );
  out.after(html, "An onSlotRendered hook", frame, (ready, later) => {
    later.html += ready;
  });
}

/** Shows the fill that the frame's owner was given for a slot, or else the slot's fallback. */
export function writeSlot(slot: SlotUse, scope: Scope, frame: Frame, out: Output): void {
  const { owner } = frame;
  if (owner === undefined) throw errors.slotOutsideComponent(slot.name);
  const fill = chooseFill(slot, owner);
  if (fill === undefined) checkUnfilled(slot, owner);
  if (owner.hooks.onSlotRendered.length > 0) writeThroughHooks(owner, slot, fill, scope, frame, out);
  else if (fill !== undefined) fill.write(slot.data, slot.fallback, scope, frame, out);
  else slot.fallback?.(scope, frame, out);
}
