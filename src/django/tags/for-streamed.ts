// A loop over an async iterable in a stream. It writes each item as it comes, and keeps none that is sent.
import {
  type AsyncItems,
  errors,
  type Frame,
  mayGoUnobserved,
  type Output,
  type Position,
  type Scope,
  writeEach,
} from "../../tree/index.js";
import { type BodyFunction, LOOP, type TemplateRun } from "../runtime/index.js";
import { toList } from "../values/index.js";

export interface StreamedLoop {
  readonly names: readonly string[];
  readonly remembers: boolean;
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

export type Fills = "none" | "opaque" | "fill";

/** A draft that looks for fills must not use up the items, unless a fill may be among them. */
export function isLazyIn(out: Output, fills: Fills): boolean {
  return out.isDraft ? fills === "none" || (fills === "opaque" && !out.isBlankSoFar) : out.lane?.isPaced === true;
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

export function streamLoop(
  { names, remembers, assigns, holdsAssignment, position }: StreamedLoop,
  iterable: AsyncIterable<unknown>,
  body: BodyFunction,
  whenEmpty: BodyFunction,
  outer: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  if (out.isDraft) {
    out.html += "…";
    return;
  }
  const items = frame.render.itemsOf(iterable);
  const scope = assigns ? outer : outer.snapshot();
  const own = remembers ? run.inOwnOrder() : run.forked(run.collector);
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
  if (remembers) run.order.add(written, own.order, assigns);
}
