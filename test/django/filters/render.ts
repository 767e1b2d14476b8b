import { createEngine } from "djsx";
import { expect, test } from "vitest";

const engine = createEngine();

/** Renders a template whose one variable is `v`. */
export function render(source: string, value: unknown): string {
  return engine.renderString(source, { v: value }, { deps: "ignore" });
}

/** One test for each row: a template, the value of `v`, and what Django prints. */
export function rendersAsDjango(rows: [source: string, value: unknown, output: string][]): void {
  test.each(rows)("%s with %o", (source, value, output) => {
    expect(render(source, value)).toBe(output);
  });
}
