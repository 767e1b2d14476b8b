import { Temporal } from "temporal-polyfill";
import { createEngine, decimal, type EngineOptions, plainDate, safe, TemplateError } from "../../src/index.js";
import type { Outcome } from "./django.js";

/** JSON, with an object such as `{ $date: text }` for each kind in `MAKERS`. */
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
  $naive: (text: string) => Temporal.PlainDateTime.from(text),
  $day: plainDate,
  $time: (text: string) => Temporal.PlainTime.from(text),
  $decimal: decimal,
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
  const engine = createEngine({ templates, multilineTags: false, ...settings, timeZone: "UTC" });
  const method = isAsync ? "renderTemplateAsync" : "renderTemplate";
  return outcomeOf(() => engine[method](entry, revive(context), { deps: "ignore", timeZone: settings.timeZone }));
}

/** The same bytes, or an error on both sides. Django's own two kinds of error must match by name. */
export function agree(ours: Outcome, theirs: Outcome): boolean {
  if (theirs.error === undefined) return ours.output === theirs.output;
  if (theirs.error === "TemplateSyntaxError" || theirs.error === "TemplateDoesNotExist")
    return ours.error === theirs.error;
  return ours.error !== undefined && ours.error !== "crash";
}
