import type { NodeOf, Nodes } from "../parse/index.js";
import { forloop, itemsOf, type LoopShape, type StreamedLoop, streamLoop, unpack } from "../runtime/index.js";
import type { Emitter } from "./emitter.js";
import { quote } from "./quote.js";
import { emitRoot } from "./values.js";

/** The counters as code, so that a loop that reads only these makes no `forloop` object. */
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

function emitLoop(code: Emitter, items: string, names: readonly string[], nodes: Nodes, offset: number): void {
  const { names: read, readsWholeLoop, holdsAssignment } = code.analysis.of(nodes);
  const needsForloop = code.passesScope(nodes) || readsWholeLoop || (holdsAssignment && read.has("forloop"));
  const loop = needsForloop && code.assign("loop", `{ parent: ${emitRoot(code, "forloop")} ?? {} }`);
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

export function emitFor(
  outer: Emitter,
  { names, sequence, isReversed, body, empty, offset, isSearch }: NodeOf<"for">,
): void {
  const shape: LoopShape = { isReversed, unpacks: names.length > 1, isSearch: isSearch === true };
  const given = outer.value(sequence, "none", { isLoose: true });
  const all = outer.call(itemsOf, given, outer.constant(shape), outer.frame, "o", "t");
  outer.whenReady([{ code: all, mayWait: true }], (code, values) => {
    const items = values[0] as string;
    // Only the code that runs late can get an iterable.
    const mayStream = code !== outer && !isSearch;
    if (mayStream) {
      const { isStateful, assigns, holdsAssignment } = code.analysis.of([...body, ...empty]);
      const loop: StreamedLoop = { names, isStateful, assigns, holdsAssignment, position: code.position(offset) };
      const call = code.call(streamLoop, code.constant(loop), items, code.rarely(body), code.rarely(empty), code.here);
      code.line(`if (!Array.isArray(${items})) ${call}; else {`);
    }
    emitLoop(code, items, names, body, offset);
    if (empty.length > 0) {
      code.line(`if (${items}.length === 0) {`);
      code.nodesWith([], empty);
      code.line("}");
    }
    if (mayStream) code.line("}");
  });
}
