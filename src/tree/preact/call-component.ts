import type { FunctionComponent } from "preact";
import { type Frame, observeFields, type PreactContext, type Scope } from "../context/index.js";
import { explain, TemplateError } from "../errors/index.js";
import { type Output, safe } from "../output/index.js";
import { type Point, StandIn } from "../preact-internals.js";
import { isThenable } from "../promises.js";
import { observePromisesIn } from "./content.js";
import { Continuation } from "./continuation.js";

type Body<First, Second> = (first: First, second: Second) => unknown;

export function nameOf(type: object): string {
  const { displayName, name } = type as FunctionComponent;
  return displayName || name || "anonymous";
}

const thrownByPlain = new WeakSet<TemplateError>();

/** Explains what a plain component threw, with its name at the end of the chain. */
export function blame(thrown: unknown, type: object, frame: Frame): unknown {
  // A registered plain component is in the chain already, under the name that it was called by.
  const error = explain(
    thrown,
    frame,
    undefined,
    frame.parent?.definition.component === type ? undefined : nameOf(type),
  );
  if (error !== thrown && error instanceof TemplateError) thrownByPlain.add(error);
  return error;
}

/** What an error boundary gets: as in Preact, the very thing that a plain component threw. */
export function withoutBlame(error: unknown): unknown {
  return error instanceof TemplateError && thrownByPlain.has(error) ? error.cause : error;
}

function providing({ frame: { render }, props }: StandIn, provided: PreactContext, content: unknown): Continuation {
  if (render.page.canWait) observeFields((props as { value?: unknown }).value, 1);
  return new Continuation((scope, frame, out, writeChild) =>
    writeChild(content, scope, frame.withContext({ ...frame.context, ...provided }), out),
  );
}

/** For code that threw a promise, as `lazy` and `use` do. */
export function suspended(promise: PromiseLike<unknown>, what: string, retry: (point: Point) => unknown): Continuation {
  return new Continuation((outer, frame, out, writeChild) => {
    const scope = outer.snapshot();
    const tryAfter = (pending: PromiseLike<unknown>, target: Output): void =>
      void target.wait(pending, what, frame, (_, later) => {
        let content: unknown;
        try {
          content = retry({ scope, frame, out: later });
        } catch (thrown) {
          if (!isThenable(thrown)) throw thrown;
          return tryAfter(thrown, later);
        }
        writeChild(content, scope, frame, later);
      });
    tryAfter(promise, out);
  });
}

function withChildContext(content: unknown, self: StandIn): unknown {
  return self.getChildContext === undefined ? content : providing(self, self.getChildContext(), content);
}

function callAgain<First, Second>(
  promise: PromiseLike<unknown>,
  type: object,
  body: Body<First, Second>,
  first: First,
  second: Second,
): unknown {
  const retry = ({ scope, frame, out }: Point): unknown => {
    try {
      const self = new StandIn(type, first, scope, frame, out);
      return withChildContext(self.call(body, first, second), self);
    } catch (thrown) {
      throw blame(thrown, type, frame);
    }
  };
  // Preact hydrates such a part by these comments.
  return [safe("<!--$s-->"), suspended(promise, `Component '${nameOf(type)}'`, retry), safe("<!--/$s-->")];
}

/** Calls `body` as Preact calls the function component `type`, and gives the content to write, or a promise of it. */
export function callWithHooks<First, Second>(
  type: object,
  body: Body<First, Second>,
  first: First,
  second: Second | undefined,
  scope: Scope,
  frame: Frame,
  out: Output,
): unknown {
  const self = new StandIn(type, first, scope, frame, out);
  const given = (second ?? self.context) as Second;
  try {
    return withChildContext(self.call(body, first, given), self);
  } catch (thrown) {
    observePromisesIn(first);
    if (!isThenable(thrown)) throw thrown;
    return callAgain(thrown, type, body, first, given);
  }
}
