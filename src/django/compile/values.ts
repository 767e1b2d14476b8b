import {
  captureText,
  checkGrowth,
  collectArguments,
  componentVars,
  dictOf,
  itemsToText,
  lookupPath,
  missingVariable,
  nodeToText,
  spreadEntries,
  spreadItems,
  superText,
  TextWithValues,
  translateLiteral,
  writeNode,
} from "../runtime/index.js";
import type { Argument, FilterCall, Missing, Spread, Value, Variable } from "../syntax/index.js";
import { callIfFunction, callUnlessComponent, isOrdinaryKey, lookup, property, WholeFloat } from "../values/index.js";
import { type Emitter, quote } from "./emitter.js";

/** What is known about the place where a value stands. */
export interface Use {
  readonly isPrinted?: boolean;
  readonly mayBeSuper?: boolean;
  /** A tag hands it on, so it may be a component. */
  readonly isHandedOn?: boolean;
}

export function isBlockSuper(value: Value): boolean {
  return value.kind === "variable" && value.path.join(".") === "block.super";
}

function emitRoot(code: Emitter, name: string): string {
  const local = code.local(name);
  if (local !== undefined) return local;
  const [scope, key] = [code.scope, quote(name)];
  // The two nearest layers are read right here, where V8 learns their shapes.
  const lacks = (layer: string): string => `(v = ${scope}.${layer}[${key}]) === undefined`;
  const found =
    name in Object.prototype
      ? `${scope}.get(${key})`
      : `(${lacks("variables")} && ${lacks("nextVariables")} ? ${scope}.findBelow(${key}) : v)`;
  return name === "component_vars" ? `(${code.call(componentVars, code.frame)} ?? ${found})` : found;
}

/** A variable's value before it is called. */
export function emitUncalled(code: Emitter, { path: [root, ...steps] }: Variable): string {
  const last = steps.pop();
  return last === undefined ? emitRoot(code, root) : code.call(property, emitPath(code, [root, ...steps]), quote(last));
}

/** A plain object is read right here, where V8 learns its shape. Nodes and our own classes have other constructors. */
function emitStep(code: Emitter, object: string, name: string): string {
  if (!isOrdinaryKey(name)) return code.call(lookup, object, quote(name));
  const direct = code.call(callIfFunction, `v[${quote(name)}]`, "v");
  return `((v = ${object})?.constructor === Object ? ${direct} : ${code.call(lookup, "v", quote(name))})`;
}

function emitPath(code: Emitter, path: Variable["path"]): string {
  const [root, ...steps] = path;
  const known = steps.length === 1 ? code.local(path.join(".")) : undefined;
  if (known !== undefined) return known;
  if (steps.length > 8) return code.call(lookupPath, emitRoot(code, root), code.constant(steps));
  return steps.reduce((object, step) => emitStep(code, object, step), code.call(callIfFunction, emitRoot(code, root)));
}

function emitHandedOn(code: Emitter, path: Variable["path"]): string {
  const [root, ...steps] = path;
  const last = steps.pop();
  if (last === undefined) return code.call(callUnlessComponent, emitRoot(code, root), "undefined", quote(root));
  if (code.local(path.join(".")) !== undefined) return emitPath(code, path);
  const [owner, key] = [emitPath(code, [root, ...steps]), quote(last)];
  const found = isOrdinaryKey(last)
    ? `(v = ${owner})?.constructor === Object ? v[${key}] : ${code.call(property, "v", key)}`
    : code.call(property, `v = ${owner}`, key);
  return code.call(callUnlessComponent, found, "v", key);
}

/** Gives `undefined` for a missing variable. */
function emitVariable(code: Emitter, variable: Variable, mayBeSuper: boolean, isHandedOn: boolean): string {
  const found = (isHandedOn ? emitHandedOn : emitPath)(code, variable.path);
  const [root, attribute, ...steps] = variable.path;
  if (!mayBeSuper || root !== "block" || attribute !== "super") return found;
  const text = code.call(superText, code.here, String(code.canWait));
  return `(${code.call(lookupPath, code.canWait ? code.awaited(text) : text, code.constant(steps))} ?? ${found})`;
}

function emitFailure(code: Emitter, variable: Variable): string {
  const details = code.constant({ path: variable.path, position: code.position(variable.offset) });
  return code.call(missingVariable, details, emitRoot(code, variable.path[0]), code.scope);
}

function isDefault(call: FilterCall | undefined): boolean {
  return call?.name === "default" || call?.name === "default_if_none";
}

function emitFilter(code: Emitter, value: string, call: FilterCall, missing: Missing, isHandedOn = false): string {
  const { name, filter, argument } = call;
  // Django fails on a missing argument, and django-components takes it as blank.
  const missingArgument = missing === "blank" || missing === "undefined" ? "blank" : "error";
  const environment = `${code.frame}.environment`;
  const given = argument === undefined ? "undefined" : emitValue(code, argument, missingArgument, { isHandedOn });
  const toText = name === "join" ? itemsToText : filter.text ? nodeToText : undefined;
  const apply = (input: string): string =>
    code.call(filter.apply, toText ? code.call(toText, input, code.scope, code.frame, "o") : input, given, environment);
  if (filter.onString === undefined || argument !== undefined) return apply(value);
  return `(typeof (v = ${value}) === "string" ? ${code.call(filter.onString, "v", given, environment)} : ${apply("v")})`;
}

function emitFilters(
  code: Emitter,
  input: string,
  filters: readonly FilterCall[],
  missing: Missing,
  { isPrinted, isHandedOn }: Use,
): string {
  const mayBeComponent = isHandedOn && filters.every(isDefault);
  return filters.reduce((value, call, index) => {
    // A result that is only printed cannot grow any further.
    if (isPrinted && index === filters.length - 1) return emitFilter(code, value, call, missing);
    const result = emitFilter(code, "v", call, missing, mayBeComponent);
    return code.call(checkGrowth, `v = ${value}`, result, `${code.frame}.environment`);
  }, input);
}

function emitFilteredVariable(
  code: Emitter,
  variable: Variable,
  filters: readonly FilterCall[],
  missing: Missing,
  use: Use,
): string {
  const { strict, stringIfInvalid } = code.settings;
  let found = emitVariable(code, variable, use.mayBeSuper ?? true, use.isHandedOn === true && filters.every(isDefault));
  if (filters[0]?.filter.text && variable.path.join(".") === code.fallbackName && code.canWait) {
    // The fallback may hold async components, and the filter needs its text.
    found = code.awaited(code.call(captureText, code.call(writeNode, found), code.here, "true"));
  }
  const orElse = (otherwise: string): string =>
    emitFilters(code, `((v = ${found}) === undefined ? ${otherwise} : v)`, filters, missing, use);
  if (missing === "none") return orElse("null");
  if (missing === "undefined" && filters.length === 0) return found;
  if (missing === "error" || (strict && !isDefault(filters[0]))) return orElse(emitFailure(code, variable));
  if (missing !== "invalid" || stringIfInvalid === "") return orElse('""');
  const invalid = stringIfInvalid.replace("%s", () => variable.path.join("."));
  return `((v = ${found}) === undefined ? ${quote(invalid)} : ${emitFilters(code, "v", filters, missing, use)})`;
}

/** An item of a list or dict goes to JavaScript code as it is, so it must be a plain value. */
function emitItem(code: Emitter, value: Value, use?: Use): string {
  return value.kind === "literal" && value.value instanceof WholeFloat
    ? String(value.value.value)
    : emitValue(code, value, "blank", use);
}

function emitList(code: Emitter, items: readonly (Value | Spread)[], use: Use): string {
  const emit = (item: Value | Spread): string =>
    item.kind === "spread" ? `...${code.call(spreadItems, emitItem(code, item.value))}` : emitItem(code, item, use);
  return `[${items.map(emit).join(", ")}]`;
}

function emitDict(code: Emitter, entries: readonly (readonly [Value, Value] | Spread)[], use: Use): string {
  const emit = (entry: readonly [Value, Value] | Spread): string =>
    "kind" in entry ? `...${code.call(spreadEntries, emitItem(code, entry.value))}` : emitList(code, entry, use);
  return code.call(dictOf, `[${entries.map(emit).join(", ")}]`);
}

/** Evaluates to `CollectedArguments`. `emit` writes one argument's value. */
export function emitArguments(
  code: Emitter,
  list: readonly Argument[],
  emit: (value: Value, key: string | undefined) => string,
): string {
  const keys = list.map(({ key, value }) => (value.kind === "spread" ? true : key));
  const values = list.map(({ key, value }) =>
    value.kind === "spread" ? emitValue(code, value.value, "blank") : emit(value, key),
  );
  return code.call(collectArguments, code.constant(keys), `[${values.join(", ")}]`);
}

function emitLiteral(code: Emitter, value: unknown): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "number" || typeof value === "boolean" || value === null
    ? String(value)
    : code.constant(value);
}

/** A JavaScript expression for a template's value. It may first add statements that wait. */
export function emitValue(code: Emitter, value: Value, missing: Missing, use: Use = {}): string {
  switch (value.kind) {
    case "literal":
      return emitLiteral(code, value.value);
    case "translated":
      return code.call(translateLiteral, quote(value.message), `${code.frame}.environment`);
    case "variable":
      return emitFilteredVariable(code, value, [], missing, use);
    case "filtered":
      if (value.input.kind === "variable") return emitFilteredVariable(code, value.input, value.filters, missing, use);
      return emitFilters(code, emitValue(code, value.input, missing), value.filters, missing, use);
    case "list":
      return emitList(code, value.items, { isHandedOn: use.isHandedOn === true });
    case "dict":
      return emitDict(code, value.entries, { isHandedOn: use.isHandedOn === true });
    case "template": {
      const mayWait = code.canWait && value.nodes.some(({ kind }) => kind === "tag" || kind === "inline");
      const text = code.call(captureText, code.function(value.nodes), code.here, String(mayWait));
      return `new ${code.constant(TextWithValues)}(${mayWait ? code.awaited(text) : text}.html)`;
    }
    case "python": {
      const scope = code.assign("s", `${code.scope}.snapshot()`);
      return code.call(value.evaluate, `(name) => ${scope}.get(name)`, `${code.frame}.environment.limits`);
    }
    case "arguments":
      return emitArguments(code, value.list, (each) => emitValue(code, each, missing));
  }
}
