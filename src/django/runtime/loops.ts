import {
  type AsyncItems,
  errors,
  type Frame,
  isAsyncIterable,
  isThenable,
  mayGoUnobserved,
  type Output,
  type Position,
  resolveText,
  type Scope,
  writeEach,
} from "../../tree/index.js";
import { AllItems, isWebDict, later, Pending, repr, toList } from "../values/index.js";
import type { TemplateRun } from "./run.js";
import { LOOP } from "./tag-context.js";
import type { BodyFunction } from "./template.js";

export interface LoopShape {
  readonly isReversed: boolean;
  readonly unpacks: boolean;
  /** The loop only looks for fills. */
  readonly isSearch: boolean;
}

export interface StreamedLoop {
  readonly names: readonly string[];
  readonly isStateful: boolean;
  readonly assigns: boolean;
  readonly holdsAssignment: boolean;
  readonly position: Position;
}

export function unpack(item: unknown, count: number): readonly unknown[] {
  const values = toList(item) ?? [item];
  if (values.length === count) return values;
  throw errors.invalidValue(
    `{% for %} names ${count} variables, but an item has ${values.length}. To loop over a dict's pairs, use its .items.`,
  );
}

/** The items, or a `Pending` of them. In a stream, that may give an async iterable as it is. */
export function itemsOf(value: unknown, shape: LoopShape, frame: Frame, out: Output, run: TemplateRun): unknown {
  const { isReversed, unpacks } = shape;
  if (Array.isArray(value) && !isReversed && !unpacks) return value;
  if (isThenable(value) || isAsyncIterable(value)) return laterItemsOf(value, shape, frame, out, run);
  const given = resolveText(value, frame.environment) ?? [];
  const items = unpacks && isWebDict(given) ? [...given] : toList(given);
  if (items === undefined)
    throw errors.invalidValue(`{% for %} cannot loop over ${repr(value)}. Give it a list, a dict or text.`);
  const ordered = isReversed ? items.toReversed() : items;
  return unpacks && ordered.some(isThenable) ? new Pending(ordered, (ready) => ready) : ordered;
}

function laterItemsOf(
  value: PromiseLike<unknown> | AsyncIterable<unknown>,
  shape: LoopShape,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): unknown {
  if (shape.isSearch && run.search?.mayWait === false) return [];
  if (!isThenable(value) && out.lane?.isPaced && !shape.isReversed) return new Pending([], () => value);
  return later(isThenable(value) ? value : new AllItems(value), (ready) => itemsOf(ready, shape, frame, out, run));
}

/** A new object for each turn, since a fill may read it after the loop has moved on. */
export function forloop(index: number, length: number, loop: { parent: unknown }): object {
  return {
    parentloop: loop.parent,
    length,
    counter0: index,
    counter: index + 1,
    revcounter: length - index,
    revcounter0: length - index - 1,
    first: index === 0,
    last: index === length - 1,
    [LOOP]: loop,
  };
}

/** What depends on the length is a promise until enough items have come. */
function createForloops(items: AsyncItems, parentloop: unknown): (index: number) => object {
  const loop = { parent: parentloop };
  const whenKnown = (index: number, read: () => unknown): unknown => {
    const reached = items.reach(index);
    return reached === undefined ? read() : mayGoUnobserved(reached.then(read));
  };
  const fromEnd = (counter0: number): unknown => whenKnown(Number.POSITIVE_INFINITY, () => items.length - counter0);
  return (index) => ({
    parentloop,
    counter0: index,
    counter: index + 1,
    first: index === 0,
    get length() {
      return fromEnd(0);
    },
    get revcounter() {
      return fromEnd(index);
    },
    get revcounter0() {
      return fromEnd(index + 1);
    },
    get last() {
      return whenKnown(index + 1, () => !items.has(index + 1));
    },
    [LOOP]: loop,
  });
}

/** Loops over an async iterable in a stream. It writes each item as it comes, and keeps none that is sent. */
export function streamLoop(
  { names, isStateful, assigns, holdsAssignment, position }: StreamedLoop,
  iterable: AsyncIterable<unknown>,
  body: BodyFunction,
  whenEmpty: BodyFunction,
  outer: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  const items = frame.render.itemsOf(iterable);
  const scope = assigns ? outer : outer.snapshot();
  const own = isStateful ? run.inOwnOrder() : run.forked(run.search);
  const forloopAt = createForloops(items, scope.get("forloop") ?? {});
  // What one turn sets, the next one sees.
  const shared = holdsAssignment ? scope.writable({}, "loop") : undefined;
  const scopeOf = (item: unknown, index: number): Scope => {
    const values = names.length > 1 ? unpack(item, names.length) : [item];
    const variables: [string, unknown][] = [
      ["forloop", forloopAt(index)],
      ...names.map((name, at): [string, unknown] => [name, values[at]]),
    ];
    if (shared === undefined) return scope.push(Object.fromEntries(variables), "loop");
    for (const [name, value] of variables) shared.set(name, value);
    return names.length > 1 ? shared.writable() : shared;
  };
  frame.render.observePromisesIn(outer);
  const written = writeEach(items, "This variable", frame.at(position), out, {
    item(item, index, later) {
      const turn = scopeOf(item, index);
      body(turn, frame, later, own);
      return turn.mayChange && own.isAssigning ? own.order.assigning : undefined;
    },
    empty: (later) => whenEmpty(scope.writable(), frame, later, own),
  });
  if (isStateful) run.order.add(written, own.order, assigns);
}
