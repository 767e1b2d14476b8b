import { adoptSafe, errors, isAsyncIterable, isThenable, LazyText, mayGoUnobserved } from "../../tree/index.js";
import { asDate } from "../locale/calendar/index.js";
import { codePoints, dictEntries, dictGet, toList } from "./collections.js";
import { dateAttribute } from "./date-attributes.js";
import { type Dict, isList, isNode, isPlainObject, isText, tuple } from "./kinds.js";
import { operate, Pending } from "./pending.js";
import { querySetAttribute } from "./query-set.js";
import { REPR, repr } from "./text.js";
import { callTextMethod } from "./text-methods.js";
import { isQuery, isWebDict, listsOf, requestAttribute } from "./web.js";

/** The key under which an object has another, whose members templates see in place of its own. */
export const TEMPLATE_NAMES = Symbol("djsx.templateNames");

const INDEX = /^\d+$/;
const NATIVE_CODE = /\{\s*\[native code\]\s*\}$/;
const origins = new WeakMap<object, Origin>();

/** What `.items`, `.keys` and `.values` give: a list that prints as Python's view does. */
function dictView(dict: Dict, name: string): unknown[] | undefined {
  let items: unknown[];
  if (name === "items") items = dictEntries(dict).map((entry) => tuple(...entry));
  else if (name === "keys") items = dictEntries(dict).map(([key]) => key);
  else if (name === "values") items = dictEntries(dict).map(([, item]) => item);
  else return undefined;
  return Object.assign(items, {
    [REPR](this: unknown[]): string {
      return `dict_${name}(${repr([...this])})`;
    },
  });
}

function webProperty(dict: Dict, name: string): unknown {
  const value = dictGet(dict, name) ?? dictView(dict, name) ?? member(dict, name);
  if (value !== undefined || !isQuery(dict)) return value;
  if (name === "urlencode") return String(new URLSearchParams(dict));
  return name === "lists"
    ? listsOf(dict).map((entry) => tuple<unknown>(...entry))
    : name === "dict"
      ? new Map(dictEntries(dict))
      : undefined;
}

/** `native` is part of the language, and `platform` a global class such as `URL` or `Request`. */
type Origin = "native" | "platform" | "user";

function findOrigin(prototype: object): Origin {
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  // The prototypes of iterators and generators have no constructor function, only a tag.
  if (typeof owner !== "function") return Object.hasOwn(prototype, Symbol.toStringTag) ? "native" : "user";
  if (NATIVE_CODE.test(Function.prototype.toString.call(owner))) return "native";
  return (globalThis as Record<string, unknown>)[owner.name] === owner ? "platform" : "user";
}

function originOf(prototype: object): Origin {
  let origin = origins.get(prototype);
  if (origin === undefined) {
    origin = findOrigin(prototype);
    origins.set(prototype, origin);
  }
  return origin;
}

/** A field, getter or method that the object or the user's own classes define, or a getter of the platform's. */
function member(object: object, name: string): unknown {
  if (name === "constructor" || name === "prototype") return undefined;
  for (let owner: object | null = object; owner !== null; owner = Object.getPrototypeOf(owner)) {
    if (!Object.hasOwn(owner, name)) continue;
    const origin = owner === object ? "user" : originOf(owner);
    const value = origin === "native" ? undefined : (object as Record<string, unknown>)[name];
    return origin === "platform" && typeof value === "function" ? undefined : value;
  }
  // A proxy, as some ORMs return, can answer for a name that it does not list.
  return (object as Record<string, unknown>)[name];
}

/** A lookup knows no language, so it cannot give what a string has under this name. */
function refuseLookup({ message }: LazyText, name: string): undefined {
  if (property(message, name) === undefined) return undefined;
  throw errors.invalidValue(`The lazy text ${repr(message)} has no '.${name}'. Use a filter, such as upper or slice.`);
}

function itemAt(list: unknown, index: unknown): unknown {
  return toList(list)?.[Number(index)];
}

export function namesOf(object: object): object {
  return TEMPLATE_NAMES in object ? (object[TEMPLATE_NAMES] as object) : object;
}

/** One step of a dotted name, as Django takes it: a key, then an attribute, then an index. Calls nothing. */
export function property(object: unknown, name: string): unknown {
  if (name.charCodeAt(0) === 95 /* _ */) return undefined;
  if (isPlainObject(object)) return Object.hasOwn(object, name) ? object[name] : dictView(object, name);
  if (isText(object)) {
    return INDEX.test(name) ? codePoints(object.toString())[Number(name)] : callTextMethod(object.toString(), name);
  }
  if (typeof object === "function") return name === "caller" || name === "arguments" ? undefined : member(object, name);
  if (typeof object !== "object" || object === null || isNode(object)) return undefined;
  if (Array.isArray(object)) {
    if (INDEX.test(name)) return object[Number(name)];
    const own = name === "length" ? undefined : member(object, name);
    return own === undefined ? querySetAttribute(object, name) : own;
  }
  if (object instanceof LazyText) return refuseLookup(object, name);
  if (object instanceof Map) {
    if (object.has(name)) return object.get(name);
    return INDEX.test(name) ? object.get(Number(name)) : (dictView(object, name) ?? member(object, name));
  }
  const date = asDate(object);
  // Where a library's date has a member of the same name, such as `month`, Python's meaning counts.
  const ofDate = date && dateAttribute(date, name);
  if (ofDate !== undefined || object instanceof Date) return ofDate;
  const value = isWebDict(object) ? webProperty(object as Dict, name) : member(namesOf(object), name);
  if (value !== undefined || isThenable(object)) return value;
  if (INDEX.test(name)) return isList(object) || isAsyncIterable(object) ? operate(itemAt, object, name) : undefined;
  return TEMPLATE_NAMES in object ? undefined : (requestAttribute(object, name) ?? querySetAttribute(object, name));
}

export interface Callable {
  (this: unknown): unknown;
  altersData?: boolean;
  doNotCallInTemplates?: boolean;
}

const CAPITALISED = /^\p{Lu}/u;
const METHOD = /^(?:async\s+)?(?!function\b|async\b)[\p{L}\p{N}_$]+\s*\(/u;

/** A function that is marked as a component, or is named like one and cannot do without its props. */
export function isComponent(callable: Callable): boolean {
  if (callable.length > 0 && CAPITALISED.test(callable.name)) return true;
  return "displayName" in callable || "$$typeof" in callable || callable.prototype?.render !== undefined;
}

function callFound(found: object, owner: unknown): unknown {
  if (typeof found !== "function") return adoptSafe(found);
  const callable = found as Callable;
  const isClass = Object.getOwnPropertyDescriptor(callable, "prototype")?.writable === false;
  if (callable.doNotCallInTemplates || isClass || isComponent(callable)) return callable;
  const result = callable.altersData ? undefined : callable.call(owner);
  // The rest of the expression may fail before anything awaits it.
  if (result instanceof Promise) mayGoUnobserved(result);
  return adoptSafe(result);
}

/** Django calls the functions that it finds, unless they are marked. A class cannot be called at all. */
export function callIfFunction(value: unknown, owner: unknown): unknown {
  // So short that V8 inlines it at every lookup, as it does `finishLookup`.
  return typeof value === "string" ? value : callOther(value, owner);
}

function callOther(value: unknown, owner: unknown): unknown {
  return typeof value === "function" || value instanceof String ? callFound(value, owner) : value;
}

/**
 * `callIfFunction` for a value that a tag hands on, as in `icon=Star`. There a capital letter, in the function's
 * name or in `name`, is enough to show a component, unless the function is a method.
 */
export function callUnlessComponent(value: unknown, owner: unknown, name: string): unknown {
  return typeof value === "function" || value instanceof String ? callHandedOn(value, owner, name) : value;
}

function callHandedOn(found: object, owner: unknown, name: string): unknown {
  const isNamedAsComponent = typeof found === "function" && (CAPITALISED.test(name) || CAPITALISED.test(found.name));
  if (!isNamedAsComponent || (found as Callable).altersData) return callFound(found, owner);
  const isMethod = found.length === 0 && METHOD.test(Function.prototype.toString.call(found));
  return isMethod ? callFound(found, owner) : found;
}

/** Whether `property` finds the name on a plain object just as JavaScript does, so that compiled code can read it. */
export function isOrdinaryKey(name: string): boolean {
  return !(name.startsWith("_") || name in Object.prototype || dictView({}, name) !== undefined);
}

/** What a thenable has itself comes first, as the `count` of a query does. For any other name it is awaited. */
function step(object: unknown, name: string, finish: typeof callUnlessComponent): unknown {
  const found = object instanceof Pending ? undefined : property(object, name);
  return found === undefined && isThenable(object) ? stepLater(object, name, finish) : finish(found, object, name);
}

function stepLater(object: unknown, name: string, finish: typeof callUnlessComponent): Pending {
  return new Pending([object], ([ready]) => step(ready, name, finish), object instanceof Pending);
}

/** One step of a dotted name, with a function that it finds called. `undefined` means missing. */
export function lookup(object: unknown, name: string): unknown {
  return step(object, name, callIfFunction);
}

/** The rest of `lookup`, once compiled code has read a plain object's key. */
export function finishLookup(found: unknown, object: object, name: string): unknown {
  return typeof found === "string" ? found : finishOther(found, object, name);
}

function finishOther(found: unknown, object: object, name: string): unknown {
  return found === undefined && isThenable(object) ? lookup(object, name) : callOther(found, object);
}

export function finishHandedOn(found: unknown, object: object, name: string): unknown {
  return found === undefined && isThenable(object)
    ? lookupHandedOn(object, name)
    : callUnlessComponent(found, object, name);
}

export function lookupHandedOn(object: unknown, name: string): unknown {
  return step(object, name, callUnlessComponent);
}

export function lookupUncalled(object: unknown, name: string): unknown {
  return step(object, name, (found) => found);
}
