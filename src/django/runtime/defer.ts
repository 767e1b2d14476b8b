import { type Frame, type Output, type Position, type Scope, writeDeferred, writeHead } from "../../tree/index.js";
import { Order } from "./order.js";
import type { TemplateRun } from "./run.js";
import type { BodyFunction } from "./template.js";

/**
 * What the content sets stays inside it, so that the rest of the page need not wait for its variables. A tag's state is
 * its own too, so only the next turn of this same tag waits for it, unless it `sharesCycle` with a tag outside.
 * `{% head %}` has no placeholder, and gives its position instead.
 */
export function defer(
  content: BodyFunction,
  placeholder: BodyFunction | Position,
  sharesCycle: boolean,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  const [own, apart] = [run.inOwnOrder(), run.forked(run.search)];
  const isDeferred = out.lane?.stream.mayDefer === true;
  const turns = isDeferred && !sharesCycle ? run.deferredOrder(content) : run.order;
  if (turns !== run.order) own.order.join(turns);
  const write = (...point: [Scope, Frame, Output]): void => {
    content(...point, own);
    const { stateful } = own.order;
    if (!isDeferred || stateful === undefined) turns.continueFrom(own.order);
    // The page goes on if the part fails.
    else turns.join(new Order(point[2].lifetime.until(stateful).catch(() => {})));
  };
  if (typeof placeholder !== "function") writeHead(write, scope.snapshot(), frame.at(placeholder), out);
  else writeDeferred(write, (...point) => placeholder(...point, apart), scope.snapshot(), frame, out);
}
