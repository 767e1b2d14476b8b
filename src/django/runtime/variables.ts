import {
  annotate,
  type Environment,
  errors,
  type Frame,
  type Instance,
  inLanguageOf,
  isThenable,
  type Output,
  type Position,
  resolveText,
  SafeString,
  type Scope,
  type Variables,
} from "../../tree/index.js";
import { interpretPython, type PythonNode } from "../python/index.js";
import {
  callIfFunction,
  callUnlessComponent,
  dictEntries,
  isDict,
  isPlainObject,
  later,
  lookup,
  lookupHandedOn,
  namesOf,
  Pending,
  property,
  toText,
} from "../values/index.js";
import { readIfLazy } from "./lazy-value.js";

/** A context as a scope's layer. A `Map` gives its entries, and a class instance its fields, getters and methods. */
export function toVariables(data: object): Variables {
  if (isPlainObject(data)) return data;
  const variables = data instanceof Map ? Object.fromEntries(data) : {};
  for (
    let owner: object | null = data;
    owner !== null && owner !== Object.prototype && owner !== Map.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const get = (): unknown => callIfFunction(property(data, name), data);
      if (!Object.hasOwn(variables, name)) Object.defineProperty(variables, name, { get, enumerable: true });
    }
  }
  return variables;
}

/** Looks up a dotted name, given what its first name stands for. */
export function lookupPath(root: unknown, path: readonly string[], isHandedOn = false): unknown {
  const last = path.at(-1) as string;
  if (path.length === 1 && isHandedOn) return callUnlessComponent(root, undefined, last);
  const owner = path.slice(1, -1).reduce(lookup, callIfFunction(root, undefined));
  return path.length === 1 ? owner : (isHandedOn ? lookupHandedOn : lookup)(owner, last);
}

interface VariableUse {
  readonly path: readonly string[];
  readonly position: Position;
}

/** What a promise stands for counts as if it had been found in its place. */
function whenFound(found: unknown, keepsPromise: boolean, whenMissing: () => unknown): unknown {
  if (found === undefined) return whenMissing();
  if (found instanceof Pending)
    return new Pending([found], ([value]) => whenFound(value, keepsPromise, whenMissing), true);
  if (keepsPromise || !isThenable(found)) return found;
  return later(found, (value) => whenFound(value, false, whenMissing));
}

export function laterOr(found: unknown, keepsPromise: boolean, otherwise: unknown): unknown {
  return whenFound(found, keepsPromise, () => otherwise);
}

export function laterOrMissing(
  found: unknown,
  keepsPromise: boolean,
  use: VariableUse,
  root: unknown,
  scope: Scope,
): unknown {
  return whenFound(found, keepsPromise, () => missingVariable(use, root, scope));
}

/** `filtered` comes from `found`, and stands only if that is not missing. */
export function filteredOr(found: Pending, filtered: unknown, invalid: string): Pending {
  return later(found, (value) => (value === undefined ? invalid : filtered));
}

export function evaluatePython(
  expression: PythonNode,
  outer: Scope,
  frame: Frame,
  out: Output,
  keepsPromise: boolean,
): unknown {
  const scope = outer.snapshot();
  const { environment } = frame;
  const get = (name: string): unknown => resolveText(readIfLazy(scope.get(name), scope, frame, out), environment);
  const result = inLanguageOf(environment, () => interpretPython(expression, get, environment));
  return laterOr(result, keepsPromise, null);
}

export function missingVariable({ path, position }: VariableUse, root: unknown, scope: Scope): never {
  let known = root === undefined ? Object.keys(scope.flatten()) : [];
  let step = 0;
  // Nothing is called here, as the lookup that failed has already done that.
  for (
    let value = root;
    value !== undefined && !isThenable(value) && ++step < path.length;
    value = property(value, path[step] as string)
  ) {
    known = isDict(value) ? dictEntries(value).map(([key]) => toText(key)) : Object.keys(namesOf(Object(value)));
  }
  throw annotate(errors.missingVariable(path.join("."), path[step] ?? "", known), position);
}

/** `_("text")`. Django looks a percent sign up doubled, though `makemessages` writes it as it is here. */
export function translateLiteral(message: string, { translator, language }: Environment): SafeString {
  const doubled = message.replaceAll("%", "%%");
  return new SafeString(
    translator.find?.(language, doubled) ??
      translator.find?.(language, message) ??
      translator.translate(language, doubled),
  );
}

function varsOf(instance: Instance): object {
  return {
    args: instance.args,
    kwargs: instance.props,
    get slots() {
      return instance.slots;
    },
    get is_filled() {
      return Object.fromEntries(instance.fills.map(({ name }) => [name.replace(/[^\p{L}\p{N}_]/gu, "_"), true]));
    },
  };
}

/** `component_vars`: the inputs of the component whose template this is. */
export function componentVars({ owner, parent, environment }: Frame): object | undefined {
  if (owner !== undefined) return varsOf(owner);
  if (parent === undefined || environment.unit.contextBehavior === "isolated") return undefined;
  // With django behaviour, a page's fills see those of the component that the page called.
  let outermost = parent;
  while (outermost.parent !== undefined) outermost = outermost.parent;
  return varsOf(outermost);
}
