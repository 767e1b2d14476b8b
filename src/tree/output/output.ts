import type { Collector } from "../../deps/index.js";
import type { Frame, Scope } from "../context/index.js";
import { explain } from "../errors/index.js";
import { isThenable, type MaybePromise, mayGoUnobserved } from "../promises.js";
import { Exchange, type Lane, type Pace } from "./lane.js";

/** Writes content to an output. A compiled template is one, and `writerOf` makes one of a node. */
export type Writer = (scope: Scope, frame: Frame, out: Output) => void;

/** A part of the page that is written once a promise is kept. */
export interface LatePart {
  /** The HTML between the part before it and this one. */
  before: string;
  readonly later: Output;
  readonly written: Promise<unknown>;
  /** Kept up only in a stream. */
  isWritten: boolean;
  /** How a stream reads it, if not simply once it is written. */
  readonly role: Exchange | Pace | undefined;
}

/** A late part, with all those before it in the page. */
interface Earlier {
  part: LatePart | undefined;
  previous: Earlier | undefined;
  /** Kept once they are all written, with the parts inside them. Made when it is first asked for. */
  finished: Promise<unknown> | undefined;
}

const CHUNK_LENGTH = 65_536;
const START = /^/;

/** Takes HTML in page order, and keeps the place of each part that has to wait. */
export class Output {
  /** Add HTML here, and read it from `text`. */
  html = "";
  /** What `compact` moved out of `html`. */
  #compacted = "";
  #lateParts: LatePart[] | undefined;
  #earlier: Earlier | undefined;
  isDropped = false;
  lane: Lane | undefined = undefined;

  constructor(
    readonly deps: Collector,
    readonly canWait: boolean,
    /** A draft only shows whether there is content, so no component in a node runs for it. */
    public isDraft = false,
  ) {}

  /** The HTML since the last late part. */
  get text(): string {
    return this.#compacted + this.html;
  }

  get hasLateParts(): boolean {
    return this.#lateParts !== undefined;
  }

  /** An empty output that keeps this point's turn in the order of JS and CSS. */
  branch(canWait = this.canWait): Output {
    const branch = new Output(this.deps.branch(), canWait, this.isDraft);
    branch.#earlier = this.#earlier;
    branch.lane = this.lane;
    return branch;
  }

  /** For a part that other renders may wait for, and that so must not wait for the rest of this page. */
  apart(): this {
    this.#earlier = undefined;
    return this;
  }

  /** Kept once all that comes before this point in the page is written or has failed. `undefined` if nothing waited. */
  whenEarlierFinished(): Promise<unknown> | undefined {
    const unasked: Earlier[] = [];
    for (let each = this.#earlier; each !== undefined && each.finished === undefined; each = each.previous)
      unasked.push(each);
    for (const each of unasked.reverse()) {
      each.finished = Promise.allSettled([each.previous?.finished, Output.#whenWritten(each.part as LatePart)]).then(
        () => {},
      );
      each.part = each.previous = undefined;
    }
    return this.#earlier?.finished;
  }

  static async #whenWritten({ written, later }: LatePart): Promise<void> {
    await written;
    await later.whenWhole();
  }

  /** Kept once its late parts are written, with the parts inside them. */
  whenWhole(): Promise<unknown> {
    return Promise.all(this.#lateParts?.map(Output.#whenWritten) ?? []);
  }

  partAt(index: number): LatePart | undefined {
    return this.#lateParts?.[index];
  }

  /** For a stream that has read all its parts: gives the rest, and leaves it empty. */
  takeText(): string {
    const { text } = this;
    this.#compacted = this.html = "";
    this.#lateParts = this.#earlier = undefined;
    return text;
  }

  get isBlankSoFar(): boolean {
    return this.text.trim() === "" && (this.#lateParts ?? []).every(({ before }) => before.trim() === "");
  }

  /** All the HTML, with its markers still in it. */
  finishedText(): MaybePromise<string> {
    return this.#lateParts === undefined ? this.text : this.#joinLateParts(this.#lateParts);
  }

  /** V8 keeps each piece of a joined string until the string is read, which on a huge page keeps its collector busy. */
  compact(): void {
    if (this.html.length < CHUNK_LENGTH) return;
    // Matching is a read, which makes V8 join the pieces.
    START.test(this.html);
    this.#compacted += this.html;
    this.html = "";
  }

  /** Throws unless this render can wait for the promise that `what` returned. */
  allowWaiting(promise: PromiseLike<unknown>, what: string, frame: Frame): void {
    mayGoUnobserved(promise);
    if (!this.canWait) throw frame.render.cannotWait(what);
    frame.render.countPromise(frame.parent);
  }

  /** Keeps a place that `write` fills once the promise is kept. What follows does not wait. Gives a promise of when it has. */
  wait<T>(given: PromiseLike<T>, what: string, frame: Frame, write: (value: T, out: Output) => void): Promise<void> {
    // Some thenables, such as a query, start their work again each time that they are asked.
    const promise = Promise.resolve(given);
    this.allowWaiting(promise, what, frame);
    const later = this.branch();
    const fail = (thrown: unknown): never => {
      throw explain(thrown, frame);
    };
    const written = (frame.render.abort?.race(promise) ?? promise).then((value) => {
      try {
        if (later.isDropped) return;
        frame.boundary.noteResume();
        write(value, later);
      } catch (thrown) {
        fail(thrown);
      }
    }, fail);
    this.place(later, mayGoUnobserved(written));
    return written;
  }

  /** Puts a branch here that is complete once `written` is kept. */
  place(later: Output, written: Promise<unknown>, role?: LatePart["role"]): void {
    const part: LatePart = { before: "", later, written, isWritten: false, role };
    this.#push(part);
    const { lane } = this;
    if (lane === undefined) return;
    const onWritten = (): void => {
      part.isWritten = true;
      lane.wake();
    };
    written.then(onWritten, (error) => later.isDropped || lane.fail(error));
  }

  /** Writes a value now if it is at hand, and else as `wait` does. */
  after<T>(value: MaybePromise<T>, what: string, frame: Frame, write: (value: T, out: Output) => void): void {
    if (isThenable(value)) this.wait(value as PromiseLike<T>, what, frame, write);
    else write(value as T, this);
  }

  /** Moves the content of a branch to the end of this output. */
  take(branch: Output): void {
    for (const part of branch.#lateParts ?? []) {
      this.html += part.before;
      this.#push(part);
    }
    this.html += branch.text;
    branch.#compacted = branch.html = "";
    branch.#lateParts = undefined;
  }

  /** Runs `write` on this empty branch and gives the HTML. On failure the branch is dropped. */
  capture(write: Writer, scope: Scope, frame: Frame): MaybePromise<string> {
    this.isDraft = false;
    this.lane = undefined;
    try {
      write(scope, frame, this);
      if (this.#lateParts === undefined) return this.deps.finish(this.text);
    } catch (thrown) {
      throw this.#failure(thrown, frame);
    }
    return mayGoUnobserved(
      this.#joinLateParts(this.#lateParts).then(
        (html) => this.deps.finish(html),
        (thrown) => Promise.reject(this.#failure(thrown, frame)),
      ),
    );
  }

  /** For content that will never be shown: forgets its JS and CSS, and lets none of its late parts start. */
  drop(): void {
    this.deps.clear();
    const pending: Output[] = [this];
    for (const output of pending) {
      output.isDropped = true;
      for (const { later, role } of output.#lateParts ?? []) {
        pending.push(later);
        if (!(role instanceof Exchange)) continue;
        role.isDropped = true;
        const next = role.coming ?? role.replacement;
        if (next !== undefined) pending.push(next);
      }
    }
  }

  #failure(thrown: unknown, frame: Frame): unknown {
    this.drop();
    return explain(thrown, frame);
  }

  /** Rejects as soon as any part does, however long the others take. */
  async #joinLateParts(parts: readonly LatePart[]): Promise<string> {
    const texts = await Promise.all(
      parts.map(({ later, written }) =>
        written.then(() => (later.#lateParts === undefined ? later.text : later.#joinLateParts(later.#lateParts))),
      ),
    );
    return parts.reduce((html, { before }, index) => html + before + texts[index], "") + this.text;
  }

  #push(part: LatePart): void {
    this.#lateParts ??= [];
    part.before = this.text;
    this.#lateParts.push(part);
    this.#earlier = { part, previous: this.#earlier, finished: undefined };
    this.#compacted = this.html = "";
  }
}
