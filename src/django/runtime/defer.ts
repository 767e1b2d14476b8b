import { type Frame, type Output, type Scope, writeDeferred } from "../../tree/index.js";
import type { TemplateRun } from "./run.js";
import type { BodyFunction } from "./template.js";

/** What the content sets stays inside it, so that the rest of the page need not wait for its variables. */
export function defer(
  content: BodyFunction,
  placeholder: BodyFunction,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  const [own, apart] = [run.inOwnOrder(), run.forked(run.search)];
  writeDeferred(
    (...point) => content(...point, own),
    (...point) => placeholder(...point, apart),
    scope.snapshot(),
    frame,
    out,
  );
  run.order.continueFrom(own.order);
}
