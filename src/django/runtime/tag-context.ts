import {
  andThen,
  type Environment,
  errors,
  explain,
  type Frame,
  inLanguageOf,
  isThenable,
  keepingLanguage,
  type Lifetime,
  type MaybePromise,
  mayGoUnobserved,
  type Output,
  type Position,
  type Recording,
  RecordingBoundary,
  recordingOf,
  resolveText,
  runWatched,
  type SafeString,
  type Scope,
  watchForPersonal,
} from "../../tree/index.js";
import type { Body, BodyOptions, Expression, TagContext, TagNode } from "../library/index.js";
import { combine, later, Pending } from "../values/index.js";
import { captureText, nodeToText } from "./capture.js";
import { Journal } from "./journal.js";
import { readIfLazy } from "./lazy-value.js";
import type { Report } from "./mistakes.js";
import { formatValue, write } from "./print.js";
import type { TemplateRun } from "./run.js";
import { settle } from "./settle.js";
import { type Part, writeAfter } from "./suspend.js";
import type { BodyFunction } from "./template.js";

/** Each `forloop` keeps an object under this key that all turns of its loop share. */
export const LOOP = Symbol("djsx.loop");

/** `assigns` also holds if one of its bodies does. */
export interface TagUse extends Part {
  readonly name: string;
  readonly tag: TagNode;
  readonly position: Position;
  /** The tag or one of its bodies does. */
  readonly setsVariables: boolean;
  /** Those of its bodies that later tags may depend on. */
  readonly orderedBodies: readonly Body[];
  readonly report: Report | undefined;
  /** The variable that it stores its result in, if it has no body. */
  readonly target: string | undefined;
  /** It runs in a search for fills. */
  readonly isSearch: boolean;
  /** Which of the functions that the generated code gave to each body it runs. */
  readonly bodyFunction: "run" | "search";
}

type Evaluate = (scope: Scope, frame: Frame, out: Output, run: TemplateRun) => unknown;

/** Leaves a tag's `render`, which is called again once what it asked for is at hand. */
const STOP = new Error("This tag waits for a promise, and will run again. Let this error through.");

/**
 * One use of a tag. Its methods give their results at once, so a tag that meets a promise is stopped, and runs
 * again later. A journal then answers for all that it did before, so that nothing is evaluated or printed twice.
 */
class RunningTag implements TagContext {
  readonly #use: TagUse;
  readonly #frame: Frame;
  readonly #journal: Journal | undefined;
  #run: TemplateRun;
  #scope: Scope;
  #out: Output;
  /** What the tag was stopped for. */
  #awaited: PromiseLike<unknown> | undefined = undefined;
  #startedBodies: Body[] | undefined = undefined;
  #onBodyStarted: (() => void) | undefined = undefined;
  #usesState = false;
  #hasPrinted = false;
  /** Called at its end if it has printed nothing and kept no state. */
  onlySets: (() => void) | undefined = undefined;

  constructor(use: TagUse, scope: Scope, frame: Frame, out: Output, run: TemplateRun) {
    this.#use = use;
    this.#scope = scope;
    this.#frame = frame;
    this.#out = out;
    this.#run = run;
    this.#journal = out.canWait ? new Journal() : undefined;
  }

  get environment(): Environment {
    return this.#frame.environment;
  }

  get request(): Request | undefined {
    return this.#frame.request;
  }

  get nonce(): string | undefined {
    return this.#frame.nonce;
  }

  get isAsync(): boolean {
    return this.#out.canWait;
  }

  get recordingDepth(): number {
    return this.#frame.boundary.depth;
  }

  get lifetime(): Lifetime {
    return this.#out.lifetime;
  }

  get frame(): Frame {
    return this.#frame;
  }

  get reportMistake(): Report | undefined {
    return this.#use.report;
  }

  get state(): Map<unknown, unknown> {
    return this.#inTurn(this.#run.state);
  }

  get loopState(): Map<unknown, unknown> {
    const loop = (this.#scope.get("forloop") as { [LOOP]?: object } | null | undefined)?.[LOOP];
    return this.#inTurn(loop === undefined ? this.#run.state : this.#run.loopState(loop));
  }

  get(name: string): unknown {
    if (this.#isReplaying()) return this.#journal?.replay();
    const value = readIfLazy(this.#scope.get(name), this.#scope, this.#frame, this.#out);
    return this.#keep(this.#journal && isThenable(value) ? later(value, (ready) => ready) : value);
  }

  pinVariables(): void {
    this.#scope = this.#scope.pinned();
  }

  variables(): Record<string, unknown> {
    return this.#scope.flatten();
  }

  set(name: string, value: unknown): void {
    if (!this.#wasDone()) this.#keep(this.#writableScope().set(name, value));
  }

  update(name: string, value: unknown): void {
    if (!this.#wasDone()) this.#keep(this.#writableScope().update(name, value));
  }

  resolve(expression: Expression, options?: BodyOptions): unknown {
    return this.#isReplaying() ? this.#journal?.replay() : this.#keep(this.#evaluate(expression, options));
  }

  resolveAll(expressions: readonly Expression[], optionsAt?: (index: number) => BodyOptions): readonly unknown[] {
    if (this.#isReplaying()) return this.#journal?.replay() as unknown[];
    const values = expressions.map((expression, index) => this.#evaluate(expression, optionsAt?.(index)));
    return this.#keep(combine(values, asTheyAre)) as unknown[];
  }

  format(value: unknown): string {
    if (this.#isReplaying()) return this.#journal?.replay() as string;
    return this.#keep(formatValue(nodeToText(value, this.#scope, this.#frame, this.#out), this.environment));
  }

  write(value: unknown): void {
    if (!this.#wasDone()) this.#keep(this.#print(value));
  }

  render(body: Body, options?: BodyOptions): void {
    if (this.#wasDone()) return;
    this.#start(body, options)(this.#scopeFor(options), this.#frameFor(options), this.#out, this.#run);
    this.#keep(this.#onBodyStarted?.());
  }

  capture(body: Body, options?: BodyOptions): MaybePromise<SafeString> {
    if (this.#isReplaying()) return this.#journal?.replay() as SafeString;
    const run = this.#start(body, options);
    const html = captureText(run, this.#scopeFor(options), this.#frameFor(options), this.#out, this.#run, true);
    this.#onBodyStarted?.();
    return this.#keep(html);
  }

  record(body: Body, onRead?: (path: string) => void): MaybePromise<Recording> {
    if (this.#isReplaying()) return this.#journal?.replay() as Recording;
    const run = this.#start(body);
    const branch = this.#out.branch().apart();
    const boundary = new RecordingBoundary(this.#frame.boundary);
    boundary.onRead = onRead;
    const [scope, frame] = [watchForPersonal(this.#scope, boundary), this.#frame.within(boundary)];
    const html = runWatched(frame, () => branch.capture((...args) => run(...args, this.#run), scope, frame));
    this.#onBodyStarted?.();
    const finish = (text: string): Recording => {
      const recording = recordingOf(text, branch, boundary);
      branch.deps.removePushes();
      return recording;
    };
    return this.#keep(andThen(html, finish));
  }

  include(name: string | readonly string[], variables: Readonly<Record<string, unknown>>): void {
    if (this.#wasDone()) return;
    this.#hasPrinted = true;
    const { namePrefix } = this.#use.tag;
    const template = { name: namePrefix === undefined ? name : [name].flat().map((each) => namePrefix + each) };
    this.#keep(this.#frame.render.services.writeTemplate(template, variables, undefined, this.#frame, this.#out));
  }

  /** Calls the tag's `render`. */
  attempt(): void {
    let result: unknown;
    try {
      result = inLanguageOf(this.environment, () => this.#use.tag.render(this));
    } catch (thrown) {
      this.#recover(thrown);
      return;
    }
    if (isThenable(result)) this.#goOnApart(result);
    else this.#finish(result);
  }

  #finish(result: unknown): void {
    // The tag may have caught what stopped it.
    if (this.#awaited !== undefined) this.#recover(STOP);
    else {
      this.#journal?.close();
      this.#print(result);
      if (!this.#hasPrinted && !this.#usesState) this.onlySets?.();
    }
  }

  #print(value: unknown): void {
    const { source, offset } = this.#use.position;
    this.#hasPrinted ||= value !== undefined;
    write(value, this.#scope, this.#frame, this.#out, source, offset);
  }

  /** Runs the tag again later, if a promise was all that it failed for. */
  #recover(thrown: unknown): void {
    const awaited = this.#awaited ?? this.#journal?.settleRefused(thrown, this.#frame.render, this.#out.lifetime);
    if (awaited === undefined) throw thrown;
    const place = { scope: this.#scope, frame: this.#frame, out: this.#out, run: this.#run };
    writeAfter(this.#located(awaited), this.#what, this.#use, place, (_, { scope, out, run }) => {
      [this.#scope, this.#out, this.#run, this.#awaited] = [scope, out, run, undefined];
      this.#journal?.rewind();
      try {
        this.attempt();
      } catch (failure) {
        throw explain(failure, this.#frame, this.#use.position);
      }
    });
  }

  /** The template goes on without an async tag, so the tag goes on with an output and an order of its own. */
  #goOnApart(result: PromiseLike<unknown>): void {
    const [out, run] = [this.#out, this.#run];
    const { tag, orderedBodies, assigns } = this.#use;
    out.allowWaiting(result, this.#what, this.#frame);
    const holdsToEnd = tag.setsVariables || (this.#usesState && orderedBodies.length > 0);
    const isHolding = (): boolean => holdsToEnd || orderedBodies.some((body) => !this.#startedBodies?.includes(body));
    const own = run.inOwnOrder();
    const branch = out.branch();
    branch.lane = out.lane?.held();
    [this.#out, this.#run] = [branch, own];
    this.#frame.render.observePromisesIn(this.#scope);
    const done = Promise.resolve(result).then(
      (value) => this.#finish(value),
      (thrown) => this.#recover(thrown),
    );
    out.wait(this.#located(done), this.#what, this.#frame, (_, target) => target.take(branch));
    if (!assigns || !isHolding()) this.#scope = this.#scope.snapshot();
    if (!isHolding()) return;
    // Later tags wait until its bodies have run, and not for the components in them.
    const started = new Promise<void>((resolve) => {
      this.#onBodyStarted = () => {
        if (isHolding()) return;
        this.#scope = this.#scope.snapshot();
        resolve();
      };
    });
    run.order.add(Promise.race([started, this.#located(done)]), own.order, assigns);
  }

  get #what(): string {
    return `The tag '${this.#use.name}'`;
  }

  #located(promise: PromiseLike<unknown>): Promise<unknown> {
    return mayGoUnobserved(
      Promise.resolve(promise).catch((thrown) => Promise.reject(explain(thrown, this.#frame, this.#use.position))),
    );
  }

  #stopFor(promise: PromiseLike<unknown>): never {
    if (this.#journal === undefined) throw this.#frame.render.cannotWait(this.#what);
    this.#awaited = mayGoUnobserved(promise);
    throw STOP;
  }

  #isReplaying(): boolean {
    if (this.#journal === undefined) return false;
    if (this.#awaited !== undefined) throw STOP;
    if (this.#journal.isReplaying) return true;
    // A body that it rendered before may have yet to set a variable.
    if (this.#startedBodies !== undefined && this.#use.assigns && this.#scope.mayChange && this.#run.isAssigning)
      this.#stopFor(this.#run.order.assigning as Promise<unknown>);
    return false;
  }

  #wasDone(): boolean {
    const isReplaying = this.#isReplaying();
    if (isReplaying) this.#journal?.replay();
    return isReplaying;
  }

  /** Notes the result of a step, and stops the tag if that is not at hand. */
  #keep<T>(result: T): T {
    const journal = this.#journal;
    if (!(result instanceof Pending)) {
      journal?.add(result);
      // The tag may be stopped before it awaits this.
      if (result instanceof Promise) mayGoUnobserved(result);
      return result;
    }
    if (journal === undefined) throw this.#frame.render.cannotWait("This variable");
    const box = settle(result, this.#frame.render, this.#out.lifetime);
    if (isThenable(box)) this.#stopFor(andThen(box, ([value]) => journal.add(value)) as PromiseLike<void>);
    return this.#keep((box as readonly unknown[])[0] as T);
  }

  #inTurn(state: Map<unknown, unknown>): Map<unknown, unknown> {
    this.#usesState = true;
    const earlier = this.#journal?.hasSeen(state) ? undefined : this.#run.earlierTags;
    if (earlier !== undefined) this.#stopFor(earlier);
    return this.#journal?.viewOf(state) ?? state;
  }

  #evaluate(expression: Expression, options: BodyOptions | undefined): unknown {
    const { evaluate } = expression as Expression & { evaluate: Evaluate };
    const frame = this.#frameFor(options);
    return resolveText(evaluate(this.#scopeFor(options), frame, this.#out, this.#run), frame.environment);
  }

  #start(body: Body, options?: BodyOptions): BodyFunction {
    if (this.#journal !== undefined && !this.#startedBodies?.includes(body))
      this.#startedBodies = [...(this.#startedBodies ?? []), body];
    const write = (body as Body & Record<TagUse["bodyFunction"], BodyFunction>)[this.#use.bodyFunction];
    if (options?.environment?.language === undefined) return write;
    return (scope, frame, out, run) => keepingLanguage(frame, () => write(scope, frame, out, run));
  }

  #writableScope(): Scope {
    if (this.#use.tag.setsVariables) return this.#scope;
    throw errors.invalidValue(
      `The tag '${this.#use.name}' sets a variable, so its node must declare setsVariables: true.`,
    );
  }

  #scopeFor(options: BodyOptions | undefined): Scope {
    if (options?.variables === undefined) return this.#scope;
    return this.#use.setsVariables
      ? this.#scope.writable({ ...options.variables })
      : this.#scope.push(options.variables);
  }

  #frameFor(options: BodyOptions | undefined): Frame {
    return options?.environment === undefined ? this.#frame : this.#frame.withEnvironment(options.environment);
  }
}

function asTheyAre(values: unknown[]): unknown[] {
  return values;
}

export function runTag(use: TagUse, scope: Scope, frame: Frame, out: Output, run: TemplateRun): void {
  const results = use.target === undefined ? undefined : run.search?.results;
  if (results !== undefined && use.isSearch) {
    const [observed, onlySets] = results.rememberSet(use, scope, frame);
    Object.assign(new RunningTag(use, observed, frame, out, run), { onlySets }).attempt();
  } else if (!results?.recallSet(use, scope, frame)) new RunningTag(use, scope, frame, out, run).attempt();
}
