// One engine on one page, in a process of its own. It answers each line of JSON with one.
import { existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { PageName, Pages, Render } from "../pages/index.js";

export type Clock = "cpu" | "wall";

export type Request =
  | { do: "start"; page: PageName; inputs: readonly unknown[]; clock: Clock; sources?: object | undefined }
  | { do: "time"; renders: number }
  | { do: "count"; from: number; to: number }
  | { do: "peak" };

export interface Started {
  readonly outputs: readonly string[];
  /** Milliseconds of the process's first render. */
  readonly firstTime: number;
  /** Bytes by which that render took the process's memory above what it held before. */
  readonly firstGrowth: number;
}

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** On Linux `maxRSS` starts at the parent's size, so the kernel's own mark is read where there is one. */
function peakMemory(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const { pages } = (await import(process.argv[2] as string)) as { pages: Pages };
let render: Render<unknown>;
let inputs: readonly unknown[];
let now: () => number;
let turn = 0;

async function start(page: PageName): Promise<Started> {
  render = (pages[page] as () => Render<unknown>)();
  const [held, began] = [process.memoryUsage.rss(), now()];
  const outputs = [await render(inputs[0])];
  Buffer.byteLength(outputs[0] as string);
  const [firstTime, firstGrowth] = [now() - began, peakMemory() - held];
  for (const input of inputs.slice(1)) outputs.push(await render(input));
  return { outputs, firstTime, firstGrowth };
}

async function time(renders: number): Promise<number> {
  const began = now();
  for (let done = 0; done < renders; done++) {
    const html = render(inputs[turn++ % inputs.length]);
    // V8 joins strings lazily. A server has to measure the result, which makes it finish the work.
    Buffer.byteLength(typeof html === "string" ? html : await html);
  }
  return now() - began;
}

/** Renders each number in a range, and gives the bytes that the heap still holds. */
async function count(from: number, to: number): Promise<number> {
  for (let number = from; number < to; number++) Buffer.byteLength(await render(number));
  // V8 drops the code of templates that are gone only after it has aged through several collections.
  for (let pass = 0; pass < 10; pass++) (globalThis.gc as () => void)();
  return process.memoryUsage().heapUsed;
}

function answer(request: Request): unknown {
  if (request.do === "time") return time(request.renders);
  if (request.do === "count") return count(request.from, request.to);
  if (request.do === "peak") return peakMemory();
  inputs = request.inputs;
  now = request.clock === "cpu" ? cpuTime : () => performance.now();
  return start(request.page);
}

for await (const line of createInterface({ input: process.stdin })) {
  process.stdout.write(`${JSON.stringify(await answer(JSON.parse(line)))}\n`);
}
