import type { ComponentChildren } from "preact";
import { type Output, SafeString, type Writer } from "../output/index.js";
import { nodeOf, writeNode, writerOf } from "../preact/index.js";
import { andThen, attempt, type MaybePromise } from "../promises.js";
import { writeContent } from "./content.js";
import type { Props, RenderContent, RenderOutcome, RenderSteps } from "./definition.js";
import type { Instance } from "./instance.js";

/** Renders to HTML on a branch of its own, and reports a failure instead of throwing it. */
export function settle(write: Writer, instance: Instance, branch: Output): MaybePromise<RenderOutcome> {
  return attempt<string, RenderOutcome>(
    () => branch.capture(write, instance.scope, instance.frame),
    (html) => ({ html: new SafeString(html) }),
    (error) => ({ error: error as Error }),
  );
}

/** A hook's result if it gave one, or else the outcome that it was shown. */
export function replacementOr(result: unknown, outcome: RenderOutcome | undefined): ComponentChildren {
  if (result !== undefined) return result as ComponentChildren;
  if (outcome?.error !== undefined) throw outcome.error;
  return outcome?.html;
}

function isGenerator(value: unknown): value is RenderSteps {
  return typeof (value as Partial<RenderSteps> | undefined)?.throw === "function";
}

function runSteps(
  steps: RenderSteps,
  instance: Instance,
  out: Output,
  last?: RenderOutcome,
): MaybePromise<ComponentChildren> {
  const next = last === undefined ? steps.next() : last.error ? steps.throw(last.error) : steps.next(last.html);
  return andThen<IteratorResult<ComponentChildren, unknown>, ComponentChildren>(next, (step) => {
    if (step.done) return replacementOr(step.value, last);
    return andThen(settle(writerOf(step.value), instance, out.branch()), (outcome) =>
      runSteps(steps, instance, out, outcome),
    );
  });
}

function writeThroughOnRender(instance: Instance, data: Props, out: Output): void {
  const { onRender } = instance.definition;
  if (onRender === undefined) {
    writeContent(instance, data, instance.frame, out);
    return;
  }
  const content: RenderContent = (extra) =>
    nodeOf((_scope, frame, inner) => writeContent(instance, { ...data, ...extra }, frame.ownedBy(instance), inner));
  const result = onRender(instance.props, instance.self, content);
  const node = isGenerator(result)
    ? runSteps(result, instance, out.branch())
    : andThen(result, (given) => (given === undefined ? content() : given));
  instance.after(node, out, (ready, later) => writeNode(ready, instance.scope, instance.frame, later));
}

/** Writes a component's content through its `onRender` and `onRenderAfter`. */
export function writeWithLifecycle(instance: Instance, data: Props, out: Output): void {
  const { onRenderAfter } = instance.definition;
  if (onRenderAfter === undefined) {
    writeThroughOnRender(instance, data, out);
    return;
  }
  // The hooks of siblings run in page order, as one often builds on what those before it noted.
  const earlier = out.canWait ? out.whenEarlierFinished() : undefined;
  const outcome = settle(
    (_scope, _frame, inner) => writeThroughOnRender(instance, data, inner),
    instance,
    out.branch(),
  );
  const node = andThen(
    andThen(earlier, () => outcome),
    (known) => andThen(onRenderAfter(instance.props, instance.self, known), (result) => replacementOr(result, known)),
  );
  instance.after(node, out, (ready, later) => writeNode(ready, instance.scope, instance.frame, later));
}
