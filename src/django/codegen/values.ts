import {
  type Argument,
  type FilterCall,
  isBlockSuper,
  type Missing,
  type Spread,
  type Value,
  type Variable,
} from "../parse/index.js";
import { takeBranches, wordOr } from "../runtime/cotton/index.js";
import {
  applyFilter,
  captureText,
  checkGrowth,
  collectArguments,
  componentVars,
  dictOf,
  evaluatePython,
  type FilterUse,
  filteredOr,
  isSimple,
  itemsToText,
  laterOr,
  laterOrMissing,
  listOf,
  lookupPath,
  markupToText,
  missingVariable,
  nodeToText,
  readIfLazy,
  superText,
  textWithValues,
  translateLiteral,
  writeNode,
} from "../runtime/index.js";
import {
  awaiting,
  callIfFunction,
  callUnlessComponent,
  finishHandedOn,
  finishLookup,
  isOrdinaryKey,
  lookup,
  lookupHandedOn,
  lookupUncalled,
  Pending,
  WholeFloat,
} from "../values/index.js";
import type { Emitter } from "./emitter.js";
import { quote } from "./quote.js";

/** What is known about the place where a value stands. */
export interface Use {
  readonly isPrinted?: boolean;
  readonly mayBeSuper?: boolean;
  /** A tag hands it on, so it may be a component. */
  readonly isHandedOn?: boolean;
  /** What takes it knows both a missing value and a promise, as a condition does. */
  readonly isLoose?: boolean;
  /** It is a component's prop, so a promise stays one. */
  readonly isProp?: boolean;
}

export const HANDED_ON: Use = { isHandedOn: true };

/** A longer path is not written out step by step. */
const MOST_STEPS = 8;

export function mayWait(value: Value): boolean {
  return value.kind !== "literal" && value.kind !== "translated";
}

export function emitRoot(code: Emitter, name: string): string {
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
  if (last === undefined) return emitRoot(code, root);
  return code.call(lookupUncalled, emitPath(code, [root, ...steps]), quote(last));
}

/** A plain object is read right here, where V8 learns its shape. Nodes and our own classes have other constructors. */
function emitStep(code: Emitter, object: string, name: string, isRoot: boolean, isHandedOn: boolean): string {
  const key = quote(name);
  // A root that is a function has yet to be called, and is no plain object.
  const general = (value: string): string =>
    code.call(isHandedOn ? lookupHandedOn : lookup, isRoot ? code.call(callIfFunction, value) : value, key);
  if (!isOrdinaryKey(name)) return general(object);
  const direct = code.call(isHandedOn ? finishHandedOn : finishLookup, `v[${key}]`, "v", key);
  return `((v = ${object})?.constructor === Object ? ${direct} : ${general("v")})`;
}

function emitRead(code: Emitter, name: string, isOnlyPrinted = false): string {
  const found = emitRoot(code, name);
  const mayBeLazy = code.settings.elementsIn !== undefined && !isOnlyPrinted && code.local(name) === undefined;
  return mayBeLazy ? code.call(readIfLazy, found, code.scope, code.frame, "o") : found;
}

function emitPath(code: Emitter, path: Variable["path"], isHandedOn = false, isOnlyPrinted = false): string {
  const name = path[0];
  const known = path.length === 2 ? code.local(path.join(".")) : undefined;
  if (known !== undefined) return known;
  const steps = path.slice(1);
  const root = emitRead(code, name, isOnlyPrinted);
  if (steps.length === 0)
    return isHandedOn
      ? code.call(callUnlessComponent, root, "undefined", quote(name))
      : code.call(callIfFunction, root);
  if (steps.length > MOST_STEPS) return code.call(lookupPath, root, code.constant(path), String(isHandedOn));
  return steps.reduce(
    (object, step, index) => emitStep(code, object, step, index === 0, isHandedOn && index === steps.length - 1),
    root,
  );
}

/** Gives `undefined` for a missing variable, and a promise as it is. */
function emitVariable(code: Emitter, variable: Variable, mayBeSuper: boolean, isHandedOn: boolean): string {
  const { path } = variable;
  const found = emitPath(code, path, isHandedOn);
  if (mayBeSuper && isBlockSuper(variable))
    return `(${code.call(lookupPath, code.call(superText, code.here), code.constant(path.slice(1)))} ?? ${found})`;
  const { lookups } = code;
  if (lookups === undefined || path[0] === "forloop") return found;
  const shared = `t.search.results.${lookups}(${code.constant(variable)}, ${emitRead(code, path[0])}, ${isHandedOn})`;
  return lookups === "remember" ? shared : `(t.search === undefined ? ${found} : ${shared})`;
}

/** Gives a `Pending` for a promise, and fails for a missing variable. */
function emitRequired(code: Emitter, found: string, variable: Variable, keepsPromise: boolean): string {
  const details = code.constant({ path: variable.path, position: code.position(variable.offset) });
  const failure = [details, emitRoot(code, variable.path[0]), code.scope];
  return code.withScratch(
    (value) =>
      `((${value} = ${found}) === undefined ? ${code.call(missingVariable, ...failure)} : typeof ${value}?.then === "function" ? ${code.call(laterOrMissing, value, String(keepsPromise), ...failure)} : ${value})`,
  );
}

function emitOrElse(code: Emitter, found: string, otherwise: string, keepsPromise = false): string {
  return `((v = ${found}) === undefined ? ${otherwise} : typeof v?.then === "function" ? ${code.call(laterOr, "v", String(keepsPromise), otherwise)} : v)`;
}

function isDefault(call: FilterCall | undefined): boolean {
  return call?.name === "default" || call?.name === "default_if_none";
}

/** The filters that make text of their input without being text filters. */
const PREPARERS: ReadonlyMap<string, FilterUse["prepare"]> = new Map([
  ["join", itemsToText],
  ["stringformat", markupToText],
]);

function filterUseOf(code: Emitter, { name, filter }: FilterCall, checksGrowth: boolean, blank: unknown): FilterUse {
  const prepare = filter.text ? nodeToText : PREPARERS.get(name);
  return { name, filter, prepare, blank, checksGrowth, report: filter.findMistake && code.reporter() };
}

function emitFilterArgument(code: Emitter, { argument }: FilterCall, missing: Missing, isHandedOn: boolean): string {
  if (argument === undefined) return "undefined";
  // Django fails on a missing argument, and django-components takes it as blank.
  return emitValue(code, argument, missing === "blank" || missing === "undefined" ? "blank" : "error", { isHandedOn });
}

/** `value` and `argument` are variables or constants. */
function emitFilter(code: Emitter, use: FilterUse, value: string, argument: string, call: FilterCall): string {
  const { filter, checksGrowth, report } = use;
  const general = code.call(applyFilter, code.constant(use), value, argument, code.scope, code.frame, "o");
  if (report !== undefined) return general;
  const environment = `${code.frame}.environment`;
  const onString = call.argument === undefined ? filter.onString : undefined;
  const tests = [onString === undefined ? code.call(isSimple, value) : `typeof ${value} === "string"`];
  if (call.argument !== undefined && mayWait(call.argument)) tests.push(code.call(isSimple, argument));
  let direct = code.call(onString ?? filter.apply, value, argument, environment);
  // A result that is only printed cannot grow any further, and printing awaits it.
  if (checksGrowth) direct = code.call(awaiting, code.call(checkGrowth, value, direct, environment));
  return `${tests.join(" && ")} ? ${direct} : ${general}`;
}

function emitFilters(
  code: Emitter,
  input: string,
  filters: readonly FilterCall[],
  missing: Missing,
  { isPrinted, isHandedOn }: Use,
  /** What stands for the input if that is missing. */
  blank?: "" | null,
): string {
  if (filters.length === 0) return input;
  const mayBeComponent = isHandedOn === true && filters.every(isDefault);
  return code.withScratch((value) => {
    const steps = filters.map((call, index) => {
      const use = filterUseOf(code, call, !isPrinted || index < filters.length - 1, index === 0 ? blank : undefined);
      const argument = emitFilterArgument(code, call, missing, mayBeComponent);
      if (call.argument === undefined || call.argument.kind === "literal")
        return `${value} = ${emitFilter(code, use, value, argument, call)}`;
      return `v = ${argument}, ${value} = ${emitFilter(code, use, value, "v", call)}`;
    });
    return `(${value} = ${input}, ${steps.join(", ")})`;
  });
}

/** For `stringIfInvalid`, which takes the place of a missing variable with all its filters. */
function emitOrInvalid(
  code: Emitter,
  found: string,
  variable: Variable,
  filters: readonly FilterCall[],
  use: Use,
): string {
  const invalid = quote(code.settings.stringIfInvalid.replace("%s", () => variable.path.join(".")));
  return code.withScratch((value) => {
    const filtered = emitFilters(code, value, filters, "invalid", use);
    const late = code.call(filteredOr, value, filtered, invalid);
    return `((${value} = ${emitOrElse(code, found, "undefined")}) === undefined ? ${invalid} : ${value} instanceof ${code.constant(Pending)} ? ${late} : ${filtered})`;
  });
}

function emitFilteredVariable(
  code: Emitter,
  variable: Variable,
  filters: readonly FilterCall[],
  missing: Missing,
  use: Use,
): string {
  const { strict, stringIfInvalid } = code.settings;
  let found =
    use.isPrinted && filters.length === 0 && variable.path.length === 1
      ? emitPath(code, variable.path, false, true)
      : emitVariable(code, variable, use.mayBeSuper ?? true, use.isHandedOn === true && filters.every(isDefault));
  if (filters[0]?.filter.text && variable.path.join(".") === code.fallbackName) {
    // The fallback may hold async components, and the filter needs its text.
    found = code.call(captureText, code.call(writeNode, found), code.here, "true");
  }
  const filtered = (input: string): string => emitFilters(code, input, filters, missing, use);
  // Most values are neither missing nor promises, so filters leave both to their general way.
  const orElse = (blank: "" | null): string => {
    if (filters.length > 0) return emitFilters(code, found, filters, missing, use, blank);
    return use.isPrinted || use.isLoose ? found : emitOrElse(code, found, JSON.stringify(blank));
  };
  if (missing === "none") return orElse(null);
  if (missing === "undefined" && filters.length === 0) return found;
  const keepsPromise = use.isProp === true && filters.length === 0;
  if (missing === "error" || (strict && !isDefault(filters[0])))
    return filtered(emitRequired(code, found, variable, keepsPromise));
  if (keepsPromise) return emitOrElse(code, found, '""', true);
  if (missing === "invalid" && stringIfInvalid !== "") return emitOrInvalid(code, found, variable, filters, use);
  return orElse("");
}

/** An item of a list or dict goes to JavaScript code as it is, so it must be a plain value. */
function emitItem(code: Emitter, item: Value | Spread, { isHandedOn = false, isProp = false }: Use): string {
  if (item.kind === "spread") return emitValue(code, item.value, "blank");
  if (item.kind === "literal" && item.value instanceof WholeFloat) return String(item.value.value);
  return emitValue(code, item, "blank", { isHandedOn, isProp });
}

function emitList(code: Emitter, items: readonly (Value | Spread)[], use: Use): string {
  const values = `[${items.map((item) => emitItem(code, item, use)).join(", ")}]`;
  if (!items.some((item) => item.kind === "spread" || mayWait(item))) return values;
  return code.call(listOf, values, code.constant(items.map(({ kind }) => kind === "spread")));
}

function emitDict(code: Emitter, entries: readonly (readonly [Value, Value] | Spread)[], use: Use): string {
  const values = entries.map((entry) =>
    "kind" in entry
      ? `undefined, ${emitItem(code, entry, use)}`
      : `${emitItem(code, entry[0], {})}, ${emitItem(code, entry[1], use)}`,
  );
  return code.call(dictOf, `[${values.join(", ")}]`, code.constant(entries.map((entry) => "kind" in entry)));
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

/** A JavaScript expression for a template's value, or for a `Pending` of it. Only a prop or what is printed may be a promise. */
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
      return emitList(code, value.items, use);
    case "dict":
      return emitDict(code, value.entries, use);
    case "template":
      return code.call(textWithValues, code.call(captureText, code.function(value.nodes), code.here, "true"));
    case "python":
      return code.call(
        evaluatePython,
        code.constant(value.expression),
        code.scope,
        code.frame,
        "o",
        String(use.isProp === true),
      );
    case "word":
      return code.call(wordOr, code.constant(value.path), code.scope, code.frame, "o");
    case "branches":
      return code.call(takeBranches, code.function(value.nodes), code.here);
    case "arguments":
      return emitArguments(code, value.list, (each) => emitValue(code, each, missing));
  }
}
