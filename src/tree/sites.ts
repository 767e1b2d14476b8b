// Where a component, filter or tag was defined, so that the type checker can find its types. Noted only while it asks.

const WANTED = Symbol.for("djsx.wantsSites");
const SITE = Symbol.for("djsx.site");

/** A line of a stack ends in `name (place:1:2)` or in `place:1:2`, and a place may have parentheses of its own. */
const FRAME = /^\s*at (?:async )?(?:.*? \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/m;

type Callee = (...args: never[]) => unknown;

export interface Site {
  /** A path or a URL. With source maps, that of the source. */
  readonly module: string;
  readonly line: number;
  readonly column: number;
}

/** Whatever `Error.prepareStackTrace` makes of the call of `callee`. */
export function stackAbove(callee: Callee): unknown {
  const { stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  Error.stackTraceLimit = 1;
  Error.captureStackTrace?.(holder, callee);
  Error.stackTraceLimit = stackTraceLimit;
  return holder.stack;
}

export function siteAbove(callee: Callee): Site | undefined {
  return firstSiteIn(stackAbove(callee));
}

export function firstSiteIn(stack: unknown): Site | undefined {
  const [module, line, column] = FRAME.exec(String(stack))?.slice(1).filter(Boolean) ?? [];
  return module === undefined ? undefined : { module, line: Number(line), column: Number(column) };
}

export function startNotingSites(): void {
  Object.assign(globalThis, { [WANTED]: true });
}

export function noteSite<Target extends object>(target: Target, callee: Callee): Target {
  if (!(WANTED in globalThis)) return target;
  const site = siteAbove(callee);
  // An engine makes some of its own tags and filters as users do.
  const isOurs = site?.module.startsWith(siteAbove(siteAbove)?.module.replace(/[^\\/]*$/, "") ?? "\0");
  return isOurs ? target : Object.defineProperty(target, SITE, { value: site });
}

export function siteOf(target: object): Site | undefined {
  return (target as { [SITE]?: Site })[SITE];
}
