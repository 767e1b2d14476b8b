import {
  andThen,
  type Environment,
  errors,
  explain,
  type Frame,
  isThenable,
  type MaybePromise,
  type Output,
  type Position,
  type Recording,
  RecordingBoundary,
  recordingOf,
  type SafeString,
  type Scope,
} from "../../tree/index.js";
import type { Body, BodyOptions, Expression, TagContext, TagNode } from "../library/index.js";
import { captureText, nodeToText } from "./capture.js";
import { formatValue, write } from "./print.js";
import type { TemplateRun } from "./run.js";
import type { BodyFunction } from "./template.js";

/** Each `forloop` keeps an object under this key that all turns of its loop share. */
export const LOOP = Symbol("djsx.loop");

export interface TagUse {
  readonly name: string;
  readonly tag: TagNode;
  readonly position: Position;
  /** The tag or one of its bodies does, so what follows must wait for it. */
  readonly setsVariables: boolean;
}

type Evaluate = (scope: Scope, frame: Frame, out: Output, run: TemplateRun) => unknown;

class RunningTag implements TagContext {
  readonly #use: TagUse;
  readonly #frame: Frame;
  readonly #run: TemplateRun;
  #scope: Scope;
  #out: Output;
  #pausedBodies: Promise<unknown> | undefined;

  constructor(use: TagUse, scope: Scope, frame: Frame, out: Output, run: TemplateRun) {
    this.#use = use;
    this.#scope = scope;
    this.#frame = frame;
    this.#out = out;
    this.#run = run;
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

  get state(): Map<unknown, unknown> {
    return this.#run.state;
  }

  get loopState(): Map<unknown, unknown> {
    const loop = (this.get("forloop") as { [LOOP]?: object } | null | undefined)?.[LOOP];
    return loop === undefined ? this.state : this.#run.loopState(loop);
  }

  get(name: string): unknown {
    return this.#scope.get(name);
  }

  variables(): Record<string, unknown> {
    return this.#scope.flatten();
  }

  set(name: string, value: unknown): void {
    this.#writableScope().set(name, value);
  }

  update(name: string, value: unknown): void {
    this.#writableScope().update(name, value);
  }

  resolve(expression: Expression, options?: BodyOptions): unknown {
    const { evaluate } = expression as Expression & { evaluate: Evaluate };
    return evaluate(this.#scopeFor(options), this.#frameFor(options), this.#out, this.#run);
  }

  format(value: unknown): string {
    return formatValue(nodeToText(value, this.#scope, this.#frame, this.#out), this.environment);
  }

  write(value: unknown): void {
    const { source, offset } = this.#use.position;
    if (value !== undefined) write(value, this.#scope, this.#frame, this.#out, source, offset);
  }

  render(body: Body, options?: BodyOptions): void {
    const paused = functionOf(body)(this.#scopeFor(options), this.#frameFor(options), this.#out, this.#run);
    if (paused !== undefined && this.#use.setsVariables) this.#pausedBodies = Promise.all([this.#pausedBodies, paused]);
  }

  capture(body: Body, options?: BodyOptions): MaybePromise<SafeString> {
    return captureText(functionOf(body), this.#scopeFor(options), this.#frameFor(options), this.#out, this.#run, true);
  }

  record(body: Body): MaybePromise<Recording> {
    const branch = this.#out.branch();
    const boundary = new RecordingBoundary(this.#frame.boundary);
    const html = branch.capture(
      (...args) => functionOf(body)(...args, this.#run),
      this.#scope,
      this.#frame.within(boundary),
    );
    return andThen(html, (text) => recordingOf(text, branch.deps, boundary));
  }

  include(name: string | readonly string[], variables: Readonly<Record<string, unknown>>): void {
    this.#frame.render.services.writeTemplate({ name }, variables, undefined, this.#frame, this.#out);
  }

  /** Runs the tag. Gives a promise if what follows must wait. */
  start(): Promise<unknown> | undefined {
    const { name, tag, position, setsVariables } = this.#use;
    const result = tag.render(this);
    const finish = (value: unknown): Promise<unknown> | undefined => {
      this.write(value);
      return this.#pausedBodies;
    };
    if (!isThenable(result)) return finish(result);
    const out = this.#out;
    const what = `The tag '${name}'`;
    out.allowWaiting(result, what, this.#frame);
    const done = Promise.resolve(result).then(finish);
    if (setsVariables) return done;
    // The template goes on without the tag, so the tag goes on with an output and variables of its own.
    this.#scope = this.#scope.snapshot();
    this.#out = out.branch();
    const located = done.catch((thrown) => Promise.reject(explain(thrown, this.#frame, position)));
    out.wait(located, what, this.#frame, (_, later) => later.take(this.#out));
    return undefined;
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

function functionOf(body: Body): BodyFunction {
  return (body as Body & { run: BodyFunction }).run;
}

export function runTag(
  use: TagUse,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): Promise<unknown> | undefined {
  return new RunningTag(use, scope, frame, out, run).start();
}
