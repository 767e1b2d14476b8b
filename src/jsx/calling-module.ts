import { siteAbove, stackAbove } from "../tree/index.js";

/**
 * The paths or URLs that the module may have which called `callee`: the file that runs, and then the one that a stack
 * shows. With source maps, that is its source.
 */
export function callingModule(callee: (...args: never[]) => unknown): string[] {
  const { prepareStackTrace } = Error;
  const shown = siteAbove(callee)?.module;
  try {
    Error.prepareStackTrace = (_, [site]) => site?.getFileName();
    return [...new Set([stackAbove(callee), shown])].filter((each) => typeof each === "string");
  } finally {
    Object.assign(Error, { prepareStackTrace });
  }
}
