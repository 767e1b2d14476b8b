import { type ComponentChildren, Fragment, h, type VNode } from "preact";
import type { Collector } from "../deps/index.js";
import { errors } from "./errors/index.js";
import { explain } from "./explain.js";
import type { Frame } from "./frame.js";
import { withOwnViews } from "./own-view.js";
import { PLACE_KEY, Place, type PreactContext, type PreactInstance, placeOf, providePlace } from "./place.js";
import { Later, renderNodes } from "./preact-render.js";
import { attempt, isThenable, type MaybePromise, mayGoUnobserved } from "./promises.js";
import { SafeString } from "./safe.js";
import type { Scope } from "./scope.js";

/** Content that is written straight to an output, as a template is, with no node of its own. */
export type Writer = (scope: Scope, frame: Frame, out: Output) => void;

/** Runs inside a Preact component, so it may call hooks. */
type Producer = (out: Output) => ComponentChildren;

/** Takes HTML and nodes in page order, and becomes one Preact node. */
export class Output {
  /** The HTML since the last node. */
  html = "";
  #before: string[] | undefined;
  #nodes: VNode[] | undefined;

  constructor(
    readonly deps: Collector,
    readonly canWait: boolean,
    readonly context: PreactContext,
  ) {}

  get hasNodes(): boolean {
    return this.#nodes !== undefined;
  }

  /** An empty output that keeps this point's turn in the order of JS and CSS. */
  branch(canWait = this.canWait): Output {
    return new Output(this.deps.branch(), canWait, this.context);
  }

  /** Writes anything that TSX takes as a child. */
  node(node: ComponentChildren, scope: Scope, frame: Frame): void {
    if (node === null || node === undefined) return;
    if (node instanceof SafeString) this.html += node.html;
    else if ((node as VNode).type === InPlace) (node as VNode<InPlaceProps>).props.write(scope, frame, this);
    else this.#push(h(Boundary, { place: this.#reserve(scope, frame), content: node }));
  }

  /** Writes what `produce` returns when Preact reaches this point. */
  defer(scope: Scope, frame: Frame, produce: Producer): void {
    this.#push(h(Boundary, { place: this.#reserve(scope, frame), produce }));
  }

  /** Throws unless this render can wait for the promise that `what` returned. */
  allowWaiting(promise: PromiseLike<unknown>, what: string, frame: Frame): void {
    mayGoUnobserved(promise);
    if (!this.canWait) throw errors.needsAsync(what, frame.render.asyncMethod);
  }

  /** Leaves a gap that `write` fills once the promise is kept. What follows does not wait. */
  wait<T>(
    promise: PromiseLike<T>,
    what: string,
    scope: Scope,
    frame: Frame,
    write: (value: T, out: Output) => void,
  ): void {
    this.allowWaiting(promise, what, frame);
    const place = this.#reserve(scope, frame);
    const resume = (step: (out: Output) => void): VNode =>
      h(Boundary, {
        place,
        produce(out) {
          step(out);
          return out.toNode();
        },
      }) as VNode;
    const node = Promise.resolve(promise).then(
      (value) => resume((out) => write(value, out)),
      (thrown) =>
        resume(() => {
          throw thrown;
        }),
    );
    this.#push(h(Later, { state: frame.render, node }));
  }

  /** Writes a value now if it is at hand, and else as `wait` does. */
  after<T>(
    value: MaybePromise<T>,
    what: string,
    scope: Scope,
    frame: Frame,
    write: (value: T, out: Output) => void,
  ): void {
    if (isThenable(value)) this.wait(value as PromiseLike<T>, what, scope, frame, write);
    else write(value as T, this);
  }

  /** Moves the content of a branch to the end of this output. */
  take(branch: Output): void {
    branch.#nodes?.forEach((node, index) => {
      this.html += (branch.#before as string[])[index];
      this.#push(node);
    });
    this.html += branch.html;
    branch.html = "";
    branch.#before = branch.#nodes = undefined;
  }

  /** Runs `write` on this empty branch and gives the HTML. On failure the branch's JS and CSS are dropped. */
  capture(write: Writer, scope: Scope, frame: Frame): MaybePromise<string> {
    const render = (): MaybePromise<string> => {
      write(scope, frame, this);
      if (!this.hasNodes) return this.html;
      return renderNodes(this.toNode(), new Place(scope, frame, this.deps, this.canWait), this.context);
    };
    const html = attempt(
      render,
      (text) => this.deps.finish(text),
      (thrown) => {
        this.deps.clear();
        throw explain(thrown, frame);
      },
    );
    return typeof html === "string" ? html : mayGoUnobserved(html);
  }

  toNode(): ComponentChildren {
    if (this.#before === undefined) return new SafeString(this.html);
    // The shape of Preact's `jsxTemplate`, whose spread arguments would overflow on a long page.
    const props = { tpl: [...this.#before, this.html], exprs: this.#nodes };
    return h(Fragment, props as object);
  }

  #reserve(scope: Scope, frame: Frame): Place {
    return new Place(scope.snapshot(), frame, this.deps.branch(), this.canWait);
  }

  #push<Props>(node: VNode<Props>): void {
    this.#before ??= [];
    this.#nodes ??= [];
    this.#before.push(this.html);
    this.#nodes.push(node as VNode);
    this.html = "";
  }
}

interface BoundaryProps {
  readonly place: Place;
  readonly content?: ComponentChildren;
  readonly produce?: Producer;
}

/** Hands the state that held in a template on to the Preact nodes below. */
function Boundary(
  this: PreactInstance,
  { place, content, produce }: BoundaryProps,
  context: PreactContext,
): ComponentChildren {
  providePlace(this, place);
  if (produce === undefined) return withOwnViews(content);
  this.context = { ...context, [PLACE_KEY]: place };
  try {
    return withOwnViews(produce(new Output(place.deps, place.canWait, context)));
  } catch (thrown) {
    throw explain(thrown, place.frame);
  }
}

/** The body of a Preact component that is a writer. `what` names it in errors. */
export function runWriter(write: Writer, context: unknown, what: string): ComponentChildren {
  const { scope, frame, deps, canWait } = placeOf(context, what);
  const out = new Output(deps, canWait, context as PreactContext);
  try {
    write(scope, frame, out);
  } catch (thrown) {
    throw explain(thrown, frame);
  }
  return out.toNode();
}

interface InPlaceProps {
  readonly write: Writer;
}

function InPlace({ write }: InPlaceProps, context: unknown): ComponentChildren {
  return runWriter(write, context, "This content");
}

/** A writer as a node, for TSX. A template that prints it runs the writer in place. */
export function nodeOf(write: Writer): VNode {
  return h(InPlace, { write }) as VNode;
}

export function writerOf(node: ComponentChildren): Writer {
  return (scope, frame, out) => out.node(node, scope, frame);
}
