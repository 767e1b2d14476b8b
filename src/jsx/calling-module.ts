/** A line of a stack ends in `name (place:1:2)` or in `place:1:2`, and a place may have parentheses of its own. */
const FRAME = /^\s*at (?:async )?(?:.*? \((.+):\d+:\d+\)|(.+):\d+:\d+)$/m;

function stackAbove(callee: (...args: never[]) => unknown): unknown {
  const holder: { stack?: unknown } = {};
  Error.captureStackTrace?.(holder, callee);
  return holder.stack;
}

/**
 * The paths or URLs that the module may have which called `callee`: the file that runs, and then the one that a stack
 * shows. With source maps, that is its source.
 */
export function callingModule(callee: (...args: never[]) => unknown): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = 1;
    const [, named, bare] = FRAME.exec(String(stackAbove(callee))) ?? [];
    Error.prepareStackTrace = (_, [site]) => site?.getFileName();
    const running = stackAbove(callee);
    return [...new Set([running, named ?? bare])].filter((each) => typeof each === "string");
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
