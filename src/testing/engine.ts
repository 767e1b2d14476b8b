import { isObject } from "../engine/index.js";
import { createEngine, type Engine, type EngineOptions } from "../index.js";
import { type AnyComponent, errors } from "../tree/index.js";

/** What `createTestEngine` takes: an engine's settings, and its components. */
export interface TestEngineOptions extends EngineOptions {
  /** Registered under their keys. */
  readonly components?: Readonly<Record<string, AnyComponent>>;
}

/**
 * Makes an engine for one test, whose ids start again at `ctest0` in each render. It needs no cleaning up.
 *
 * @example
 * const engine = createTestEngine({ components: { card: Card } });
 * const { html } = renderComponent("card", { title: "Hi" }, { engine });
 */
export function createTestEngine({ components = {}, ...settings }: TestEngineOptions = {}): Engine {
  if (!isObject(components)) throw errors.invalidSetting("components", "must be an object of components by name.");
  const engine = createEngine(settings);
  engine.renderer.idPrefix = "ctest";
  for (const [name, component] of Object.entries(components)) engine.register(name, component);
  return engine;
}
