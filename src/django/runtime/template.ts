import {
  errors,
  type Frame,
  isThenable,
  type MaybePromise,
  type Output,
  type Scope,
  type Source,
  suggest,
  type TemplateError,
  templateSource,
  type Unit,
} from "../../tree/index.js";
import type { Summary } from "../analyse/index.js";
import { isText, isTruthy, repr, toList, toText } from "../values/index.js";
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

/** A template, a block or a partial. */
export interface TemplateBody {
  readonly run: BodyFunction;
  /** For when it stands in the body of a component's tag. A Nunjucks template has none. */
  readonly fills?: {
    readonly summary: Summary;
    readonly template: CompiledTemplate;
    /** `undefined` if it has nothing for a search to run. */
    readonly search: BodyFunction | undefined;
  };
}

export interface CompiledTemplate extends TemplateSource, TemplateBody {
  /** That of the app or the kit that it belongs to. */
  readonly store: TemplateStore;
  /** It has no tag that remembers anything, and runs no other template. */
  readonly isStateless?: boolean;
  /** It has `<c-vars>`, which then gives a Cotton component its variables. */
  readonly hasVars?: boolean;
  readonly blocks: ReadonlyMap<string, TemplateBody>;
  readonly partials: ReadonlyMap<string, TemplateBody>;
}

/** Where templates come from. */
export interface TemplateStore {
  readonly unit: Unit;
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

/** `page.html#row` is a partial of `page.html`. */
export function splitPartial(full: string): readonly [name: string, partial: string] {
  const mark = full.indexOf("#");
  return mark === -1 ? [full, ""] : [full.slice(0, mark), full.slice(mark + 1)];
}

export function bodyOf(template: CompiledTemplate | undefined, partial: string): TemplateBody | undefined {
  return partial === "" ? template : template?.partials.get(partial);
}

/** What runs a body, or else searches it for fills. */
export function functionOf(body: TemplateBody, { search }: TemplateRun, isSearch: boolean): BodyFunction {
  return isSearch && search !== undefined ? search.into(body) : body.run;
}

export function unknownPartial(name: string, known: Iterable<string>): TemplateError {
  return errors.syntax(
    `This template has no partial '${name}'.${suggest(name, known)} Define one with {% partialdef ${name} %}.`,
  );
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

function enter(name: string, { store }: CompiledTemplate, frame: Frame, run: TemplateRun): Frame {
  run.start(name);
  const cycle = frame.depth < frame.environment.limits.depth ? [] : run.cycle();
  if (cycle.length > 0) throw frame.render.tooDeep(`The depth of includes, which go round as ${cycle.join(" > ")},`);
  return frame.deeper(store.unit);
}

function whenLoaded(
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

/** Writes the first of the named templates that exists. */
export function writeNamed(
  store: TemplateStore,
  names: readonly string[],
  scope: Scope,
  frame: Frame,
  out: Output,
  run = new TemplateRun(),
  isSearch = false,
): void {
  const full = names[0] ?? "";
  const [name, partial] = splitPartial(full);
  if (frame.boundary.isRecorded) frame.boundary.noteSource(templateSource(store.unit.prefix + name));
  whenLoaded(store.find(name), name, { scope, frame, out, run }, (template, at) => {
    const body = bodyOf(template, partial);
    if (body !== undefined) {
      // A partial sets its variables in its caller's scope.
      const own = partial === "" ? at.scope : at.scope.snapshot().writable();
      functionOf(body, run, isSearch)(own, enter(full, template as CompiledTemplate, frame, at.run), at.out, at.run);
    } else if (names.length > 1) writeNamed(store, names.slice(1), at.scope, frame, at.out, at.run, isSearch);
    else throw notFound(store, name, partial, template);
  });
}

/** Those of the templates that a name in `store` leads to. The app and a kit have different names for one template. */
function namesakes(templates: readonly CompiledTemplate[], name: string, store: TemplateStore): CompiledTemplate[] {
  return templates.filter((each) => each.store.unit.prefix + each.name === store.unit.prefix + name);
}

/** Looks a name up past the `children` that extend it, and tells a recording that it depends on the answer. */
export function findTemplate(
  store: TemplateStore,
  name: string,
  children: readonly CompiledTemplate[],
  { boundary }: Frame,
): MaybePromise<CompiledTemplate | undefined> {
  if (boundary.isRecorded)
    boundary.noteSource(templateSource(store.unit.prefix + name, namesakes(children, name, store).length));
  return store.find(
    name,
    children.map(({ origin }) => origin),
  );
}

export function writeParent(
  store: TemplateStore,
  child: CompiledTemplate,
  value: unknown,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
  isSearch: boolean,
): void {
  if (!isTruthy(value)) {
    throw errors.syntax(
      `{% extends %} needs a template's name, not ${repr(value)}. Check the variable that should hold it.`,
    );
  }
  const name = toText(value);
  const chain = run.chain.length > 0 ? run.chain : [child];
  const captured = scope.snapshot();
  const found = findTemplate(store, name, chain, frame);
  whenLoaded(found, name, { scope: captured, frame, out, run }, (parent, at) => {
    if (parent !== undefined)
      functionOf(parent, run, isSearch)(
        captured,
        frame.deeper(parent.store.unit),
        at.out,
        at.run.withBlocks([...chain, parent], undefined),
      );
    else if (namesakes(chain, name, store).length === 0) throw store.notFound(name);
    else throw errors.extendsCycle([...chain.map((each) => each.name ?? "<string>"), name]);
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
