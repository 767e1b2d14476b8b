// What the code of `{% slot %}`, `{% fill %}` and `{% provide %}` calls.
import { errors, type Frame, type Props, type Writer, writeInRegion } from "../../../tree/index.js";
import { isText, repr } from "../../values/index.js";
import type { TemplateRun } from "../run.js";
import type { BodyFunction } from "../template.js";
import { makePlainWhereSame } from "./props.js";

export function takeName(tag: string, args: readonly unknown[], kwargs: Props): string {
  const hasKeyword = Object.hasOwn(kwargs, "name");
  if (args.length + Number(hasKeyword) !== 1)
    throw errors.syntax(`{% ${tag} %} takes one name, first or as name=…. Its other arguments need keys.`);
  const name = hasKeyword ? kwargs.name : args[0];
  if (hasKeyword) delete kwargs.name;
  if (isText(name)) return name.toString();
  throw errors.syntax(`The name of a {% ${tag} %} must be text, not ${repr(name)}.`);
}

/** Wherever a fill prints it, the fallback is this template's own content. */
export function fallbackOf(body: BodyFunction, frame: Frame, run: TemplateRun): Writer {
  const saved = run.forked();
  const write: Writer = (scope, at, out) =>
    body(scope, at.ownedBy(frame.owner, frame.environment), out, saved.forked());
  return (scope, at, out) => writeInRegion(frame.owner, write, scope, at, out);
}

export function provide(name: string, values: Props, frame: Frame): Frame {
  if (name === "") throw errors.syntax("The name of a {% provide %} is empty. Check the variable that should hold it.");
  return frame.provide(name, makePlainWhereSame(values));
}
