// The node writer calls the files beside it, and hands itself over for what is inside a node. So they need not import it.
import type { Frame, Scope } from "../context/index.js";
import type { Output } from "../output/index.js";

export type ChildWriter = (child: unknown, scope: Scope, frame: Frame, out: Output) => void;

/** Content that goes on once it has the node writer. It is no node, and must never reach users' code. */
export class Continuation {
  constructor(readonly resume: (scope: Scope, frame: Frame, out: Output, writeChild: ChildWriter) => void) {}
}
