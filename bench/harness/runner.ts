import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { BENCH } from "./build.js";
import type { Engine } from "./engines.js";
import type { Clock, Request, Started, Task } from "./worker.js";

/** How one run of the benchmark is set up. */
export interface Setup {
  readonly folder: string;
  readonly python: string | undefined;
  readonly clock: Clock;
  /** How many processes each engine gets, one after the other, as V8 optimises some better than others. */
  readonly heats: number;
  /** Of each heat. */
  readonly rounds: number;
  /** Milliseconds of each turn, and of the warm-up. */
  readonly turn: number;
  readonly warmUp: number;
  /** The folder for CPU profiles. */
  readonly profiles: string | undefined;
}

function commandOf(engine: Engine, { page, feature }: Task, { folder, python, profiles }: Setup): [string, string[]] {
  if (engine.file === undefined) return [python as string, ["-B", join(BENCH, "engines/python/worker.py")]];
  const name = `${page}-${feature ?? "plain"}-${engine.name}.cpuprofile`;
  const profile = ["--cpu-prof", `--cpu-prof-dir=${profiles}`, `--cpu-prof-name=${name}`];
  const module = pathToFileURL(join(folder, `${engine.name}.js`)).href;
  return [process.execPath, ["--expose-gc", ...(profiles ? profile : []), join(folder, "worker.js"), module]];
}

/** The process in which one engine renders one page. */
export class Runner {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #answers: AsyncIterator<string>;
  readonly #closed: Promise<unknown>;
  #errors = "";

  constructor(
    private readonly engine: Engine,
    private readonly task: Task,
    private readonly setup: Setup,
  ) {
    this.#child = spawn(...commandOf(engine, task, setup), { env: { ...process.env, NODE_ENV: "production" } });
    const note = (problem: unknown): void => {
      this.#errors += String(problem);
    };
    this.#child.on("error", note);
    this.#child.stdin.on("error", note);
    this.#child.stderr.on("data", note);
    this.#closed = new Promise((resolve) => this.#child.on("close", resolve));
    this.#answers = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  start(): Promise<Started> {
    return this.ask({ do: "start", ...this.task, clock: this.setup.clock, sources: this.engine.sources });
  }

  async ask<Answer = number>(request: Request): Promise<Answer> {
    this.#child.stdin.write(`${JSON.stringify(request)}\n`);
    const { done, value } = await this.#answers.next();
    if (!done) return JSON.parse(value);
    await this.#closed;
    throw new Error(this.#errors.trim());
  }

  async stop(): Promise<void> {
    this.#child.stdin.end();
    await this.#closed;
  }
}
