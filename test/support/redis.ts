import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";

/** For `describe.skipIf(!hasRedis())`. In CI a missing redis-server is an error instead. */
export function hasRedis(): boolean {
  if (spawnSync("redis-server", ["--version"]).status === 0) return true;
  if (process.env.CI) throw new Error("redis-server is not installed, and CI must not skip its tests.");
  process.stderr.write("Skipping the Redis tests: redis-server is not installed.\n");
  return false;
}

export interface Redis {
  readonly url: string;
  /** Kills the server. Its data is lost. */
  stop(): Promise<void>;
  /** Starts it again on the same port. */
  restart(): Promise<void>;
  /** Keeps its connections open, but has it answer nothing until `resume`. */
  freeze(): void;
  resume(): void;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

function launch(port: number): Promise<ChildProcess> {
  const options = ["--port", String(port), "--bind", "127.0.0.1", "--save", "", "--appendonly", "no"];
  const child = spawn("redis-server", options, { cwd: tmpdir(), stdio: ["ignore", "pipe", "inherit"] });
  const kill = (): boolean => child.kill("SIGKILL");
  process.once("exit", kill);
  return new Promise((resolve, reject) => {
    let log = "";
    child.stdout.on("data", (chunk) => {
      log += chunk;
      if (log.includes("Ready to accept connections")) resolve(child);
    });
    child.once("error", reject).once("exit", () => {
      process.off("exit", kill);
      reject(new Error(`redis-server ended before it was ready:\n${log}`));
    });
  });
}

/** Starts an empty redis-server on loopback, which saves nothing. */
export async function startRedis(): Promise<Redis> {
  const port = await freePort();
  let child = await launch(port);
  const stop = async (): Promise<void> => {
    if (child.kill("SIGKILL")) await once(child, "exit");
  };
  return {
    url: `redis://127.0.0.1:${port}`,
    stop,
    async restart() {
      await stop();
      child = await launch(port);
    },
    freeze: () => void child.kill("SIGSTOP"),
    resume: () => void child.kill("SIGCONT"),
  };
}
