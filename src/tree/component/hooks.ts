import type { ComponentChildren } from "preact";
import type { Frame, Scope } from "../context/index.js";
import { Output, SafeString, type Writer, writerOf } from "../output/index.js";
import { andThen, attempt, isThenable, type MaybePromise } from "../promises.js";
import { type Recording, recordingOf } from "../recording/index.js";
import type { Fill, SlotUse } from "../slots/index.js";
import type { Props, RenderOutcome } from "./definition.js";
import type { Instance } from "./instance.js";
import { replacementOr, settle } from "./lifecycle.js";

/** The extensions' hooks that apply to one component, in order. The engine builds their public events. */
export interface ComponentHooks {
  readonly onComponentInput: readonly ((instance: Instance) => unknown)[];
  readonly onComponentData: readonly ((instance: Instance, data: Props) => unknown)[];
  readonly onComponentRendered: readonly ((
    instance: Instance,
    outcome: RenderOutcome,
    record: () => Recording,
  ) => unknown)[];
  readonly onSlotRendered: readonly ((
    instance: Instance,
    slot: SlotUse,
    isFilled: boolean,
    html: SafeString,
  ) => unknown)[];
}

/** Feeds each hook's result to the next, waiting only for those that return a promise. */
function reduce<Hook, T>(
  hooks: readonly Hook[],
  start: MaybePromise<T>,
  run: (hook: Hook, value: T) => MaybePromise<T>,
): MaybePromise<T> {
  let value = start;
  for (const hook of hooks)
    value = isThenable(value) ? andThen(value, (ready) => run(hook, ready)) : run(hook, value as T);
  return value;
}

export function componentData(instance: Instance, data: Props): MaybePromise<unknown> {
  return reduce<ComponentHooks["onComponentData"][number], unknown>(instance.hooks.onComponentData, undefined, (hook) =>
    hook(instance, data),
  );
}

function renderThroughHooks(instance: Instance, write: Writer, reserved: Output): MaybePromise<RenderOutcome> {
  const context = instance.tracker?.watch(reserved.context) ?? reserved.context;
  const branch = new Output(reserved.deps, reserved.canWait, context);
  return reduce(instance.hooks.onComponentRendered, settle(write, instance, branch), (hook, known) =>
    attempt<unknown, RenderOutcome>(
      () => hook(instance, known, () => recordingOf(known.html?.html ?? "", branch.deps, instance.frame.boundary)),
      (result) =>
        result === undefined ? known : settle(writerOf(result as ComponentChildren), instance, branch.branch()),
      (error) => ({ error: error as Error }),
    ),
  );
}

/** Runs the input hooks, of which the first to give a node replaces the component, and then the rendered hooks. */
export function writeWithHooks(
  instance: Instance,
  writeInstance: (instance: Instance, out: Output) => void,
  out: Output,
): void {
  const { onComponentInput, onComponentRendered } = instance.hooks;
  if (onComponentInput.length === 0 && onComponentRendered.length === 0) {
    writeInstance(instance, out);
    return;
  }
  let node = reduce<(typeof onComponentInput)[number], unknown>(onComponentInput, undefined, (hook, given) =>
    given === undefined ? hook(instance) : given,
  );
  if (onComponentRendered.length > 0) {
    if (isThenable(node)) out.allowWaiting(node, `Component '${instance.name}'`, instance.frame);
    const reserved = out.branch();
    const render = (): MaybePromise<ComponentChildren> =>
      andThen(
        renderThroughHooks(instance, (_scope, _frame, inner) => writeInstance(instance, inner), reserved),
        (outcome) => replacementOr(undefined, outcome),
      );
    // Chained outside the page's render, so that the rendered hooks run even if another part of the page fails.
    node = andThen(node, (given) => (given === undefined ? render() : given));
  }
  instance.after(node, out, (given, later) => {
    if (given === undefined) writeInstance(instance, later);
    else later.node(given as ComponentChildren, instance.scope, instance.frame);
  });
}

export function slotRendered(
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
  const html = reduce(owner.hooks.onSlotRendered, render(write), (hook, known) =>
    andThen(hook(owner, slot, fill !== undefined, new SafeString(known)), (result) =>
      result === undefined ? known : render(writerOf(result as ComponentChildren)),
    ),
  );
  out.after(html, "An onSlotRendered hook", captured, frame, (ready, later) => {
    later.html += ready;
  });
}
