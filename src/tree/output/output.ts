import { type ComponentChildren, Fragment, h, type VNode } from "preact";
import type { Collector } from "../../deps/index.js";
import type { Frame, Scope } from "../context/index.js";
import { explain } from "../errors/index.js";
import {
  boundaryOf,
  type Gap,
  Later,
  Place,
  type PreactContext,
  type Producer,
  renderNodes,
  writerIn,
} from "../preact/index.js";
import { isThenable, type MaybePromise, mayGoUnobserved } from "../promises.js";
import { withOwnViews } from "./own-view.js";
import { escapeAsPreact, SafeString } from "./safe.js";

/** Content that is written straight to an output, as a template is, with no node of its own. */
export type Writer = (scope: Scope, frame: Frame, out: Output) => void;

const CHUNK_LENGTH = 65_536;
const START = /^/;

/** Takes HTML and nodes in page order, and becomes one Preact node. */
export class Output {
  /** Add HTML here, and read it from `text`. */
  html = "";
  /** What `compact` moved out of `html`. */
  private compacted = "";
  /** Each gap, and the HTML before it. */
  private gaps: Gap[] | undefined = undefined;
  private before: string[] | undefined = undefined;

  constructor(
    readonly deps: Collector,
    readonly canWait: boolean,
    readonly context: PreactContext,
  ) {}

  /** The HTML since the last node. */
  get text(): string {
    return this.compacted + this.html;
  }

  get hasNodes(): boolean {
    return this.gaps !== undefined;
  }

  /** The gap, if the output is nothing else. */
  get onlyGap(): Gap | undefined {
    return this.gaps?.length === 1 && this.text === "" && this.before?.[0] === "" ? this.gaps[0] : undefined;
  }

  /** An empty output that keeps this point's turn in the order of JS and CSS. */
  branch(canWait = this.canWait): Output {
    return new Output(this.deps.branch(), canWait, this.context);
  }

  /** V8 keeps each piece of a joined string until the string is read, which on a huge page keeps its collector busy. */
  compact(): void {
    if (this.html.length < CHUNK_LENGTH) return;
    // Matching is a read, which makes V8 join the pieces.
    START.test(this.html);
    this.compacted += this.html;
    this.html = "";
  }

  /** Writes anything that TSX takes as a child. */
  node(node: ComponentChildren, scope: Scope, frame: Frame): void {
    if (typeof node === "string") this.html += escapeAsPreact(node);
    else if (node instanceof SafeString) this.html += node.html;
    else if (node !== null && node !== undefined) {
      const write = writerIn(node as object);
      if (write !== undefined) write(scope, frame, this);
      else this.push({ place: this.reserve(scope, frame), content: node, produce: undefined });
    }
  }

  /** Writes what `produce` returns when Preact reaches this point. */
  defer(scope: Scope, frame: Frame, produce: Producer): void {
    this.push({ place: this.reserve(scope, frame), content: undefined, produce });
  }

  /** Throws unless this render can wait for the promise that `what` returned. */
  allowWaiting(promise: PromiseLike<unknown>, what: string, frame: Frame): void {
    mayGoUnobserved(promise);
    if (!this.canWait) throw frame.render.cannotWait(what);
    frame.render.countPromise(frame.parent);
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
    const place = this.reserve(scope, frame);
    const resume = (step: (out: Output) => void): VNode =>
      boundaryOf({
        place,
        content: undefined,
        produce(out) {
          step(out);
          return out.toNode();
        },
      });
    const { abort } = frame.render;
    const node = (abort?.race(promise) ?? Promise.resolve(promise)).then(
      (value) => resume((out) => write(value, out)),
      (thrown) =>
        resume(() => {
          throw thrown;
        }),
    );
    this.push({ place, content: h(Later, { state: frame.render, node }), produce: undefined });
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
    branch.gaps?.forEach((gap, index) => {
      this.html += (branch.before as string[])[index];
      this.push(gap);
    });
    this.html += branch.text;
    branch.compacted = branch.html = "";
    branch.before = branch.gaps = undefined;
  }

  /** Runs `write` on this empty branch and gives the HTML. On failure the branch's JS and CSS are dropped. */
  capture(write: Writer, scope: Scope, frame: Frame): MaybePromise<string> {
    let html: MaybePromise<string>;
    try {
      write(scope, frame, this);
      if (this.gaps === undefined) return this.deps.finish(this.text);
      const gap = this.onlyGap;
      html =
        gap !== undefined && gap.produce === undefined
          ? renderNodes(withOwnViews(gap.content), gap.place, this.context)
          : renderNodes(this.toNode(), new Place(scope, frame, this.deps, this.canWait), this.context);
      if (typeof html === "string") return this.deps.finish(html);
    } catch (thrown) {
      throw this.failure(thrown, frame);
    }
    return mayGoUnobserved(
      html.then(
        (text) => this.deps.finish(text),
        (thrown) => Promise.reject(this.failure(thrown, frame)),
      ),
    );
  }

  toNode(): ComponentChildren {
    if (this.before === undefined) return new SafeString(this.text);
    // The shape of Preact's `jsxTemplate`, whose spread arguments would overflow on a long page.
    const props = { tpl: [...this.before, this.text], exprs: this.gaps?.map(boundaryOf) };
    return h(Fragment, props as object);
  }

  private failure(thrown: unknown, frame: Frame): unknown {
    this.deps.clear();
    return explain(thrown, frame);
  }

  private reserve(scope: Scope, frame: Frame): Place {
    return new Place(scope.snapshot(), frame, this.deps.branch(), this.canWait);
  }

  private push(gap: Gap): void {
    if (this.gaps === undefined) {
      this.gaps = [gap];
      this.before = [this.text];
    } else {
      this.gaps.push(gap);
      this.before?.push(this.text);
    }
    this.compacted = this.html = "";
  }
}

export function writerOf(node: ComponentChildren): Writer {
  return (scope, frame, out) => out.node(node, scope, frame);
}
