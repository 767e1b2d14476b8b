import { type AnyComponent, createEngine, type Engine } from "djsx";
import { TEMPLATES } from "../django-sources.js";

/** An engine with the default settings, the pages' templates and these components. */
export function engineWith(components: Readonly<Record<string, AnyComponent>>): Engine {
  const engine = createEngine({ templates: TEMPLATES });
  for (const [name, component] of Object.entries(components)) engine.register(name, component);
  return engine;
}
