// How a template goes on around a promise: a part is written late, or the rest of a body pauses.
import {
  explain,
  type Frame,
  isThenable,
  type Output,
  type Position,
  type Scope,
  type Source,
} from "../../tree/index.js";
import { Pending } from "../values/index.js";
import type { TemplateRun } from "./run.js";
import { type Box, settle } from "./settle.js";
import type { BodyFunction } from "./template.js";

/** What the compiler knows of a part that may be written late. */
export interface Part {
  /** It may hold a tag that keeps state, such as `{% cycle %}`. */
  readonly isStateful: boolean;
  /** It may set a variable that is read after it. */
  readonly assigns: boolean;
}

export const ONLY_PRINTS: Part = { isStateful: false, assigns: false };
export const UNKNOWN_PART: Part = { isStateful: true, assigns: true };

/** Where in a template something runs. */
export interface Place {
  readonly scope: Scope;
  readonly frame: Frame;
  readonly out: Output;
  readonly run: TemplateRun;
}

/** Writes a part once the promise from `what` is kept. What follows goes on, but for the tags that depend on it. */
export function writeAfter<T>(
  promise: PromiseLike<T>,
  what: string,
  part: Part,
  { scope, frame, out, run }: Place,
  write: (value: T, place: Place) => void,
): void {
  // No variable changes under a part that assigns, since each body that has variables pauses for it.
  const kept = part.assigns ? scope : scope.snapshot();
  const own = part.isStateful ? run.inOwnOrder() : run.forked(run.search);
  frame.render.observePromisesIn(scope);
  const written = out.wait(promise, what, frame, (value, later) =>
    write(value, { scope: kept, frame, out: later, run: own }),
  );
  if (part.isStateful) run.order.add(written, own.order, part.assigns);
}

/** Writes a part with the value of an expression that has met a promise. */
export function writeWhenSettled(
  pending: Pending,
  part: Part,
  place: Place,
  position: Position | undefined,
  write: (value: unknown, place: Place) => void,
): void {
  const { frame, out } = place;
  if (!out.canWait) throw frame.render.cannotWait("This variable");
  const box = settle(pending, frame.render, out.lifetime);
  const fail = (thrown: unknown): never => {
    throw explain(thrown, frame, position);
  };
  const writeBox = ([value]: Box, at: Place): void => {
    try {
      write(value, at);
    } catch (thrown) {
      fail(thrown);
    }
  };
  if (isThenable(box)) writeAfter(Promise.resolve(box).catch(fail), "This variable", part, place, writeBox);
  else writeBox(box as Box, place);
}

/** A tag's code for when its values come late. It is compiled when it is first needed, as most tags never need it. */
export interface LateTag extends Part {
  readonly source: Source;
  readonly body: BodyFunction;
}

/** Runs a tag once those of its values that are `Pending` are at hand. */
export function runWhenSettled(
  tag: LateTag,
  values: unknown[],
  offset: number,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  const all = new Pending(values, (ready) => ready, true);
  writeWhenSettled(all, tag, { scope, frame, out, run }, { source: tag.source, offset }, (ready, at) =>
    tag.body(at.scope, at.frame, at.out, at.run, ready as unknown[]),
  );
}

/** A body as a generator. It yields its output where it must wait for variables, and gets the one to go on in. */
type Steps = Generator<Output, void, Output>;

function resume(steps: Steps, paused: Output, frame: Frame, run: TemplateRun): Promise<unknown> {
  let rest: Promise<unknown> | undefined;
  const written = paused.wait(run.order.assigning as Promise<unknown>, "A tag", frame, (_, later) => {
    const step = steps.next(later);
    if (!step.done) rest = resume(steps, step.value, frame, run);
  });
  return written.then(() => rest);
}

/** Runs a body that may have to pause, because a part of it sets a variable late. The rest of the page does not wait. */
export function suspendable(body: (...args: Parameters<BodyFunction>) => Steps, ownsScope: boolean): BodyFunction {
  return (outer, frame, out, run, values) => {
    const scope = ownsScope ? outer.writable() : outer;
    const own = out.canWait ? run.inOwnOrder() : run;
    const steps = body(scope, frame, out, own, values);
    const first = steps.next();
    if (!first.done) run.order.add(resume(steps, first.value, frame, own), own.order, true);
    else if (own !== run) run.order.continueFrom(own.order);
  };
}
