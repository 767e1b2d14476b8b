import { type AnyComponent, createEngine, defineComponent, type EngineOptions, TemplateError } from "djsx";
import type { ComponentChildren } from "preact";
import { expect } from "vitest";

export interface Setup extends EngineOptions {
  /** A string is a component's template. */
  components?: Record<string, string | AnyComponent>;
  context?: object;
  request?: Request;
}

export const pause = () => new Promise<void>((resolve) => setImmediate(resolve));

export function engineWith({ components = {}, context, request, ...options }: Setup = {}) {
  const engine = createEngine(options);
  for (const [name, given] of Object.entries(components))
    engine.register(name, typeof given === "string" ? defineComponent({ template: given }) : given);
  return engine;
}

/** Sync, async, and async with each component waiting for its data. A string is a template. */
function ways(page: ComponentChildren, setup: Setup) {
  const { context, request, extensions = [] } = setup;
  const options = { deps: "ignore" as const, ...(request && { request }) };
  const waiting = { ...setup, extensions: [...extensions, { name: "waiting", onComponentData: pause }] };
  const later = (given: Setup) =>
    typeof page === "string"
      ? engineWith(given).renderStringAsync(page, context, options)
      : engineWith(given).renderAsync(page, options);
  return [
    async () =>
      typeof page === "string"
        ? engineWith(setup).renderString(page, context, options)
        : engineWith(setup).render(page, options),
    async () => later(setup),
    async () => later(waiting),
  ];
}

/** The HTML, which must be the same in every way of rendering. */
export async function render(page: ComponentChildren, setup: Setup = {}) {
  const results: string[] = [];
  for (const way of ways(page, setup)) results.push(await way());
  expect(results).toEqual(results.map(() => results[0]));
  return results[0] as string;
}

/** The error, which must be the same in every way of rendering. */
export async function failure(page: ComponentChildren, setup: Setup = {}) {
  const results: TemplateError[] = [];
  for (const way of ways(page, setup)) results.push((await way().catch((error) => error)) as TemplateError);
  for (const error of results) {
    expect(error).toBeInstanceOf(TemplateError);
    expect(error.message).toBe(results[0]?.message);
  }
  return results[0] as TemplateError;
}
