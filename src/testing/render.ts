import { type ComponentChildren, type ComponentType, h } from "preact";
import type { DepsStrategy } from "../deps/index.js";
import { Engine, isObject, type RenderOptions } from "../engine/index.js";
import { Provide } from "../jsx/index.js";
import { errors, TemplateError } from "../tree/index.js";
import { createTestEngine } from "./engine.js";
import { type Rendered, takeApart } from "./rendered.js";

/** A render's options, and what stands around the thing under test. */
export interface TestRenderOptions extends Omit<RenderOptions, "deps"> {
  /** Default: a new test engine with no settings. */
  readonly engine?: Engine;
  /** Values for `inject`, by key. */
  readonly provide?: Readonly<Record<string, unknown>>;
  /** The strategy of the result's `page`. Default: `"document"`. */
  readonly deps?: DepsStrategy;
}

type Subject<Props> = ((props: Props) => unknown) | (new (props: Props) => { render: unknown }) | string;

/** The props may be left out where none is required. */
type Inputs<Props> =
  Record<never, never> extends Props
    ? [props?: Props, options?: TestRenderOptions]
    : [props: Props, options?: TestRenderOptions];

interface Prepared {
  readonly engine: Engine;
  readonly page: ComponentChildren;
  readonly options: RenderOptions;
  finish(markup: string): Rendered;
}

function prepare(make: (engine: Engine) => ComponentChildren, given: TestRenderOptions = {}): Prepared {
  const { engine = createTestEngine(), provide = {}, deps, ...options } = given;
  if (!(engine instanceof Engine))
    throw errors.invalidSetting("engine", "must come from createTestEngine or createEngine.");
  if (!isObject(provide)) throw errors.invalidSetting("provide", "must be an object of values by key.");
  const collection = engine.collectDependencies();
  return {
    engine,
    page: Object.entries(provide).reduce((inner, [name, value]) => h(Provide, { name, value }, inner), make(engine)),
    options: { ...options, deps: collection },
    finish: (markup) => takeApart(markup, collection, { deps, nonce: options.nonce }),
  };
}

function renderNow({ engine, page, options, finish }: Prepared, twin: string): Rendered {
  try {
    return finish(engine.render(page, options));
  } catch (error) {
    if (error instanceof TemplateError && error.code === "needs-async")
      error.message = error.message.replace("engine.renderAsync", twin);
    throw error;
  }
}

async function renderLater({ engine, page, options, finish }: Prepared): Promise<Rendered> {
  return finish(await engine.renderAsync(page, options));
}

function use<Props>(subject: Subject<Props>, props: unknown = {}): (engine: Engine) => ComponentChildren {
  if (typeof subject !== "string" && typeof subject !== "function")
    throw errors.invalidValue("renderComponent takes a component or its name. For <Card />, use renderNode.");
  return ({ registry }) =>
    h((typeof subject === "string" ? registry.get(subject) : subject) as ComponentType, props as object);
}

/**
 * Renders a component, or one that the `engine` has registered. `children` and `slots` go among the props, as in TSX.
 *
 * @example
 * const { html, css } = renderComponent(Card, { title: "Hi" });
 */
export function renderComponent<Props = Record<string, unknown>>(
  component: Subject<Props>,
  ...[props, options]: Inputs<NoInfer<Props>>
): Rendered {
  return renderNow(prepare(use(component, props), options), "renderComponentAsync");
}

/** `renderComponent` that waits for async data. */
export async function renderComponentAsync<Props = Record<string, unknown>>(
  component: Subject<Props>,
  ...[props, options]: Inputs<NoInfer<Props>>
): Promise<Rendered> {
  return renderLater(prepare(use(component, props), options));
}

/**
 * Renders any TSX, such as a `<Template>`.
 *
 * @example
 * const { html } = renderNode(<Template source="{{ n|add:1 }}" context={{ n: 1 }} />); // html is "2"
 */
export function renderNode(node: ComponentChildren, options?: TestRenderOptions): Rendered {
  return renderNow(
    prepare(() => node, options),
    "renderNodeAsync",
  );
}

/** `renderNode` that waits for async data. */
export async function renderNodeAsync(node: ComponentChildren, options?: TestRenderOptions): Promise<Rendered> {
  return renderLater(prepare(() => node, options));
}
