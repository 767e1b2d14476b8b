import { errors, type Frame, type MaybePromise, type Output, type SafeString, type Scope } from "../../tree/index.js";
import { captureText } from "./capture.js";
import type { OpenBlock, TemplateRun } from "./run.js";
import { type CompiledTemplate, functionOf, type TemplateBody } from "./template.js";

/** The most derived content of a block that is not in use, or else that of `own`. */
export function findBlock(
  name: string,
  own: CompiledTemplate | undefined,
  chain: readonly CompiledTemplate[],
  outer: OpenBlock | undefined,
): readonly [TemplateBody | undefined, OpenBlock] {
  let open = outer;
  while (open !== undefined && open.name !== name) open = open.outer;
  let level = open === undefined ? 0 : open.level + 1;
  while (level < chain.length && !chain[level]?.blocks.has(name)) level++;
  return [(chain[level] ?? own)?.blocks.get(name), { name, level, outer }];
}

export function writeBlock(
  name: string,
  own: CompiledTemplate | undefined,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
  isSearch: boolean,
): void {
  const [body, open] = findBlock(name, own, run.chain, run.block);
  if (body === undefined) return;
  const inside = frame.inUnit(body.fills?.template.store.unit);
  functionOf(body, run, isSearch)(scope.push({ block: { name } }), inside, out, run.withBlocks(run.chain, open));
}

export function writeSuper(scope: Scope, frame: Frame, out: Output, run: TemplateRun, isSearch?: unknown): void {
  if (run.chain.length === 0) {
    throw errors.syntax(
      "{{ block.super }} has no parent block to show. Use it only in a template that extends another.",
    );
  }
  writeBlock(run.block?.name ?? "", undefined, scope, frame, out, run, isSearch === true);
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
