// One engine on one page, in a process of its own. It answers each line of JSON with one.
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import type { SiteData } from "../pages/data.js";
import type { Html, PageName, Pages, Render, SlowRender } from "../pages/index.js";
import type { Feature } from "../pages/shop.js";
import { peakMemory } from "./memory.js";

export type Clock = "cpu" | "wall";

/** A page with its data. Renders take the inputs in turn, so an engine that kept its output would fail the check. */
export interface Task {
  readonly page: PageName;
  readonly feature?: Feature | undefined;
  readonly inputs: readonly unknown[];
}

export type Request =
  | ({ do: "start"; clock: Clock; sources?: object | undefined } & Task)
  | { do: "time"; renders: number }
  | { do: "count"; from: number; to: number }
  | { do: "slow"; renders: number; delay: number }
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

const textOf = (html: Html): string => (typeof html === "string" ? html : Buffer.concat(html).toString());

const { pages, slow } = (await import(process.argv[2] as string)) as { pages: Pages; slow: SlowRender };
let render: Render<unknown>;
let inputs: readonly unknown[];
let now: () => number;
let turn = 0;

async function start({ page, feature }: Task): Promise<Started> {
  render = (pages[page] as (feature?: Feature) => Render<unknown>)(feature);
  const [held, began] = [process.memoryUsage.rss(), now()];
  const outputs = [textOf(await render(inputs[0]))];
  Buffer.byteLength(outputs[0] as string);
  const [firstTime, firstGrowth] = [now() - began, peakMemory() - held];
  for (const input of inputs.slice(1)) outputs.push(textOf(await render(input)));
  return { outputs, firstTime, firstGrowth };
}

async function time(renders: number): Promise<number> {
  const began = now();
  for (let done = 0; done < renders; done++) {
    const html = render(inputs[turn++ % inputs.length]);
    // V8 joins strings lazily. A server has to measure the result, which makes it finish the work.
    const ready = typeof html === "string" ? html : await html;
    if (typeof ready === "string") Buffer.byteLength(ready);
  }
  return now() - began;
}

/** Renders each number in a range, and gives the bytes that the heap still holds. */
async function count(from: number, to: number): Promise<number> {
  for (let number = from; number < to; number++) Buffer.byteLength(textOf(await render(number)));
  // V8 drops the code of templates that are gone only after it has aged through several collections.
  for (let pass = 0; pass < 10; pass++) (globalThis.gc as () => void)();
  return process.memoryUsage().heapUsed;
}

/** Milliseconds for one stream, as means, and the last one's HTML. */
export interface Streamed {
  readonly firstByte: number;
  readonly cpu: number;
  readonly html: string;
}

async function streamSlowly(renders: number, delay: number): Promise<Streamed> {
  let firstBytes = 0;
  let chunks: Uint8Array[] = [];
  const cpuBefore = cpuTime();
  for (let done = 0; done < renders; done++) {
    const began = performance.now();
    chunks = [];
    await slow(inputs[turn++ % inputs.length] as SiteData, sleep(delay, "The query's answer"), (chunk) => {
      if (chunks.push(chunk) === 1) firstBytes += performance.now() - began;
    });
  }
  return { firstByte: firstBytes / renders, cpu: (cpuTime() - cpuBefore) / renders, html: textOf(chunks) };
}

function answer(request: Request): unknown {
  if (request.do === "time") return time(request.renders);
  if (request.do === "count") return count(request.from, request.to);
  if (request.do === "slow") return streamSlowly(request.renders, request.delay);
  if (request.do === "peak") return peakMemory();
  inputs = request.inputs;
  now = request.clock === "cpu" ? cpuTime : () => performance.now();
  return start(request);
}

for await (const line of createInterface({ input: process.stdin })) {
  process.stdout.write(`${JSON.stringify(await answer(JSON.parse(line)))}\n`);
}
