import { type DepsStrategy, STRATEGIES } from "./strategies.js";

/** A strategy, or `"auto"`: `"fragment"` for a request from htmx, and `"document"` for any other. */
export type DepsChoice = DepsStrategy | "auto";

export const DEPS_CHOICES: readonly DepsChoice[] = [...STRATEGIES, "auto"];

/** htmx restores history with only the second of these, or can be set to. */
export const AUTO_VARIES_ON: readonly string[] = ["HX-Request", "HX-History-Restore-Request"];

export function strategyFor(request: Request | undefined): DepsStrategy {
  return AUTO_VARIES_ON.some((name) => request?.headers?.get?.(name) === "true") ? "fragment" : "document";
}
