import { errors, type Frame, type MaybePromise, type Output, type SafeString, type Scope } from "../../tree/index.js";
import { captureText } from "./capture.js";
import type { TemplateRun } from "./run.js";
import type { BodyFunction } from "./template.js";

/** The first level of the chain whose content for `name` is not already rendering. */
function firstUnusedLevel(name: string, run: TemplateRun): number {
  for (let open = run.block; open !== undefined; open = open.outer) if (open.name === name) return open.level + 1;
  return 0;
}

/** Writes the most derived content of a block that is not in use, or else `own`. */
export function writeBlock(
  name: string,
  own: BodyFunction | undefined,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): undefined {
  const { chain } = run;
  let level = firstUnusedLevel(name, run);
  while (level < chain.length && !chain[level]?.blocks.has(name)) level++;
  const body = chain[level]?.blocks.get(name) ?? own;
  body?.(scope.push({ block: { name } }), frame, out, run.withBlocks(chain, { name, level, outer: run.block }));
}

export function writeSuper(scope: Scope, frame: Frame, out: Output, run: TemplateRun): undefined {
  if (run.chain.length === 0) {
    throw errors.syntax(
      "{{ block.super }} has no parent block to show. Use it only in a template that extends another.",
    );
  }
  writeBlock(run.block?.name ?? "", undefined, scope, frame, out, run);
}

/** `block.super` as a value, or `undefined` outside a block. */
export function superText(
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): MaybePromise<SafeString> | undefined {
  return run.block && captureText(writeSuper, scope, frame, out, run, true);
}
