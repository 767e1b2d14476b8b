import type { Case } from "./case.js";
import { LOAD } from "./generate.js";

const TOKENS = /(\{%.*?%\}|\{\{.*?\}\})/;

function without<Value>(entries: Readonly<Record<string, Value>>, key: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(entries).filter(([name]) => name !== key));
}

function* shorterSources(source: string): Generator<string> {
  const tokens = source.split(TOKENS).filter(Boolean);
  for (let size = tokens.length; size > 0; size = size > 6 ? Math.floor(size * 0.7) : size - 1) {
    for (let at = 0; at + size <= tokens.length; at++) yield tokens.toSpliced(at, size).join("");
  }
  for (const [at, token] of tokens.entries()) {
    const end = tokens.indexOf(`{% end${/^\{% (\w+)/.exec(token)?.[1]} %}`, at);
    if (end !== -1) yield tokens.toSpliced(end, 1).toSpliced(at, 1).join("");
  }
  for (const { 0: filter, index } of source.matchAll(/\|\w+(:("[^"]*"|[^\s|]+))?| (and|or) \S+/g)) {
    yield source.slice(0, index) + source.slice(index + filter.length);
  }
}

function* smallerCases(given: Case): Generator<Case> {
  const { templates, context, settings } = given;
  for (const [name, source] of Object.entries(templates)) {
    if (name !== given.entry) yield { ...given, templates: without(templates, name) };
    for (const shorter of shorterSources(source)) yield { ...given, templates: { ...templates, [name]: shorter } };
  }
  for (const name of Object.keys(context)) yield { ...given, context: without(context, name) };
  for (const name of Object.keys(settings)) yield { ...given, settings: without({ ...settings }, name) };
}

/** Cuts a case down for as long as it still shows its difference. */
export async function shrink(given: Case, differs: (smaller: Case) => Promise<boolean>): Promise<Case> {
  for (const smaller of smallerCases(given)) if (await differs(smaller)) return shrink(smaller, differs);
  return given;
}

export function describeCase({ templates, context, settings }: Case): string {
  const parts = [
    Object.keys(templates).length === 1 ? Object.values(templates)[0] : templates,
    context,
    { ...settings, urls: undefined },
  ];
  return parts.map((part) => JSON.stringify(part).replaceAll(LOAD, "")).join(" ");
}
