import type { ComponentChildren } from "preact";
import type { Props, RenderOutcome } from "./definition.js";
import type { Frame } from "./frame.js";
import type { Instance } from "./instance.js";
import { replacementOr, settle, writerOf } from "./lifecycle.js";
import { Output, type Writer } from "./output.js";
import { andThen, attempt, isThenable, type MaybePromise } from "./promises.js";
import { type Recording, recordingOf } from "./recording.js";
import { SafeString } from "./safe.js";
import type { Scope } from "./scope.js";
import type { Outlet } from "./slots.js";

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
    outlet: Outlet,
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

function writeThroughRenderedHooks(instance: Instance, write: Writer, out: Output): void {
  const branch = new Output(out.deps.branch(), out.canWait, instance.output.context);
  const outcome = reduce(instance.hooks.onComponentRendered, settle(write, instance, branch), (hook, known) =>
    attempt<unknown, RenderOutcome>(
      () => hook(instance, known, () => recordingOf(known.html?.html ?? "", branch.deps, instance.frame.region)),
      (result) =>
        result === undefined ? known : settle(writerOf(result as ComponentChildren), instance, branch.branch()),
      (error) => ({ error: error as Error }),
    ),
  );
  instance.after(outcome, out, (known, later) =>
    later.node(replacementOr(undefined, known), instance.scope, instance.frame),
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
  const replacement = reduce<(typeof onComponentInput)[number], unknown>(onComponentInput, undefined, (hook, given) =>
    given === undefined ? hook(instance) : given,
  );
  instance.after(replacement, out, (given, later) => {
    if (given !== undefined) later.node(given as ComponentChildren, instance.scope, instance.frame);
    else if (onComponentRendered.length === 0) writeInstance(instance, later);
    else writeThroughRenderedHooks(instance, (_scope, _frame, inner) => writeInstance(instance, inner), later);
  });
}

export function slotRendered(
  owner: Instance,
  outlet: Outlet,
  isFilled: boolean,
  write: Writer | undefined,
  scope: Scope,
  frame: Frame,
  out: Output,
): void {
  const captured = scope.snapshot();
  const branch = out.branch();
  const render = (writer: Writer | undefined): MaybePromise<string> =>
    writer ? branch.branch().capture(writer, captured, frame) : "";
  const html = reduce(owner.hooks.onSlotRendered, render(write), (hook, known) =>
    andThen(hook(owner, outlet, isFilled, new SafeString(known)), (result) =>
      result === undefined ? known : render(writerOf(result as ComponentChildren)),
    ),
  );
  out.after(html, "An onSlotRendered hook", captured, frame, (ready, later) => {
    later.html += ready;
  });
}
