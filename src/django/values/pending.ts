// An expression that meets a promise does not stop. It gives a `Pending`, which the operations around it extend.
// So the same compiled code serves sync and async renders, and only the tag that takes the result has to wait.
import { errors, isThenable, mayGoUnobserved, refusedBy } from "../../tree/index.js";
import { isPlainObject } from "./kinds.js";

type Next = (values: unknown[]) => unknown;

function observe(value: unknown): void {
  if (value instanceof Promise) mayGoUnobserved(value);
}

/** The rest of an expression, once its inputs are at hand. Nothing runs until a render settles it. */
export class Pending {
  constructor(
    readonly inputs: readonly unknown[],
    readonly next: Next,
    /** Only the inputs that are `Pending` are waited for. A promise among them is handed on as it is. */
    readonly keepsPromises = false,
    /** Gives the value in place of a failure, or throws. */
    readonly recover?: (thrown: unknown) => unknown,
  ) {
    inputs.forEach(observe);
  }

  // biome-ignore lint/suspicious/noThenProperty: compiled code finds promises and these with one test
  then(): never {
    throw errors.unawaitedPromise();
  }
}

/** The items of an async iterable, as an input of a `Pending`. */
export class AllItems {
  constructor(readonly iterable: AsyncIterable<unknown>) {}
}

/** `next` of the value that a promise, a `Pending` or `AllItems` stands for. */
export function later(value: unknown, next: (value: unknown) => unknown): Pending {
  return new Pending([value], ([ready]) => next(ready));
}

/** A promise as a `Pending`, and any other value as it is. */
export function awaiting(value: unknown): unknown {
  return isThenable(value) ? later(value, (ready) => ready) : value;
}

/** Builds something of values, now or once those that are `Pending` are at hand. */
export function combine(values: unknown[], build: Next): unknown {
  for (const value of values) if (value instanceof Pending) return new Pending(values, build, true);
  return build(values);
}

type Container = readonly unknown[] | Set<unknown> | Map<unknown, unknown> | Readonly<Record<string, unknown>>;

/** The items of a list all go by one key. */
const ITEM = Symbol("item");

function entriesOf(value: unknown): (readonly [key: unknown, item: unknown])[] {
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, (item) => [ITEM, item]);
  if (value instanceof Map) return [...value];
  return isPlainObject(value) && !isThenable(value) ? Object.entries(value) : [];
}

/** The keys that lead to `target`, by the shortest way. */
function findPath(values: readonly unknown[], target: object): unknown[] | undefined {
  const queue: [unknown, unknown[]][] = [[values, []]];
  const seen = new Set<unknown>();
  for (const [container, path] of queue) {
    for (const [key, item] of entriesOf(container)) {
      if (item === target) return [...path, key];
      if (typeof item === "object" && seen.size < seen.add(item).size) queue.push([item, [...path, key]]);
    }
  }
  return undefined;
}

/** A copy in which `change` has replaced all that stands at `path`. */
function changeAt(value: unknown, path: readonly unknown[], change: (item: unknown) => unknown): unknown {
  if (path.length === 0) return change(value);
  const [key, ...rest] = path;
  const inner = (item: unknown): unknown => changeAt(item, rest, change);
  const container = value as Container;
  if (key === ITEM) {
    if (container instanceof Set) return new Set([...container].map(inner));
    if (!Array.isArray(container)) return value;
    // It stays a tuple or a group, and keeps its other fields.
    return Object.setPrototypeOf(
      Object.assign([], container, Array.from(container, inner)),
      Object.getPrototypeOf(container),
    );
  }
  if (container instanceof Map)
    return container.has(key) ? new Map(container).set(key, inner(container.get(key))) : value;
  const hasKey = isPlainObject(container) && Object.hasOwn(container, key as string);
  return hasKey ? { ...container, [key as string]: inner(container[key as string]) } : value;
}

/**
 * If `thrown` is a refusal of a promise inside `values`: those values with it awaited, and with it all promises that
 * stand alike, such as the `name` of each item. Others are left alone, as they may be queries that nobody wants.
 */
export function withRefusedSettled(thrown: unknown, values: readonly unknown[]): Pending | undefined {
  const target = refusedBy(thrown);
  const path = target && findPath(values, target);
  if (path === undefined) return undefined;
  const isWanted = (item: unknown): boolean => isThenable(item) || item === target;
  const wanted: unknown[] = [];
  changeAt(values, path, (item) => (isWanted(item) ? wanted.push(item) : item));
  const inputs = wanted.map((item) => (isThenable(item) ? item : new AllItems(item as AsyncIterable<unknown>)));
  return new Pending(inputs, (ready) => {
    const settled = new Map(wanted.map((item, index) => [item, ready[index]]));
    return changeAt(values, path, (item) => (settled.has(item) ? settled.get(item) : item));
  });
}

type Operation = (a: unknown, b: unknown) => unknown;

function operateLater(operation: Operation, operands: Pending): Pending {
  return later(operands, (ready) => operate(operation, ...(ready as [unknown, unknown])));
}

export function bothOf(a: unknown, b: unknown): Pending {
  return new Pending([a, b], (ready) => ready);
}

/** Runs an operation that has no effects, once its operands are at hand, and the promises inside them that it needs. */
export function operate(operation: Operation, a: unknown, b: unknown): unknown {
  if (isThenable(a) || isThenable(b)) return operateLater(operation, bothOf(a, b));
  try {
    return operation(a, b);
  } catch (thrown) {
    const settled = withRefusedSettled(thrown, [a, b]);
    if (settled === undefined) throw thrown;
    return operateLater(operation, settled);
  }
}
