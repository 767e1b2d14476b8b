import { type Collector, type Content, type Piece, REGION_END, type Region, withoutLabels } from "../../deps/index.js";
import { type Frame, Lifetime, observeGiven, type Scope } from "../context/index.js";
import { explain } from "../errors/index.js";
import { isThenable, type MaybePromise, mayGoUnobserved } from "../promises.js";
import { Exchange, type Lane, type Pace } from "./lane.js";

/** Writes content to an output. A compiled template is one, and `writerOf` makes one of a node. */
export type Writer = (scope: Scope, frame: Frame, out: Output) => void;

/** A part of the page that is written once a promise is kept. */
export interface LatePart {
  /** The HTML between the part before it and this one. */
  before: Content;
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
  /** What comes before those two, once a region has begun. */
  #pieces: Piece[] | undefined;
  #piecesLength = 0;
  /** How many regions are open. In one, code that knows where its tags are spares the scanner by calling `add`. */
  regions = 0;
  #lateParts: LatePart[] | undefined;
  #earlier: Earlier | undefined;
  isDropped = false;
  lane: Lane | undefined = undefined;

  constructor(
    readonly deps: Collector,
    readonly canWait: boolean,
    /** Branches share it, also those that are captured as text. */
    public lifetime = new Lifetime(),
  ) {}

  /** The HTML since the last late part, without labels. */
  get text(): string {
    return withoutLabels(this.#pieces ?? "") + this.#compacted + this.html;
  }

  /** About that of `text`. */
  get length(): number {
    return this.#piecesLength + this.#compacted.length + this.html.length;
  }

  add(piece: Exclude<Piece, string>): void {
    this.#closeText().push(piece);
    this.#piecesLength += piece.html.length;
  }

  /** Elements get the region's labels until `endRegion`, late ones too. */
  startRegion(region: Region): void {
    this.add(region);
    this.regions++;
  }

  endRegion(): void {
    this.add(REGION_END);
    this.regions--;
  }

  get hasLateParts(): boolean {
    return this.#lateParts !== undefined;
  }

  /** An empty output that keeps this point's turn in the order of JS and CSS. */
  branch(canWait = this.canWait): Output {
    const branch = new Output(this.deps.branch(), canWait, this.lifetime);
    branch.#earlier = this.#earlier;
    branch.lane = this.lane;
    branch.regions = this.regions;
    return branch;
  }

  /** For a part that other renders may wait for, and that so must not wait for the rest of this page. */
  apart(): this {
    this.#earlier = undefined;
    return this;
  }

  /** For a new branch that may be dropped while the page goes on. */
  droppable(): this {
    this.lifetime = new Lifetime(this.lifetime);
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

  static #whenWritten({ written, later, role }: LatePart): Promise<unknown> {
    // An exchange may be replaced by then, and no longer wait for what `later` does.
    return role instanceof Exchange ? written : written.then(() => later.#lateParts && later.whenWhole());
  }

  /** Kept once its late parts are written, with the parts inside them. Rejects as soon as any part does. */
  whenWhole(): Promise<unknown> {
    return Promise.all(this.#lateParts?.map(Output.#whenWritten) ?? []);
  }

  get lateParts(): readonly LatePart[] {
    return this.#lateParts ?? [];
  }

  /** For a stream that has read all its parts: gives the rest, and leaves it empty. */
  takeContent(): Content {
    this.#lateParts = this.#earlier = undefined;
    return this.#cut();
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
      // After an abort, the value may still come.
      promise.then(observeGiven, () => {});
      throw explain(thrown, frame);
    };
    const written = (frame.render.abort?.race(promise) ?? promise).then((value) => {
      try {
        if (later.isDropped) return observeGiven(value);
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
      lane.stream.wake();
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
      this.#append(part.before);
      this.#push(part);
    }
    this.#append(branch.#cut());
    branch.#lateParts = undefined;
  }

  /** Runs `write` on this empty branch and gives the HTML. On failure the branch is dropped. */
  capture(write: Writer, scope: Scope, frame: Frame): MaybePromise<string> {
    const outer = this.lifetime;
    this.droppable();
    this.lane = undefined;
    this.regions = 0;
    try {
      write(scope, frame, this);
      if (this.#lateParts === undefined) return this.deps.finish(this.#cut());
    } catch (thrown) {
      throw this.#failure(thrown, frame, outer);
    }
    return mayGoUnobserved(
      this.whenWhole().then(
        () => this.#join(),
        (thrown) => Promise.reject(this.#failure(thrown, frame, outer)),
      ),
    );
  }

  /** For `droppable` content that will never be shown: forgets its JS and CSS, closes its iterables and starts no late part. */
  drop(): void {
    this.deps.clear();
    const pending: Output[] = [this];
    for (const output of pending) {
      output.isDropped = true;
      for (const { later, role } of output.lateParts) {
        if (!later.isDropped) pending.push(later);
        if (role instanceof Exchange && !role.second.isDropped) pending.push(role.second);
      }
    }
    this.lifetime.end();
  }

  #failure(thrown: unknown, frame: Frame, outer: Lifetime): unknown {
    this.drop();
    // A hook may write something in its place.
    this.lifetime = outer;
    return explain(thrown, frame);
  }

  /** The HTML of an output that is whole. No recursion, as each pause of a long loop is a part of the one before. */
  #join(): string {
    const whole = new Output(this.deps, false);
    const pending: (Output | Content)[] = [this];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next instanceof Output) {
        pending.push(next.#cut());
        for (const { before, later } of next.#lateParts?.toReversed() ?? []) pending.push(later, before);
      } else whole.#append(next);
    }
    return this.deps.finish(whole.#cut());
  }

  /** Gives the pieces, with the latest HTML as the last of them. */
  #closeText(): Piece[] {
    const length = this.#compacted.length + this.html.length;
    this.#pieces ??= [];
    if (length > 0) {
      this.#pieces.push(length === this.html.length ? this.html : this.#compacted + this.html);
      this.#piecesLength += length;
      this.#compacted = this.html = "";
    }
    return this.#pieces;
  }

  /** Takes out all that was written since the last late part. */
  #cut(): Content {
    const content = this.#pieces === undefined ? this.#compacted + this.html : this.#closeText();
    this.#compacted = this.html = "";
    this.#pieces = undefined;
    this.#piecesLength = 0;
    return content;
  }

  #append(content: Content): void {
    if (typeof content === "string") this.html += content;
    else
      for (const piece of content) {
        if (typeof piece === "string") this.html += piece;
        else this.add(piece);
      }
  }

  #push(part: LatePart): void {
    this.#lateParts ??= [];
    part.before = this.#cut();
    this.#lateParts.push(part);
    this.#earlier = { part, previous: this.#earlier, finished: undefined };
  }
}
