// The parts of a stream that are sent first and may be replaced later.
import type { Frame, Scope } from "../context/index.js";
import { explain, TemplateError } from "../errors/index.js";
import { Exchange, type Lane, type Output, SafeString, type Writer } from "../output/index.js";
import { writeNode } from "../preact/index.js";
import { attempt } from "../promises.js";

function branchOn(lane: Lane, out: Output): Output {
  const branch = out.branch().droppable();
  branch.lane = lane;
  return branch;
}

/** Runs `write`, and gives its failure to the output's lane, as that of a late part would be. */
function tryWriting(write: Writer, scope: Scope, frame: Frame, out: Output): void {
  try {
    write(scope, frame, out);
  } catch (thrown) {
    const error = explain(thrown, frame);
    // Anything else is a signal to Suspense.
    if (!(error instanceof TemplateError)) throw error;
    out.place(out.branch(), Promise.reject(error));
  }
}

/** A failure is not met here, as the output's lane hears of it. */
function whenWhole(output: Output, then: () => void): void {
  output.whenWhole().then(
    () => output.isDropped || then(),
    () => {},
  );
}

/** Writes content that is at hand to `out`. For any other, it gives an exchange with an empty placeholder on `shownLane`. */
function startDeferred(
  content: Writer,
  lane: Lane,
  shownLane: Lane,
  scope: Scope,
  frame: Frame,
  out: Output,
): Exchange | undefined {
  const failContent = (error: unknown): void => {
    lane.failDeferred(error);
    exchange.giveUp();
  };
  const branch = branchOn(lane.held(failContent), out);
  tryWriting(content, scope, frame, branch);
  if (!branch.hasLateParts) {
    out.take(branch);
    return undefined;
  }
  const exchange = new Exchange(branchOn(shownLane, out), branch, out);
  exchange.expect();
  whenWhole(branch, () => exchange.replace());
  return exchange;
}

/** In a stream, shows the placeholder while the content waits, or if it fails. Anywhere else it writes the content. */
export function writeDeferred(content: Writer, placeholder: Writer, scope: Scope, frame: Frame, out: Output): void {
  const { lane } = out;
  if (!lane?.stream.mayDefer) {
    content(scope, frame, out);
    return;
  }
  // The whole page has no placeholder, so the failure of one is no reason for a fallback.
  const failPlaceholder = (error: unknown): void => {
    exchange?.first.drop();
    lane.stream.report(error);
    exchange?.markReadable();
  };
  const exchange = startDeferred(content, lane, lane.held(failPlaceholder, []), scope, frame, out);
  if (exchange === undefined) return;
  tryWriting(placeholder, scope, frame, exchange.first);
  whenWhole(exchange.first, () => exchange.markReadable());
  out.place(exchange.first, exchange.readable, exchange);
}

/** Runs content that writes no HTML here. A stream goes on while it waits, and takes its failure as a deferred part's. */
export function writeAside(content: Writer, scope: Scope, frame: Frame, out: Output): void {
  const { lane } = out;
  if (!lane?.stream.mayDefer) {
    content(scope, frame, out);
    return;
  }
  const exchange = startDeferred(content, lane, lane.held(), scope, frame, out);
  if (exchange === undefined) return;
  lane.stream.asides++;
  exchange.whenSettled(() => lane.stream.asides--);
  // An error fallback around it must see that its content is not whole.
  out.place(exchange.first, Promise.resolve());
}

/** Gives the node to show in place of content that has failed, or throws. */
type Recover = (error: unknown) => unknown;

/** Writes content, or what `recover` gives if it fails. In a stream that holds for its deferred parts too. */
export function writeGuarded(content: Writer, recover: Recover, outer: Scope, frame: Frame, out: Output): void {
  const scope = outer.snapshot();
  const { lane } = out;
  if (lane === undefined) {
    const node = attempt(
      () => out.branch().capture(content, scope, frame),
      (html) => new SafeString(html),
      recover,
    );
    frame.parent?.after(node, out, (ready, later) => writeNode(ready, scope, frame, later));
    return;
  }
  let [isWhole, hasRecovered] = [false, false];
  const fallBack = (error: unknown, passOn: (error: unknown) => void): void => {
    if (hasRecovered) {
      if (fallback.isDropped) passOn(error);
      return;
    }
    let node: unknown;
    try {
      node = recover(explain(error, frame));
    } catch (thrown) {
      passOn(explain(thrown, frame));
      return;
    }
    hasRecovered = true;
    exchange.expect();
    // Content that is whole may have been sent. It stays until the fallback is whole too.
    if (!isWhole) branch.drop();
    tryWriting((...point) => writeNode(node, ...point), scope, frame, fallback);
    whenWhole(fallback, () => exchange.replace());
  };
  const failFallback = (error: unknown): void => {
    if (isWhole) lane.failDeferred(error);
    else lane.fail(error);
    exchange.giveUp();
  };
  const branch = out.branch().droppable();
  const fallback = branchOn(lane.held(failFallback), out);
  const exchange = new Exchange(branch, fallback, out, (error) =>
    fallBack(error, (thrown) => lane.failDeferred(thrown)),
  );
  branch.lane = lane.held((error) => fallBack(error, lane.fail), [...lane.guards, exchange]);
  try {
    content(scope, frame, branch);
  } catch (thrown) {
    branch.drop();
    writeNode(recover(explain(thrown, frame)), scope, frame, out);
    return;
  }
  if (!branch.hasLateParts) {
    out.take(branch);
    return;
  }
  whenWhole(branch, () => {
    isWhole = true;
    exchange.markReadable();
  });
  out.place(branch, exchange.readable, exchange);
}
