import { checksum } from "../deps/index.js";
import { componentVars } from "../django/index.js";
import { type Callback, fromCallback } from "../engine/index.js";
import {
  andThen,
  attempt,
  errors,
  type Frame,
  inLanguageOf,
  type MaybePromise,
  type Output,
  type Position,
  type Scope,
} from "../tree/index.js";
import { compile, sourceOf, unwrap } from "./failures.js";
import {
  type Context,
  type Environment,
  EXTENSION_NAME,
  type RenderFunction,
  type Runtime,
  runtime,
  type Template,
} from "./internals.js";
import { Marks, writePieces } from "./marks.js";
import type { TemplateFinder } from "./template-finder.js";
import { Values } from "./values.js";

/** Where the JS and CSS go of a render that a filter, a global or an extension starts. */
export interface RenderInProgress {
  readonly frame: Frame;
  readonly out: Output;
}

const runs = new WeakMap<Environment, Run>();
/** The run whose filter, global or extension is on the stack. */
let caller: Run | undefined;

/** Every value that a template reads or prints passes through these. */
function runtimeFor(values: Values, callWrap: Runtime["callWrap"]): Runtime {
  return {
    ...runtime,
    suppressValue: (value, autoescape) => runtime.suppressValue(values.toPrinted(value), autoescape),
    contextOrFrameLookup: (context, frame, name) => values.toTheirs(runtime.contextOrFrameLookup(context, frame, name)),
    memberLookup: (...args) => values.toTheirs(runtime.memberLookup(...args)),
    callWrap: (...args) => values.toTheirs(callWrap(...args)),
    fromIterator(items) {
      const list = runtime.fromIterator(items);
      return Array.isArray(list) ? list.map((item) => values.toTheirs(item)) : list;
    },
  };
}

/** These only decide how a value is escaped, and would turn a form into "[object Object]". */
const PRINTING_FILTERS = new Set(["safe", "escape", "e"]);

function printing(filter: (...args: unknown[]) => unknown, values: Values): (...args: unknown[]) => unknown {
  return function (this: unknown, value, ...rest) {
    return filter.call(this, values.toEscapable(value), ...rest);
  };
}

/** The engine's variables as a prototype for Nunjucks's. Each is read when it is used, so a cache sees which were. */
function viewOf(scope: Scope, frame: Frame): object {
  const read = (name: string | symbol): unknown =>
    typeof name !== "string" ? undefined : name === "component_vars" ? componentVars(frame) : scope.get(name);
  return new Proxy({}, { get: (_, name) => read(name), has: (_, name) => read(name) !== undefined });
}

/**
 * One Nunjucks template, with all that it includes, at one place in the tree. It has its own view of the environment,
 * which is how tags in imported macros find it while other renders go on.
 */
export class Run {
  readonly marks = new Marks();
  readonly values: Values;
  readonly runtime: Runtime;
  readonly #environment: Environment;
  readonly #variables: object;
  readonly #templates = new Set<Template>();
  readonly #waiting = new Map<Callback<string>, RenderInProgress>();
  readonly #finder: TemplateFinder;
  readonly #scope: Scope;
  readonly #frame: Frame;

  constructor(environment: Environment, finder: TemplateFinder, scope: Scope, frame: Frame) {
    this.#finder = finder;
    this.#scope = scope;
    this.#frame = frame;
    this.values = new Values(this.marks, frame);
    this.runtime = runtimeFor(this.values, this.#asCaller(runtime.callWrap));
    this.#variables = viewOf(scope, frame);
    this.#environment = Object.assign(Object.create(environment), {
      // Without `dev`, Nunjucks replaces an error with a copy that has lost its cause.
      opts: { ...environment.opts, dev: true },
      getTemplate: (name: unknown, ...rest: unknown[]) => {
        const [, from, isOptional, callback] = rest as [boolean, string, boolean, Callback<Template>?];
        if (callback === undefined) return environment.getTemplate(name, ...rest);
        return this.#load(name, from, isOptional, callback);
      },
      getFilter: (name: string) => {
        const filter = this.#asCaller(environment.getFilter(name));
        return PRINTING_FILTERS.has(name) ? printing(filter, this.values) : filter;
      },
      getExtension: (name: string) => {
        const extension = environment.getExtension(name);
        const get = (_: object, method: string): unknown => {
          const member: unknown = Reflect.get(extension, method);
          return typeof member === "function" ? this.#asCaller(member.bind(extension)) : member;
        };
        return name === EXTENSION_NAME ? extension : new Proxy(extension, { get });
      },
    });
    runs.set(this.#environment, this);
  }

  static of(context: Context, tag: string): Run {
    const run = runs.get(context.env);
    if (run !== undefined) return run;
    throw errors.invalidValue(
      `{% ${tag} %} works only inside a render. Call this macro from a template, and not through getExported().`,
    );
  }

  /** The render that a call on `environment` is a part of. That is a run's own view, or the environment in a run's filter. */
  static inProgress(environment: Environment): RenderInProgress | undefined {
    const isCaller = caller !== undefined && Object.getPrototypeOf(caller.#environment) === environment;
    const run = isCaller ? caller : runs.get(environment);
    return run && [...run.#waiting.values()].at(-1);
  }

  /** `key` is the checksum of the template's text. */
  position(key: string, offset: number): Position {
    const templates = this.#templates;
    return {
      offset,
      get source() {
        return (
          [...templates].map(sourceOf).find(({ text }) => checksum(text) === key) ?? { name: "<precompiled>", text: "" }
        );
      },
    };
  }

  writeTemplate(template: Template, variables: object, out: Output): void {
    const given = Object.setPrototypeOf({ ...variables }, this.#variables);
    const start = (callback: Callback<string>): unknown =>
      this.#bind(template).render(given, new runtime.Frame(), callback);
    this.write(start, this.#scope, this.#frame, out);
  }

  /** Runs Nunjucks code, and then the tags that it has left in its output. */
  write(start: (callback: Callback<string>) => void, scope: Scope, frame: Frame, out: Output): void {
    const html = fromCallback<string>((callback) => {
      const finish: Callback<string> = (error, text) => {
        this.#waiting.delete(finish);
        callback(unwrap(error), text);
      };
      this.#waiting.set(finish, { frame, out: out.branch() });
      start(finish);
    });
    out.after(html, "A Nunjucks loader, filter or tag", frame, (text = "", later) =>
      writePieces(this.marks.split(text), scope, frame, later),
    );
  }

  #asCaller<Args extends unknown[]>(call: (...args: Args) => unknown): (...args: Args) => unknown {
    const run = this;
    return function (this: unknown, ...args) {
      const outer = caller;
      caller = run;
      try {
        return inLanguageOf(run.#frame.environment, () => call.apply(this, args));
      } finally {
        caller = outer;
      }
    };
  }

  #load(name: unknown, from: string, isOptional: boolean, callback: Callback<Template>): void {
    const asker = [...this.#templates].find(({ path }) => path === from);
    const find = (): MaybePromise<Template> =>
      andThen(this.#finder.find(name, from, isOptional, this.#frame.boundary, asker), (template) =>
        this.#bind(template),
      );
    const done = attempt(find, (template) => callback(null, template), callback);
    // After a wait, the rest of a template runs outside Nunjucks's own `try`.
    (done as PromiseLike<void> | undefined)?.then?.(undefined, (error) => {
      for (const finish of this.#waiting.keys()) finish(error);
    });
  }

  /** A view of a template that runs with this environment and runtime. */
  #bind(template: Template): Template {
    this.#templates.add(compile(template));
    let seesVariables = false;
    const noting =
      (method: (this: Template, variables: unknown, ...rest: never[]) => unknown) =>
      (variables: unknown, ...rest: never[]): unknown => {
        // An include is handed the caller's variables, and an import without context is not.
        seesVariables = Object.getPrototypeOf(variables ?? {}) === this.#variables;
        return method.call(bound, variables, ...rest);
      };
    const rootRenderFunc: RenderFunction = (env, context, frame, _runtime, callback) => {
      if (seesVariables) Object.setPrototypeOf(context.ctx, this.#variables);
      template.rootRenderFunc(env, context, frame, this.runtime, callback);
    };
    const bound: Template = Object.assign(Object.create(template), {
      env: this.#environment,
      rootRenderFunc,
      render: noting(template.render as Template["getExported"]),
      getExported: noting(template.getExported),
    });
    return bound;
  }
}
