import { createEngine, type EngineOptions, safe, TemplateError } from "../../src/index.js";
import type { Outcome } from "./django.js";

/** JSON, with `{ $safe }`, `{ $date }`, `{ $int }`, `{ $map }`, `{ $object }` and `{ $call }` for what JSON lacks. */
export type Data = unknown;

export interface Case {
  readonly entry: string;
  readonly templates: Readonly<Record<string, string>>;
  readonly context: Readonly<Record<string, Data>>;
  readonly settings: EngineOptions;
}

const MAKERS: Readonly<Record<string, (given: never) => unknown>> = {
  $safe: safe,
  $date: (text: string) => new Date(text),
  $int: BigInt,
  $map: (pairs: [unknown, unknown][]) => new Map(pairs),
  $object: ({ text, ...fields }: { text: string }) => Object.assign(Object.create({ toString: () => text }), fields),
  $call: (result: unknown) => () => result,
};

export function revive(data: Readonly<Record<string, Data>>): object {
  return JSON.parse(JSON.stringify(data), (_, value) => {
    const key = typeof value === "object" && value !== null && Object.keys(value).find((each) => each[0] === "$");
    return key && MAKERS[key] ? MAKERS[key](value[key] as never) : value;
  });
}

export async function outcomeOf(render: () => string | Promise<string>): Promise<Outcome> {
  try {
    return { output: await render() };
  } catch (thrown) {
    const isOurs = thrown instanceof TemplateError && thrown.code !== "render-failed";
    return isOurs ? { error: thrown.name, reason: thrown.reason } : { error: "crash", reason: String(thrown) };
  }
}

export function renderCase({ entry, templates, context, settings }: Case, isAsync: boolean): Promise<Outcome> {
  const engine = createEngine({ templates, multilineTags: false, ...settings });
  const method = isAsync ? "renderTemplateAsync" : "renderTemplate";
  return outcomeOf(() => engine[method](entry, revive(context), { deps: "ignore" }));
}

/** The same bytes, or an error on both sides. Django's own two kinds of error must match by name. */
export function agree(ours: Outcome, theirs: Outcome): boolean {
  if (theirs.error === undefined) return ours.output === theirs.output;
  if (theirs.error === "TemplateSyntaxError" || theirs.error === "TemplateDoesNotExist")
    return ours.error === theirs.error;
  return ours.error !== undefined && ours.error !== "crash";
}
