import type { Frame, Output, Scope } from "../../tree/index.js";
import type { TemplateRun } from "./run.js";
import type { BodyFunction } from "./template.js";

type Steps = Generator<Promise<unknown>, void, unknown>;

async function finish(steps: Steps, first: Promise<unknown>): Promise<void> {
  for (let step: IteratorResult<Promise<unknown>> = { value: first }; !step.done; ) {
    step = await step.value.then(
      (value) => steps.next(value),
      (thrown) => steps.throw(thrown),
    );
  }
}

/**
 * Runs a body that may have to pause, because what follows in it needs an async result. The rest of
 * the body then fills a gap in the output, and the rest of the page does not wait.
 */
export function suspendable(
  body: (scope: Scope, frame: Frame, out: Output, run: TemplateRun) => Steps,
  ownsScope: boolean,
): BodyFunction {
  return (outer, frame, out, run) => {
    const scope = ownsScope ? outer.writable() : outer;
    const branch = out.branch();
    const steps = body(scope, frame, branch, run);
    const first = steps.next();
    out.take(branch);
    if (first.done) return undefined;
    if (ownsScope) scope.detach();
    const done = finish(steps, first.value);
    out.wait(done, "A tag", frame, (_, later) => later.take(branch));
    return done;
  };
}
