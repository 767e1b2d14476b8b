import { errors, type Frame, isAsyncIterable, isThenable, type Output } from "../../tree/index.js";
import { type Emitter, quote } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import { LOOP } from "../runtime/index.js";
import type { InlineTag, Node, Parser } from "../syntax/index.js";
import { AllItems, isWebDict, later, Pending, repr, toList } from "../values/index.js";
import { type Fills, isLazyIn, type StreamedLoop, streamLoop, unpack } from "./for-streamed.js";

interface Order {
  readonly isReversed: boolean;
  readonly unpacks: boolean;
  readonly fills: Fills;
}

/** The items, or a `Pending` of them. In a stream, that may give an async iterable as it is. */
function itemsOf(value: unknown, order: Order, frame: Frame, out: Output): unknown {
  const { isReversed, unpacks } = order;
  if (Array.isArray(value) && !isReversed && !unpacks) return value;
  if (isThenable(value) || isAsyncIterable(value)) return laterItemsOf(value, order, frame, out);
  const items = value === null || value === undefined ? [] : unpacks && isWebDict(value) ? [...value] : toList(value);
  if (items === undefined)
    throw errors.invalidValue(`{% for %} cannot loop over ${repr(value)}. Give it a list, a dict or text.`);
  const ordered = isReversed ? items.toReversed() : items;
  return unpacks && ordered.some(isThenable) ? new Pending(ordered, (ready) => ready) : ordered;
}

function laterItemsOf(
  value: PromiseLike<unknown> | AsyncIterable<unknown>,
  order: Order,
  frame: Frame,
  out: Output,
): Pending {
  if (!isThenable(value) && frame.render.page.isStreamed && !order.isReversed && isLazyIn(out, order.fills))
    return new Pending([], () => value);
  return later(isThenable(value) ? value : new AllItems(value), (ready) => itemsOf(ready, order, frame, out));
}

/** A new object for each turn, since a fill may read it after the loop has moved on. */
function forloop(index: number, length: number, loop: { parent: unknown }): object {
  const turn: Record<string | symbol, unknown> = {
    parentloop: loop.parent,
    length,
    counter0: index,
    counter: index + 1,
    revcounter: length - index,
    revcounter0: length - index - 1,
    first: index === 0,
    last: index === length - 1,
  };
  turn[LOOP] = loop;
  return turn;
}

/** The same as code, so that a loop that reads only these makes no object. */
function emitCounters(index: string, length: string): [string, string][] {
  return [
    ["forloop.length", length],
    ["forloop.counter0", index],
    ["forloop.counter", `(${index} + 1)`],
    ["forloop.revcounter", `(${length} - ${index})`],
    ["forloop.revcounter0", `(${length} - ${index} - 1)`],
    ["forloop.first", `(${index} === 0)`],
    ["forloop.last", `(${index} === ${length} - 1)`],
  ];
}

function emitLoop(
  code: Emitter,
  items: string,
  names: readonly string[],
  nodes: readonly Node[],
  offset: number,
): void {
  const { names: read, readsWholeLoop, holdsAssignment } = code.analysis.of(nodes);
  const needsForloop = code.passesScope(nodes) || readsWholeLoop || (holdsAssignment && read.has("forloop"));
  const loop =
    needsForloop && code.assign("loop", `{ parent: ${code.local("forloop") ?? `${code.scope}.get("forloop")`} ?? {} }`);
  // What one turn sets, the next one sees.
  const shared = holdsAssignment && code.assign("s", `${code.scope}.writable({}, "loop")`);
  const index = code.name("i");
  const length = code.assign("n", `${items}.length`);
  code.line(`for (let ${index} = 0; ${index} < ${length}; ${index}++) {`);
  if (names.length > 1) code.mark(offset);
  const turn: [string, string][] = loop
    ? [["forloop", code.assign("forloop", code.call(forloop, index, length, loop))]]
    : [];
  const item = code.assign(
    "item",
    names.length > 1 ? code.call(unpack, `${items}[${index}]`, String(names.length)) : `${items}[${index}]`,
  );
  const variables = names.map((name, at): [string, string] => [name, names.length > 1 ? `${item}[${at}]` : item]);
  const counters = read.has("forloop") && !names.includes("forloop") ? emitCounters(index, length) : [];
  if (!shared) code.nodesWith([...turn, ...variables], nodes, "loop", counters);
  else {
    for (const [name, value] of [...turn, ...variables]) code.line(`${shared}.set(${quote(name)}, ${value});`);
    // Django gives unpacked variables a scope for each turn, which takes what that turn sets.
    code.nodesIn(names.length > 1 ? code.assign("s", `${shared}.writable()`) : shared, nodes);
  }
  code.line("}");
}

export function forTag(token: TagToken, parser: Parser): InlineTag {
  const isReversed = token.args.at(-1) === "reversed";
  const words = isReversed ? token.args.slice(0, -1) : token.args;
  if (token.args.length < 3 || words.at(-2) !== "in") throw parser.error("A loop is written {% for item in items %}.");
  const names = words
    .slice(0, -2)
    .join(" ")
    .split(",")
    .map((name) => name.trim());
  const wrong = names.find((name) => !/^[^ "'|]+$/.test(name));
  if (wrong !== undefined)
    throw parser.error(`'${wrong}' cannot be a loop variable. Use plain names, with commas between them.`);
  const sequence = parser.value(words.at(-1) as string);
  const { nodes, end } = parser.body("empty", "endfor");
  if (end.name === "empty" && end.args.length > 0) throw parser.error("{% empty %} takes no arguments.", end);
  const whenEmpty = end.name === "empty" ? parser.body("endfor").nodes : undefined;
  return {
    values: [sequence],
    scopedBodies: whenEmpty === undefined ? [nodes] : [nodes, whenEmpty],
    emit(outer, offset) {
      const order: Order = { isReversed, unpacks: names.length > 1, fills: outer.analysis.of(nodes).fills };
      const all = outer.call(
        itemsOf,
        outer.value(sequence, "none", { isLoose: true }),
        outer.constant(order),
        outer.frame,
        "o",
      );
      outer.whenReady([{ code: all, mayWait: true }], (code, values) => {
        const items = values[0] as string;
        // Only the code that runs late can get an iterable.
        const mayStream = code !== outer;
        if (mayStream) {
          const { remembers, assigns, holdsAssignment } = code.analysis.of([...nodes, ...(whenEmpty ?? [])]);
          const loop: StreamedLoop = { names, remembers, assigns, holdsAssignment, position: code.position(offset) };
          const bodies = [code.rarely(nodes), code.rarely(whenEmpty ?? [])];
          code.line(
            `if (!Array.isArray(${items})) ${code.call(streamLoop, code.constant(loop), items, ...bodies, code.here)};`,
          );
          code.line("else {");
        }
        emitLoop(code, items, names, nodes, offset);
        if (whenEmpty !== undefined) {
          code.line(`if (${items}.length === 0) {`);
          code.nodesWith([], whenEmpty);
          code.line("}");
        }
        if (mayStream) code.line("}");
      });
    },
  };
}
