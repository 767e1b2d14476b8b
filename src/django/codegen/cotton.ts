import { NO_ARGS } from "../../tree/index.js";
import type { Argument, NodeOf } from "../parse/index.js";
import {
  areVariables,
  gather,
  push,
  runWithDefaults,
  take,
  variableName,
  type WrittenAttributes,
  writeDestination,
  writtenIn,
} from "../runtime/cotton/index.js";
import { laterOr } from "../runtime/index.js";
import type { EmittedArguments } from "./arguments.js";
import type { Emitter, Operand } from "./emitter.js";
import { objectOf } from "./quote.js";

const AS_PROP = { isHandedOn: true, isProp: true };

function operandOf(code: Emitter, { value }: Argument): Operand {
  if (value.kind !== "spread") return code.operand(value, "undefined", AS_PROP);
  // A prop may stay a promise, but what is spread must be at hand.
  return { code: code.call(laterOr, code.value(value.value, "undefined", AS_PROP), "false", "null"), mayWait: true };
}

function emitProps(code: Emitter, attributes: readonly Argument[], values: readonly string[]): EmittedArguments {
  const args = code.constant(NO_ARGS);
  const names = attributes.flatMap(({ key }) => key ?? []);
  // An object literal gives what `gather` would, unless a name repeats or is a number.
  if (new Set(names).size < attributes.length || names.some((name) => /^\d+$/.test(name))) {
    const map = code.assign("map", code.call(gather, code.constant(attributes), `[${values.join(", ")}]`));
    return { args, kwargs: `Object.fromEntries(${map})`, mayChange: code.call(writtenIn, map) };
  }
  const written = new Set(names.filter((_, index) => attributes[index]?.isHtml));
  const about: WrittenAttributes = { written, areVariables: areVariables(names) };
  const kwargs = objectOf(names.map((name, index) => [name, values[index] as string]));
  return { args, kwargs, mayChange: code.constant(about) };
}

/** Evaluates a Cotton tag's attributes, and has `action` write the call. */
export function withAttributes(
  outer: Emitter,
  { chooser, args }: NodeOf<"call">,
  action: (code: Emitter, given: EmittedArguments, chosen: string | undefined) => void,
): void {
  const chosen = chooser ? outer.operand(chooser, "none", { isHandedOn: true }) : { code: "undefined", mayWait: false };
  outer.whenReady([chosen, ...args.map((attribute) => operandOf(outer, attribute))], (code, [is, ...values]) =>
    action(code, emitProps(code, args, values), is),
  );
}

export function emitAttribute(outer: Emitter, { args: [attribute] }: NodeOf<"attribute">): void {
  outer.whenReady([operandOf(outer, attribute)], (code, [value = ""]) =>
    code.line(`${code.call(take, code.constant(attribute), value, code.scope)};`),
  );
}

export function emitVars(outer: Emitter, { names, mergesClass, args, body }: NodeOf<"vars">): void {
  outer.whenReady(
    args.map((attribute) => operandOf(outer, attribute)),
    (code, values) => {
      const defaults = objectOf(args.map(({ key }, index) => [variableName(key), values[index] as string]));
      const given = [code.constant(new Set(names)), String(mergesClass), defaults, code.function(body)];
      code.line(`${code.call(runWithDefaults, ...given, code.here)};`);
    },
  );
}

export function emitPortal(outer: Emitter, { name, content, identity }: NodeOf<"portal">): void {
  const operands = (content === undefined ? [name] : [name, content]).map((value) => outer.operand(value, "none"));
  outer.whenReady(operands, (code, [to = "", html]) =>
    code.line(
      `${html === undefined ? code.call(writeDestination, to, "o") : code.call(push, to, html, code.constant(identity), "o")};`,
    ),
  );
}
