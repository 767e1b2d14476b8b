import { errors } from "../../tree/index.js";
import type { Budget } from "./budget.js";
import { wrongKind } from "./failures.js";
import { plainNumber } from "./numbers.js";

export type Keywords = ReadonlyMap<string, unknown>;

/** A lambda, or a method of a string, list or dict. It takes its arguments as Python does. */
export interface PythonFunction {
  readonly name: string;
  readonly parameters: readonly string[];
  /** The values of the parameters that may be left out. */
  readonly defaults: Keywords;
  run(values: unknown[], budget: Budget): unknown;
}

const NO_KEYWORDS: Keywords = new Map();
const pythonFunctions = new WeakMap<object, PythonFunction>();

function invoke(callee: PythonFunction, positional: readonly unknown[], keywords: Keywords, budget: Budget): unknown {
  const { name, parameters, defaults } = callee;
  const misfit = (problem: string): Error =>
    errors.invalidValue(`${name}() ${problem}. Call it as ${name}(${parameters.join(", ")}).`);
  if (positional.length > parameters.length) throw misfit("got too many arguments");
  for (const keyword of keywords.keys()) {
    if (parameters.indexOf(keyword) < positional.length)
      throw misfit(`got an unknown or repeated argument '${keyword}'`);
  }
  const values = parameters.map((parameter, index) => {
    if (index < positional.length) return positional[index] ?? null;
    const source = keywords.has(parameter) ? keywords : defaults;
    if (!source.has(parameter)) throw misfit(`is missing the argument '${parameter}'`);
    return source.get(parameter);
  });
  return callee.run(values, budget);
}

/** Makes it a value that JavaScript can call too. There, spare arguments are dropped, as `map()` passes some. */
export function asFunction(callee: PythonFunction, budget: Budget): (...values: unknown[]) => unknown {
  const callable = (...values: unknown[]): unknown =>
    plainNumber(invoke(callee, values.slice(0, callee.parameters.length), NO_KEYWORDS, budget.forCallback()));
  pythonFunctions.set(callable, callee);
  return Object.defineProperty(callable, "name", { value: callee.name });
}

export function refuseAlteringData(value: unknown): void {
  if (typeof value === "function" && (value as { altersData?: unknown }).altersData) {
    throw errors.invalidValue(
      `'${value.name}' is marked altersData, so templates cannot use it. Call it from your own code.`,
    );
  }
}

export interface Call {
  /** The `this` of a method. */
  readonly owner: unknown;
  readonly positional: readonly unknown[];
  readonly keywords: Keywords;
}

/** JavaScript has no keyword arguments, so a user's function gets them as one last object. */
export function call(callee: unknown, { owner, positional, keywords }: Call, budget: Budget): unknown {
  if (typeof callee !== "function") throw wrongKind("A call", "a function, or remove the parentheses", callee);
  const python = pythonFunctions.get(callee);
  if (python) return invoke(python, positional, keywords, budget);
  refuseAlteringData(callee);
  if (/^class\b/.test(Function.prototype.toString.call(callee))) {
    throw errors.invalidValue(
      `'${callee.name}' is a class, which templates cannot call. Pass a function that makes one.`,
    );
  }
  const values = keywords.size > 0 ? [...positional, Object.fromEntries(keywords)] : positional;
  const run = (): unknown => budget.call(() => Reflect.apply(callee, owner, values.map(plainNumber))) ?? null;
  return budget.attempts === undefined ? run() : budget.attempts.once(run);
}
