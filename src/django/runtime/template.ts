import {
  errors,
  type Frame,
  isThenable,
  type MaybePromise,
  type Output,
  type Scope,
  type Source,
  type TemplateError,
  templateSource,
} from "../../tree/index.js";
import { isText, toList } from "../values/index.js";
import { TemplateRun } from "./run.js";
import { type Place, UNKNOWN_PART, writeAfter } from "./suspend.js";

/** A compiled run of nodes. `values` are those of a tag that had to wait for them. */
export type BodyFunction = (scope: Scope, frame: Frame, out: Output, run: TemplateRun, values?: unknown[]) => void;

export interface TemplateSource {
  readonly source: Source;
  /** The name that it was loaded by, against which relative names are resolved. */
  readonly name: string | undefined;
  /** Tells apart templates of one name in different folders. */
  readonly origin: string | undefined;
}

export interface CompiledTemplate extends TemplateSource {
  readonly run: BodyFunction;
  /** It has no tag that remembers anything, and runs no other template. */
  readonly isStateless?: boolean;
  /** It has `<c-vars>`, which then gives a Cotton component its variables. */
  readonly hasVars?: boolean;
  readonly blocks: ReadonlyMap<string, BodyFunction>;
  readonly partials: ReadonlyMap<string, BodyFunction>;
}

/** Where templates come from. */
export interface TemplateStore {
  /** The first template of this name whose origin is not among `skipped`. */
  find(name: string, skipped?: readonly (string | undefined)[]): MaybePromise<CompiledTemplate | undefined>;
  notFound(name: string): TemplateError;
}

/** Resolves `./` and `../` against the name of the template that uses them. */
export function resolveName(name: string, from: string | undefined): string {
  if (!name.startsWith("./") && !name.startsWith("../")) return name;
  if (from === undefined)
    throw errors.syntax(`The relative name '${name}' needs a template that has a name itself. Use the full name.`);
  const parts: string[] = [];
  for (const part of [...from.split("/").slice(0, -1), ...name.split("/")]) {
    if (part !== "..") {
      if (part !== "." && part !== "") parts.push(part);
    } else if (parts.pop() === undefined) {
      throw errors.syntax(`From '${from}', the relative name '${name}' leaves the template folders. Remove a '../'.`);
    }
  }
  return parts.join("/");
}

function partialOf(template: CompiledTemplate | undefined, name: string): BodyFunction | undefined {
  if (name === "") return template?.run;
  const partial = template?.partials.get(name);
  return partial && ((scope, ...rest) => partial(scope.snapshot().writable(), ...rest));
}

function notFound(
  store: TemplateStore,
  name: string,
  partial: string,
  template: CompiledTemplate | undefined,
): TemplateError {
  if (template === undefined) return store.notFound(name);
  const known = [...template.partials.keys()].map((each) => `${name}#${each}`);
  return errors.templateNotFound(`${name}#${partial}`, known, `Define it there with {% partialdef ${partial} %}.`);
}

function enter(name: string, frame: Frame, run: TemplateRun): Frame {
  run.start(name);
  const cycle = frame.depth < frame.environment.limits.depth ? [] : run.cycle();
  if (cycle.length > 0) throw frame.render.tooDeep(`The depth of includes, which go round as ${cycle.join(" > ")},`);
  return frame.deeper();
}

export function whenLoaded(
  found: MaybePromise<CompiledTemplate | undefined>,
  name: string,
  place: Place,
  write: (template: CompiledTemplate | undefined, place: Place) => void,
): void {
  if (!isThenable(found)) write(found, place);
  else
    writeAfter(
      found as PromiseLike<CompiledTemplate | undefined>,
      `The loader of '${name}'`,
      UNKNOWN_PART,
      place,
      write,
    );
}

/** Writes the first of the named templates that exists. `page.html#row` is a partial of `page.html`. */
export function writeNamed(
  store: TemplateStore,
  names: readonly string[],
  scope: Scope,
  frame: Frame,
  out: Output,
  run = new TemplateRun(),
): void {
  const full = names[0] ?? "";
  const mark = full.indexOf("#");
  const name = mark === -1 ? full : full.slice(0, mark);
  const partial = mark === -1 ? "" : full.slice(mark + 1);
  if (frame.boundary.isRecorded) frame.boundary.noteSource(templateSource(name));
  whenLoaded(store.find(name), name, { scope, frame, out, run }, (template, at) => {
    const body = partialOf(template, partial);
    if (body !== undefined) body(at.scope, enter(full, frame, at.run), at.out, at.run);
    else if (names.length > 1) writeNamed(store, names.slice(1), at.scope, frame, at.out, at.run);
    else throw notFound(store, name, partial, template);
  });
}

/** The names that a value stands for: one, or a list to choose from. */
export function templateNames(value: unknown, from: string | undefined): string[] {
  const names = isText(value) ? [value] : (toList(value) ?? []);
  if (names.length === 0 || names[0] === "" || !names.every(isText)) {
    throw errors.templateNotFound(
      "",
      [],
      "The name is missing or is not text. Check the variable that should hold it.",
    );
  }
  return names.map((name) => resolveName(name.toString(), from));
}
