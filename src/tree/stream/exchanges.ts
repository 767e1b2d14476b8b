// The parts of a stream that are sent first and may be replaced later.
import type { Frame, Scope } from "../context/index.js";
import { explain } from "../errors/index.js";
import { Exchange, type Lane, type Output, SafeString, type Writer } from "../output/index.js";
import { writeNode } from "../preact/index.js";
import { attempt, mayGoUnobserved } from "../promises.js";

function branchOn(lane: Lane, out: Output): Output {
  const branch = out.branch();
  branch.lane = lane;
  return branch;
}

function register(exchange: Exchange, { guards }: Lane): Exchange {
  for (const guard of guards) guard.inner.push(exchange);
  return exchange;
}

/** Makes `output` the replacement as soon as it is whole. Its lane hears of a failure. */
function replaceWhenWhole(exchange: Exchange, output: Output): Promise<void> {
  exchange.coming = output;
  const replace = (): void => {
    exchange.coming = undefined;
    exchange.replacement = output;
    output.lane?.wake();
  };
  return output.whenWhole().then(replace, () => {});
}

/** In a stream, shows the placeholder while the content waits. Anywhere else it writes the content. */
export function writeDeferred(content: Writer, placeholder: Writer, scope: Scope, frame: Frame, out: Output): void {
  const { lane } = out;
  if (lane === undefined) {
    content(scope, frame, out);
    return;
  }
  const branch = branchOn(lane.held(), out);
  content(scope, frame, branch);
  if (!branch.hasLateParts) {
    out.take(branch);
    return;
  }
  const shown = branchOn(lane.held(), out);
  placeholder(scope, frame, shown);
  const exchange = register(new Exchange(), lane);
  replaceWhenWhole(exchange, branch);
  // It is sent whole, or late CSS could land inside it and be removed with it.
  out.place(shown, mayGoUnobserved(shown.whenWhole()), exchange);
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
  const exchange = new Exchange();
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  const writeFallback = (error: unknown, target: Output): void => {
    branch.drop();
    for (const inner of exchange.inner) {
      inner.isDropped = true;
      (inner.coming ?? inner.replacement)?.drop();
    }
    writeNode(recover(explain(error, frame)), scope, frame, target);
  };
  const fail = (error: unknown): void => {
    try {
      writeFallback(error, fallback);
      replaceWhenWhole(exchange, fallback).then(release);
    } catch (thrown) {
      lane.fail(explain(thrown, frame));
    }
  };
  const branch = branchOn(lane.held(fail, [...lane.guards, exchange]), out);
  const fallback = branchOn(lane.held(), out);
  try {
    content(scope, frame, branch);
  } catch (thrown) {
    writeFallback(thrown, out);
    return;
  }
  if (!branch.hasLateParts) {
    out.take(branch);
    return;
  }
  register(exchange, lane);
  mayGoUnobserved(branch.whenWhole().then(() => (exchange.coming ?? exchange.replacement) || release()));
  out.place(branch, released, exchange);
}
