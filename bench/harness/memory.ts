import { existsSync, readFileSync } from "node:fs";

/** On Linux `maxRSS` starts at the parent's size, so the kernel's own mark is read where there is one. */
export function peakMemory(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
