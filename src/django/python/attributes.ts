import { errors, suggest } from "../../tree/index.js";
import { asDate } from "../locale/calendar/index.js";
import { dictGet, isDict, isPlainObject, isQuery, isText, kindOf, lengthOf, property } from "../values/index.js";
import type { Budget } from "./budget.js";
import { asFunction, refuseAlteringData } from "./calls.js";
import { DICT_METHODS, LIST_METHODS } from "./collection-methods.js";
import { refusePrivate } from "./failures.js";
import type { Method } from "./method.js";
import { STRING_METHODS } from "./string-methods.js";

const REMEDIES: ReadonlyMap<string, string> = new Map([
  ["length", " Use the filter outside the parentheses, as in items|length."],
  ["format", " Use an f-string."],
  ["strftime", " Use the date filter outside the parentheses."],
]);

function bind<Owner>(owner: Owner, name: string, method: Method<Owner> | undefined, budget: Budget): unknown {
  if (method === undefined) return undefined;
  const defaults = new Map(Object.entries(method.optional ?? {}));
  const run = (values: unknown[], current: Budget): unknown => {
    if (!isDict(owner)) for (const value of [owner, ...values]) current.read(value);
    const result = method.run(owner, values, current);
    if (isText(owner)) current.spend(lengthOf(result) ?? 0);
    return result;
  };
  return asFunction({ name, parameters: [...(method.required ?? []), ...defaults.keys()], defaults, run }, budget);
}

/** `property()` calls the methods of strings at once, where Python waits for the parentheses. */
function withoutArguments<Owner>(sample: Owner, name: string): Method<Owner> | undefined {
  return property(sample, name) === undefined ? undefined : { run: (owner) => property(owner, name) };
}

/** The methods of dates, query sets, queries and requests, which `property()` also calls at once. */
function isAnsweredForIt(owner: object, name: string): boolean {
  return asDate(owner) !== undefined || (!(owner instanceof Map) && !(name in owner));
}

const GET_LIST: Method<URLSearchParams> = { required: ["key"], run: (query, [key]) => query.getAll(String(key)) };

function find(owner: unknown, name: string, isCalled: boolean, budget: Budget): unknown {
  if (isText(owner))
    return bind(owner.toString(), name, STRING_METHODS.get(name) ?? withoutArguments("", name), budget);
  if (isQuery(owner) && name === "getlist") return bind(owner, name, GET_LIST, budget);
  if (Array.isArray(owner) && isCalled && LIST_METHODS.has(name) && !Object.hasOwn(owner, name))
    return bind(owner, name, LIST_METHODS.get(name), budget);
  if (isDict(owner) && DICT_METHODS.has(name)) {
    // `order.items` is the user's field, and `order.items()` is the dict's method.
    const field = dictGet(owner, name);
    const isField = isCalled ? typeof field === "function" : field !== undefined;
    return isField ? field : bind(owner, name, DICT_METHODS.get(name), budget);
  }
  const value = property(owner, name);
  if (isCalled && value !== undefined && typeof value !== "function" && isAnsweredForIt(owner as object, name))
    return bind(owner, name, { run: () => value }, budget);
  return value === undefined && Array.isArray(owner) ? bind(owner, name, LIST_METHODS.get(name), budget) : value;
}

function missing(owner: unknown, name: string): Error {
  const remedy = isPlainObject(owner)
    ? `${suggest(
        name,
        Object.keys(owner).filter((key) => !key.startsWith("_")),
      )} If it is optional, read it with .get("${name}").`
    : (REMEDIES.get(name) ??
      " Check the value and the spelling. JavaScript's own methods, and Python's that change a value, are not available.");
  return errors.invalidValue(`There is no attribute '${name}' on ${kindOf(owner)}.${remedy}`);
}

/** `owner.name`. A method of the user's class that is not called here stays bound to its object. */
export function attribute(owner: unknown, name: string, isCalled: boolean, budget: Budget): unknown {
  refusePrivate(name);
  const value = find(owner, name, isCalled, budget);
  if (value === undefined) throw missing(owner, name);
  refuseAlteringData(value);
  if (isCalled || typeof value !== "function" || isText(owner) || isDict(owner) || Array.isArray(owner)) return value;
  return Object.hasOwn(owner as object, name) ? value : Object.assign(value.bind(owner), value);
}
