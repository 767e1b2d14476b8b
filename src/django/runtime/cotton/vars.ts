import type { Frame, Output, Scope, Variables } from "../../../tree/index.js";
import type { TemplateRun } from "../run.js";
import type { BodyFunction } from "../template.js";
import { CALL, FileCall } from "./file-component.js";

/** A template that a Cotton file includes must not hide that file's attributes. */
function missingOf(defaults: Variables, scope: Scope): Variables {
  return Object.fromEntries(Object.entries(defaults).filter(([name]) => scope.get(name) === undefined));
}

/** Runs a template that has `<c-vars>`. */
export function runWithDefaults(
  names: ReadonlySet<string>,
  mergesClass: boolean,
  defaults: Variables,
  body: BodyFunction,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  const call = scope.variables[CALL];
  if (call instanceof FileCall) {
    call.declare(names);
    if (mergesClass) call.mergeClass(defaults.class);
    body(call.scopeOver(call.outer.push(defaults)), frame, out, run);
  } else
    body(scope.push(scope.get("attrs") instanceof FileCall ? missingOf(defaults, scope) : defaults), frame, out, run);
}
