import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export interface Server {
  readonly origin: string;
  /** What it has written to stderr. */
  log(): string;
  /** Its memory, just after a garbage collection. */
  memory(): Promise<NodeJS.MemoryUsage>;
  stop(): void;
}

export const megabytes = (bytes: number): number => Math.round(bytes / 1e5) / 10;

/** Starts a server as in production, in a process of its own. It must print its address, on a free port of loopback. */
export async function startServer(module: URL, env: NodeJS.ProcessEnv = {}): Promise<Server> {
  const loader = module.pathname.endsWith(".ts") ? ["--import", "tsx"] : [];
  const child = fork(fileURLToPath(module), {
    execArgv: ["--expose-gc", ...loader, "--import", new URL("probe.mjs", import.meta.url).href],
    env: { ...process.env, PORT: "0", NODE_ENV: "production", ...env },
    silent: true,
  });
  let log = "";
  child.stderr?.on("data", (chunk) => {
    log += chunk;
  });
  const origin = await new Promise<string>((resolve, reject) => {
    child.stdout?.on("data", (chunk) => resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(String(chunk))?.[0] ?? ""));
    child.once("exit", () => reject(new Error(`The server ended before it listened:\n${log}`)));
  });
  return {
    origin,
    log: () => log,
    async memory() {
      child.send("memory");
      const [usage] = await once(child, "message", { signal: AbortSignal.timeout(10_000) });
      return usage;
    },
    stop: () => void child.kill(),
  };
}
