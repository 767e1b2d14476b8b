import nunjucks from "nunjucks";
import { type CompiledTemplate, toVariables } from "../django/index.js";
import { checkOptions, Engine, FUNCTION, type RenderOptions } from "../engine/index.js";
// From the main entry, so that the build keeps all of that in one file, which loads sooner.
import { SafeString } from "../index.js";
import {
  errors,
  type MaybePromise,
  nodeOf,
  type RecordingBoundary,
  Scope,
  setOwnView,
  type Writer,
} from "../tree/index.js";
import { compile } from "./failures.js";
import {
  type Environment,
  EXTENSION_NAME,
  runtime,
  type Template,
  TemplateClass,
  TheirSafeString,
} from "./internals.js";
import { Run } from "./run.js";
import { createTags } from "./tags.js";
import { TemplateFinder } from "./template-finder.js";

/** A `nunjucks.Environment`, described here so that `@types/nunjucks` is not needed. */
export interface NunjucksEnvironment {
  render(name: string, context?: object): string;
  renderString(source: string, context: object): string;
  addFilter(name: string, filter: (...args: never[]) => unknown, isAsync?: boolean): unknown;
  addGlobal(name: string, value: unknown): unknown;
}

/** What `connectNunjucks` takes beside the environment. */
export interface NunjucksOptions {
  /** Gives the options, such as `nonce` or `deps`, for each call of the environment's `render` and `renderString`. */
  readonly renderOptions?: (context: Readonly<Record<string, unknown>>) => RenderOptions | undefined;
}

type Done = (error: unknown, html?: string) => void;
type Find = (boundary: RecordingBoundary) => MaybePromise<Template>;

const RENDER = Symbol("render");

/** An environment that has been connected, or a run's view of one. `rest` has the context and the callback, if any. */
interface Connected extends Environment {
  [RENDER](find: Find, rest: unknown[]): string | null;
}

const renderAsNunjucks = TemplateClass.prototype.render;

/** `new Template(source, environment).render()` asks the environment for nothing, so only its class can lead it here. */
function renderCompiled(this: Template, ...rest: Parameters<Template["render"]>): unknown {
  // A run, and an include, give a frame.
  if (!(RENDER in this.env) || rest[1] instanceof runtime.Frame) return renderAsNunjucks.apply(this, rest);
  return (this.env as Connected)[RENDER](() => this, rest);
}

/** Has the engine hand its `.njk` files to Nunjucks. */
function compileForEngine(engine: Engine, environment: Environment, finder: TemplateFinder): void {
  const { services } = engine.project;
  services.templates.compileNunjucks = (given) => {
    const template = compile(new TemplateClass(given.source.text, environment, given.source.name));
    const compiled: CompiledTemplate = {
      ...given,
      blocks: new Map(),
      partials: new Map(),
      run(scope, frame, out, { chain }) {
        if (chain.length > 0)
          throw errors.syntax(`A Django template cannot extend the Nunjucks template '${given.name}'. Include it.`);
        new Run(environment, finder, scope.snapshot(), frame).writeTemplate(template, {}, out);
        return undefined;
      },
    };
    finder.add(compiled, template);
    return compiled;
  };
  services.forget();
}

/** Has the environment's own methods render inside the engine, so that a page has one collector of JS and CSS. */
function renderThroughEngine(
  engine: Engine,
  environment: Environment,
  finder: TemplateFinder,
  { renderOptions }: NunjucksOptions,
): void {
  function render(this: Connected | undefined, find: Find, rest: unknown[]): string | null {
    const done = rest.find((each) => typeof each === "function") as Done | undefined;
    const context = (rest[0] === done ? {} : (rest[0] ?? {})) as Record<string, unknown>;
    const write: Writer = (outer, frame, out) => {
      const scope = outer.push(toVariables(context));
      out.after(find(frame.boundary), "A Nunjucks loader", frame, (template, later) =>
        new Run(environment, finder, scope, frame).writeTemplate(template, context, later),
      );
    };
    const start = (isAsync: boolean): MaybePromise<string> => {
      const page = Run.inProgress(this ?? environment);
      if (page !== undefined && (page.out.canWait || !isAsync))
        return page.out.branch(isAsync).capture(write, Scope.empty, page.frame.deeper());
      return engine[isAsync ? "renderAsync" : "render"](nodeOf(write), renderOptions?.(context));
    };
    if (done === undefined) return start(false) as string;
    const renderLater = async (): Promise<string> => start(true);
    // Outside the promise, so that an error in the callback is thrown and not swallowed.
    renderLater().then(
      (html) => queueMicrotask(() => done(null, html)),
      (error) => queueMicrotask(() => done(error)),
    );
    return null;
  }
  Object.assign(environment, {
    [RENDER]: render,
    render(name: unknown, ...rest: unknown[]) {
      return render.call(this, (boundary) => finder.find(name, undefined, false, boundary), rest);
    },
    renderString(source: string, ...rest: unknown[]) {
      const path = (rest[1] as { path?: string } | undefined)?.path;
      return render.call(this, () => new TemplateClass(source, environment, path), rest);
    },
  } satisfies ThisType<Connected>);
  TemplateClass.prototype.render = renderCompiled;
}

/**
 * Joins an engine and a Nunjucks environment, which is made if none is given. The environment gains the `component`,
 * `fill`, `slot` and `provide` tags, and the engine renders `.njk` files with it. Gives the environment.
 *
 * @example
 * const environment = connectNunjucks(engine, nunjucks.configure("views"));
 * environment.renderString('{% component "card" title="Hi" / %}', {});
 */
export function connectNunjucks<Given extends NunjucksEnvironment = NunjucksEnvironment>(
  engine: Engine,
  environment?: Given,
  options: NunjucksOptions = {},
): Given {
  if (!(engine instanceof Engine)) throw errors.invalidValue("connectNunjucks takes an engine as its first argument.");
  const joined: unknown =
    environment ?? new nunjucks.Environment([], { autoescape: engine.project.settings.autoescape });
  if (!(joined instanceof nunjucks.Environment)) {
    throw errors.invalidValue(
      "connectNunjucks takes a nunjucks.Environment as its second argument. If this is one, Nunjucks is installed twice: run 'npm dedupe'.",
    );
  }
  checkOptions(options, { renderOptions: FUNCTION }, "connectNunjucks's options");
  if (!joined.hasExtension(EXTENSION_NAME)) joined.addExtension(EXTENSION_NAME, createTags() as nunjucks.Extension);
  setOwnView(TheirSafeString.prototype, (value) => new SafeString(String(value)));
  const inner = joined as unknown as Environment;
  const finder = new TemplateFinder(inner, engine.project.services.templates);
  compileForEngine(engine, inner, finder);
  renderThroughEngine(engine, inner, finder, options);
  return joined as unknown as Given;
}
