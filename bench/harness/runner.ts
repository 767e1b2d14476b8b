import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import type { PageName } from "../pages/index.js";
import { BENCH } from "./build.js";
import type { Engine } from "./engines.js";
import type { Clock, Request, Started } from "./worker.js";

/** How one run of the benchmark is set up. */
export interface Setup {
  readonly folder: string;
  readonly python: string | undefined;
  readonly clock: Clock;
  readonly rounds: number;
  /** Milliseconds of each turn, and of the warm-up. */
  readonly turn: number;
  readonly warmUp: number;
  /** The folder for CPU profiles. */
  readonly profiles: string | undefined;
}

function commandOf(engine: Engine, page: PageName, { folder, python, profiles }: Setup): [string, string[]] {
  if (engine.file === undefined) return [python as string, ["-B", join(BENCH, "engines/python/worker.py")]];
  const profile = [`--cpu-prof`, `--cpu-prof-dir=${profiles}`, `--cpu-prof-name=${page}-${engine.name}.cpuprofile`];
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
    private readonly page: PageName,
    private readonly setup: Setup,
  ) {
    this.#child = spawn(...commandOf(engine, page, setup), { env: { ...process.env, NODE_ENV: "production" } });
    const note = (problem: unknown): void => {
      this.#errors += String(problem);
    };
    this.#child.on("error", note);
    this.#child.stdin.on("error", note);
    this.#child.stderr.on("data", note);
    this.#closed = new Promise((resolve) => this.#child.on("close", resolve));
    this.#answers = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
  }

  start(inputs: readonly unknown[]): Promise<Started> {
    return this.ask({ do: "start", page: this.page, inputs, clock: this.setup.clock, sources: this.engine.sources });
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
