import { type Engine, readCode } from "../engine/index.js";
import { definitionOf, type ErrorCode, formatExcerpt, locate, type TemplateError } from "../tree/index.js";
import { shortPath } from "./output.js";

/** One finding of `djsx check`, as its JSON has it. */
export interface Problem {
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
  readonly code: ErrorCode;
  readonly message: string;
  readonly sourceLine: string | null;
  /** The nearest known name. */
  readonly suggestion: string | null;
}

type Location = TemplateError["location"];

/** Lines and columns count from 1. */
export function offsetAt(text: string, line = 1, column = 1): number {
  return text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
}

/** Moves a place in a component's inline template to where that text stands in the component's module. */
function inModule(location: Location, engine: Engine): Location {
  const name = /^<component (.+)>$/.exec(location?.name ?? "")?.[1];
  const path = name === undefined ? undefined : engine.project.components.pathOf(name);
  if (location === undefined || name === undefined || path === undefined) return location;
  const { template } = definitionOf(engine.registry.get(name));
  const inline = template !== undefined && "text" in template ? template.text : "";
  const text = readCode(path);
  const start = inline === "" ? -1 : text.indexOf(inline);
  if (start === -1) return { ...location, name: `${shortPath(path)} ${location.name}` };
  const offset = start + offsetAt(inline, location.line, location.column);
  return locate({ source: { name: path, text }, offset });
}

/** `file` is what the error is about, if it has no place of its own. */
export function toProblem(error: TemplateError, engine?: Engine, file?: string): Problem {
  const location = engine === undefined ? error.location : inModule(error.location, engine);
  const path = location?.name ?? file;
  const message = error.reason.startsWith(`${path}: `) ? error.reason.slice(`${path}: `.length) : error.reason;
  return {
    file: path === undefined ? null : shortPath(path),
    line: location?.line ?? null,
    column: location?.column ?? null,
    code: error.code,
    message,
    sourceLine: location?.sourceLine ?? null,
    suggestion: /Did you mean '(.+?)'\?/.exec(message)?.[1] ?? null,
  };
}

export function inReadingOrder(a: Problem, b: Problem): number {
  if (a.file !== b.file) return (a.file ?? "") < (b.file ?? "") ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

function placeOf({ file, line, column }: Problem): string {
  return [file, line, column].filter((part) => part !== null).join(":");
}

function formatProblem(problem: Problem): string {
  const { line, column, message, sourceLine } = problem;
  const place = placeOf(problem);
  const heading = place === "" ? message : `${place}: ${message}`;
  if (line === null || column === null || sourceLine === null) return heading;
  return `${heading}\n${formatExcerpt({ name: place, line, column, sourceLine })}`;
}

const MOST_REPEATS = 3;

/** A problem that stands in many places is shown once, with the first few of the others. */
export function formatProblems(problems: readonly Problem[]): string {
  const byMessage = new Map<string, Problem[]>(problems.map(({ message }) => [message, []]));
  for (const problem of problems) byMessage.get(problem.message)?.push(problem);
  const shown = problems.flatMap((problem) => {
    const same = byMessage.get(problem.message) as Problem[];
    if (same.length <= MOST_REPEATS) return formatProblem(problem);
    if (problem !== same[0]) return [];
    const places = same
      .slice(1, MOST_REPEATS + 1)
      .map(placeOf)
      .join(", ");
    const rest = same.length > MOST_REPEATS + 1 ? ", … (--json lists all)" : "";
    return `${formatProblem(problem)}\n  The same in ${same.length - 1} more places: ${places}${rest}`;
  });
  return shown.join("\n\n");
}
