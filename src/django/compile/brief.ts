// Brief code calls these functions where full code does the same work in place, in `values.ts`. The two must agree.
import type { Frame, Output, Scope, Source } from "../../tree/index.js";
import { applyFilter, type BodyFunction, type FilterUse, write } from "../runtime/index.js";
import type { Variable } from "../syntax/index.js";
import {
  callIfFunction,
  callUnlessComponent,
  finishHandedOn,
  finishLookup,
  isOrdinaryKey,
  lookup,
  lookupHandedOn,
} from "../values/index.js";

/** Takes the scope or, where the first name lives in a JavaScript constant, the value of that. */
type Reader = (from: unknown) => unknown;

/** A filter whose argument, if it has one, is a literal. */
export interface FixedFilter {
  readonly use: FilterUse;
  readonly argument: unknown;
}

function readRoot(scope: Scope, name: string): unknown {
  if (name in Object.prototype) return scope.get(name);
  let value = scope.variables[name];
  if (value === undefined) value = scope.nextVariables[name];
  return value === undefined ? scope.findBelow(name) : value;
}

function readStep(value: unknown, name: string, isRoot: boolean, isHandedOn: boolean): unknown {
  const object = value as Record<string, unknown> | undefined;
  if (isOrdinaryKey(name) && object?.constructor === Object)
    return (isHandedOn ? finishHandedOn : finishLookup)(object[name], object, name);
  return (isHandedOn ? lookupHandedOn : lookup)(isRoot ? callIfFunction(value, undefined) : value, name);
}

/** Looks up a dotted name. */
export function readerOf(path: Variable["path"], isLocal: boolean, isHandedOn: boolean, onUse: () => void): Reader {
  return (from) => {
    onUse();
    const last = path.length - 1;
    let value = isLocal ? from : readRoot(from as Scope, path[0]);
    if (last === 0)
      return isHandedOn ? callUnlessComponent(value, undefined, path[0]) : callIfFunction(value, undefined);
    for (let index = 1; index <= last; index++)
      value = readStep(value, path[index] as string, index === 1, isHandedOn && index === last);
    return value;
  };
}

export function textWriter(nodes: readonly { readonly text: string }[]): BodyFunction {
  const html = nodes.map(({ text }) => text).join("");
  return (_scope, _frame, out) => {
    out.html += html;
  };
}

/** Prints the template's text, and then the variable that follows it. */
export function printerOf(
  read: Reader,
  filters: readonly FixedFilter[],
  source: Source,
): (text: string, offset: number, from: unknown, scope: Scope, frame: Frame, out: Output) => void {
  return (text, offset, from, scope, frame, out) => {
    out.html += text;
    let value = read(from);
    for (let index = 0; index < filters.length; index++) {
      const { use, argument } = filters[index] as FixedFilter;
      value = applyFilter(use, value, argument, scope, frame, out);
    }
    write(value, scope, frame, out, source, offset);
  };
}
