import { createEngine, type EngineOptions, type TemplateError } from "djsx";
import { expect, test } from "vitest";

/** One test for each row of a template and what Django prints for it, in a sync and in an async render. */
export function rendersAsDjango(
  context: object,
  rows: readonly (readonly [source: string, output: string])[],
  options: EngineOptions = {},
): void {
  const engine = createEngine(options);
  test.each(rows)("%j", async (source, output) => {
    expect(engine.renderString(source, context)).toBe(output);
    expect(await engine.renderStringAsync(source, context)).toBe(output);
  });
}

export function errorOf(render: () => unknown): TemplateError {
  try {
    render();
  } catch (error) {
    return error as TemplateError;
  }
  throw new Error("The render gave no error.");
}

/** One test for each row of a template and a part of its error's reason. */
export function fails(
  name: string,
  context: object,
  rows: readonly (readonly [source: string, reason: string])[],
  options: EngineOptions = {},
): void {
  const engine = createEngine(options);
  test.each(rows)(`%j is a ${name}`, (source, reason) => {
    const error = errorOf(() => engine.renderString(source, context));
    expect(error).toMatchObject({ name, reason: expect.stringContaining(reason), location: { line: 1 } });
  });
}
