import type { PageName } from "../pages/index.js";
import { type Engine, LIMIT, NUNJUCKS } from "./engines.js";
import { Runner, type Setup } from "./runner.js";
import { checkSame, normalise } from "./same-html.js";
import type { Started, Task } from "./worker.js";

export interface Work extends Task {
  /** Throws unless the page has its JS and CSS. Only engines that collect them are asked. */
  readonly checkAssets?: ((html: string) => void) | undefined;
}

export interface Entry {
  readonly engine: Engine;
  readonly work: Work;
  /** Milliseconds for a render, one figure for each round. */
  readonly samples: number[];
  firstGrowth?: number;
  peak?: number;
  failure?: string;
}

export function quantile(samples: readonly number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  const [low, high] = [sorted[Math.floor(at)] ?? Number.NaN, sorted[Math.ceil(at)] ?? Number.NaN];
  return low + (high - low) * (at % 1);
}

/** `NaN` for what was not measured. */
export function medianOf(entry: Entry | undefined): number {
  return entry === undefined || entry.failure !== undefined ? Number.NaN : quantile(entry.samples, 0.5);
}

/** The median of each round's own ratio, as a shared machine changes speed during a run. `NaN` for what was not measured. */
export function ratioOf(entry: Entry | undefined, base: Entry | undefined): number {
  if (entry === undefined || base === undefined || (entry.failure ?? base.failure) !== undefined) return Number.NaN;
  return quantile(
    entry.samples.map((time, round) => time / (base.samples[round] as number)),
    0.5,
  );
}

/** The limit has no templates to compile, so on the cold page Nunjucks says what is right. */
export function referenceFor(page: PageName): Engine {
  return page === "cold" ? NUNJUCKS : LIMIT;
}

async function startOnce(engine: Engine, work: Work, setup: Setup): Promise<Started> {
  const runner = new Runner(engine, work, setup);
  return runner.start().finally(() => runner.stop());
}

async function expectedOf(work: Work, setup: Setup): Promise<string[]> {
  const { outputs } = await startOnce(referenceFor(work.page), work, { ...setup, profiles: undefined });
  return outputs.map((html) => normalise(html));
}

function check({ engine, work }: Entry, { outputs }: Started, expected: readonly string[]): void {
  expected.forEach((html, index) => {
    checkSame(normalise(outputs[index] as string, engine.collects), html);
    if (engine.collects) work.checkAssets?.(outputs[index] as string);
  });
}

/** Runs one step for an entry, unless it has failed. A failure takes only that entry out of the run. */
async function attempt(entry: Entry, step: () => Promise<void>): Promise<void> {
  if (entry.failure !== undefined) return;
  await step().catch((error: Error) => {
    entry.failure = error.message;
  });
}

/** Each round starts with the next entry, so that none always follows the same one. */
async function takeTurns(entries: readonly Entry[], rounds: number, turn: (entry: Entry) => Promise<number>) {
  for (let round = 0; round < rounds; round++) {
    for (let place = 0; place < entries.length; place++) {
      const entry = entries[(round + place) % entries.length] as Entry;
      await attempt(entry, async () => void entry.samples.push(await turn(entry)));
    }
  }
}

/** Warms an engine up, and gives the number of renders that fill a turn. */
async function warmUp(runner: Runner, setup: Setup): Promise<number> {
  let renders = 1;
  for (let spent = 0; spent < setup.warmUp; ) {
    const time = await runner.ask({ do: "time", renders });
    spent += time;
    renders = Math.min(renders * 10, Math.ceil((renders * setup.turn) / Math.max(time, 0.001)));
  }
  return renders;
}

/** Starts a process for each entry, checks its HTML, warms it up, and times them all in turns. */
async function runHeat(entries: readonly Entry[], expected: ReadonlyMap<Work, string[]>, setup: Setup): Promise<void> {
  const running = new Map<Entry, { runner: Runner; renders: number }>();
  for (const entry of entries) {
    const state = { runner: new Runner(entry.engine, entry.work, setup), renders: 1 };
    running.set(entry, state);
    await attempt(entry, async () => {
      const started = await state.runner.start();
      check(entry, started, expected.get(entry.work) as string[]);
      entry.firstGrowth = started.firstGrowth;
      state.renders = await warmUp(state.runner, setup);
    });
  }
  await takeTurns(entries, setup.rounds, async (entry) => {
    const { runner, renders } = running.get(entry) as { runner: Runner; renders: number };
    return (await runner.ask({ do: "time", renders })) / renders;
  });
  for (const [entry, { runner }] of running) {
    if (entry.engine.file && entry.failure === undefined) entry.peak = await runner.ask({ do: "peak" });
    await runner.stop();
  }
}

/** Times each engine on each work that it has. */
export async function measureWarm(engines: readonly Engine[], works: readonly Work[], setup: Setup): Promise<Entry[]> {
  const expected = new Map<Work, string[]>();
  for (const work of works) expected.set(work, await expectedOf(work, setup));
  const entries = works.flatMap((work) =>
    engines
      .filter(({ features }) => work.feature === undefined || features?.includes(work.feature))
      .map((engine): Entry => ({ engine, work, samples: [] })),
  );
  for (let heat = 0; heat < setup.heats; heat++) await runHeat(entries, expected, setup);
  return entries;
}

/** Times the first render of a new process in each round. Loading the engine's code is not counted. */
export async function measureCold(engines: readonly Engine[], work: Work, setup: Setup): Promise<Entry[]> {
  const entries = engines.map((engine): Entry => ({ engine, work, samples: [] }));
  const expected = await expectedOf(work, setup);
  await takeTurns(entries, setup.rounds, async (entry) => {
    const started = await startOnce(entry.engine, work, setup);
    if (entry.samples.length === 0) check(entry, started, expected);
    return started.firstTime;
  });
  return entries;
}
