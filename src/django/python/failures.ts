import { errors, isThenable, type TemplateError } from "../../tree/index.js";
import { isText, kindOf } from "../values/index.js";

export function wrongKind(what: string, wanted: string, value: unknown): TemplateError {
  if (isThenable(value)) return errors.unawaitedPromise();
  return errors.invalidValue(`${what} got ${kindOf(value)}. Give it ${wanted}.`);
}

export function wrongOperands(operator: string, left: unknown, right: unknown): TemplateError {
  if (isThenable(left) || isThenable(right)) return errors.unawaitedPromise();
  const isFormatting = operator === "+" && (isText(left) || isText(right));
  const remedy = isFormatting
    ? 'To build text, use an f-string, as in f"{count} items".'
    : "Check the values, or convert one first.";
  return errors.invalidValue(`'${operator}' does not work on ${kindOf(left)} and ${kindOf(right)}. ${remedy}`);
}

export function refusePrivate(name: unknown): void {
  if (isText(name) && name.toString().startsWith("_")) {
    throw errors.invalidValue(
      `'${name}' starts with an underscore, so templates cannot read it. Pass it under another name.`,
    );
  }
}
