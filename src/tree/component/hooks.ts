import type { ComponentChildren } from "preact";
import type { Output, SafeString, Writer } from "../output/index.js";
import { writeNode, writerOf } from "../preact/index.js";
import { andThen, attempt, inTurn, isThenable, type MaybePromise } from "../promises.js";
import { type Recording, recordingOf, runWatched } from "../recording/index.js";
import type { SlotUse } from "../slots/index.js";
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

function renderThroughHooks(instance: Instance, write: Writer, branch: Output): MaybePromise<RenderOutcome> {
  return inTurn(instance.hooks.onComponentRendered, settle(write, instance, branch), (hook, known) =>
    attempt<unknown, RenderOutcome>(
      () => hook(instance, known, () => recordingOf(known.html?.html ?? "", branch, instance.frame.boundary)),
      (result) => (result === undefined ? known : settle(writerOf(result), instance, branch.branch())),
      (error) => ({ error: error as Error }),
    ),
  );
}

/** Gives the node of the first hook that has one. */
function runInputHooks(instance: Instance, first: number): unknown {
  const hooks = instance.hooks.onComponentInput;
  for (let index = first; index < hooks.length; index++) {
    const node = hooks[index]?.(instance);
    if (node !== undefined) return isThenable(node) ? resumeInputHooks(node, instance, index + 1) : node;
  }
  return undefined;
}

function resumeInputHooks(node: PromiseLike<unknown>, instance: Instance, next: number): unknown {
  return node.then((given) => (given === undefined ? runInputHooks(instance, next) : given));
}

type InstanceWriter = (instance: Instance, out: Output) => void;

/** Goes on where the input hooks have to wait, or have left the component to its rendered hooks. */
function writeAfterInput(node: unknown, instance: Instance, writeInstance: InstanceWriter, out: Output): void {
  let result = node;
  if (instance.hooks.onComponentRendered.length > 0) {
    if (isThenable(node)) out.allowWaiting(node, `Component '${instance.name}'`, instance.frame);
    const reserved = out.branch();
    const write: Writer = (_scope, _frame, inner) => writeInstance(instance, inner);
    const record: Writer = (scope, frame, inner) => runWatched(frame, () => write(scope, frame, inner));
    const render = (): MaybePromise<ComponentChildren> =>
      andThen(
        instance.tracker
          ? renderThroughHooks(instance, record, reserved.apart())
          : renderThroughHooks(instance, write, reserved),
        (outcome) => replacementOr(undefined, outcome),
      );
    // Chained outside the page's render, so that the rendered hooks run even if another part of the page fails.
    result = andThen(node, (given) => (given === undefined ? render() : given));
  }
  instance.after(result, out, (given, later) => {
    if (given === undefined) writeInstance(instance, later);
    else writeNode(given, instance.scope, instance.frame, later);
  });
}

/** Runs the input hooks, of which the first to give a node replaces the component, and then the rendered hooks. */
export function writeWithHooks(instance: Instance, writeInstance: InstanceWriter, out: Output): void {
  const node = runInputHooks(instance, 0);
  if (node !== undefined && !isThenable(node)) writeNode(node, instance.scope, instance.frame, out);
  else if (node === undefined && instance.hooks.onComponentRendered.length === 0) writeInstance(instance, out);
  else writeAfterInput(node, instance, writeInstance, out);
}
