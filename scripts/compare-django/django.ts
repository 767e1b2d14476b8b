import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** The text of a render, or the name and message of what it threw. */
export interface Outcome<Output = string> {
  readonly output?: Output;
  readonly error?: string;
  readonly reason?: string;
}

export interface Django {
  ask<Output = string>(ask: string, question?: object): Promise<Outcome<Output>>;
  close(): void;
}

/** Starts `answer.py` with a Python that has Django installed. */
export function startDjango(python = process.env.PYTHON ?? "python3"): Django {
  const script = fileURLToPath(new URL("answer.py", import.meta.url));
  const child = spawn(python, ["-B", script], { stdio: ["pipe", "pipe", "inherit"] });
  const advice = `'${python}' gave no answer. Set PYTHON, or pass --python, to a Python that has Django installed.`;
  // Either failure also ends the output, which `ask` reports.
  child.on("error", () => child.stdout.push(null));
  child.stdin.on("error", () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(ask, question) {
      child.stdin.write(`${JSON.stringify({ ask, ...question })}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error(advice);
      return JSON.parse(value);
    },
    close: () => void child.stdin.end(),
  };
}
