// Loads the starter on loopback while its Redis is stopped and started again. Needs redis-server, and a build of djsx.
// Usage: npm run load [-- SECONDS]. Exits with 1 on a wrong answer, growing memory or a cache that stays unused.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createClient } from "@keyv/redis";
import { temporaryFolder } from "../../test/support/project.js";
import { hasRedis, startRedis } from "../../test/support/redis.js";
import { buildApp } from "./app.js";
import { megabytes, type Server, startServer } from "./server.js";
import { nthVisit, visit } from "./visits.js";

const CONNECTIONS = 16;
const MOST_REQUESTS = 1_000_000;
const MOST_GROWTH_MB = 5;
/** The first is the warm-up, from whose end the growth of memory is counted. */
const PHASES = ["up", "up", "stopped", "stopped", "restarted", "restarted"] as const;

const seconds = Number(process.argv[2] ?? 60);
if (!(seconds >= 12 && seconds <= 600)) throw new Error("Give a number of seconds from 12 to 600.");
if (!hasRedis()) process.exit(1);

const folder = temporaryFolder("load");
process.on("exit", () => rmSync(folder, { recursive: true }));
const built = pathToFileURL(await buildApp(folder));

setTimeout(
  () => {
    console.error("The run did not end in time.");
    process.exit(1);
  },
  (seconds + 90) * 1000,
).unref();

const failures: string[] = [];
let sent = 0;

/** Gives each request's time, in order of size. */
async function applyLoad({ origin }: Server, scriptUrl: string, milliseconds: number): Promise<number[]> {
  const end = performance.now() + milliseconds;
  const times: number[] = [];
  const client = async (): Promise<void> => {
    while (performance.now() < end && sent < MOST_REQUESTS && failures.length < 100) {
      const start = performance.now();
      await visit(origin, nthVisit(sent++, scriptUrl)).catch((error) => failures.push(String(error)));
      times.push(performance.now() - start);
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return times.sort((a, b) => a - b);
}

async function cacheHits(url: string): Promise<number> {
  const client = await createClient({ url }).connect();
  const stats = await client.info("stats");
  client.destroy();
  return Number(/keyspace_hits:(\d+)/.exec(stats)?.[1]);
}

const redis = await startRedis();
const server = await startServer(built, { REDIS_URL: redis.url, DATABASE_URL: `file:${join(folder, "load.db")}` });
try {
  const page = await visit(server.origin, { path: "/", expected: "</html>" });
  const scriptUrl = /\/djsx\/layout[\w.-]*\.js/.exec(page)?.[0] ?? "";
  const rows = [];
  for (const [index, phase] of PHASES.entries()) {
    const length = (seconds * 1000) / PHASES.length;
    // Redis goes and comes while requests are under way.
    const change = phase === PHASES[index - 1] || phase === "up" ? undefined : phase === "stopped" ? "stop" : "restart";
    const [times] = await Promise.all([applyLoad(server, scriptUrl, length), change && sleep(50).then(redis[change])]);
    const { heapUsed, external, rss } = await server.memory();
    const percentile = (share: number): number => Number(times[Math.floor(times.length * share)]?.toFixed(1));
    rows.push({
      redis: phase,
      "requests/s": Math.round((times.length * 1000) / length),
      "median ms": percentile(0.5),
      "p99 ms": percentile(0.99),
      heap: megabytes(heapUsed + external),
      rss: megabytes(rss),
      hits: phase === "stopped" ? 0 : await cacheHits(redis.url),
    });
  }
  console.table(rows);
  const growth = Math.max(...rows.map(({ heap }) => heap)) - (rows[0]?.heap ?? 0);
  console.log(`${sent} requests, ${failures.length} wrong. The heap grew by at most ${growth.toFixed(1)} MB.`);

  const unexpected = server
    .log()
    .split("\n")
    .filter((line) => line !== "" && !/DjsxCacheWarning|--trace-warnings/.test(line));
  const problems = [
    ...failures.slice(0, 5),
    ...unexpected.slice(0, 10).map((line) => `The server logged: ${line}`),
    growth > MOST_GROWTH_MB && `Memory grew by more than ${MOST_GROWTH_MB} MB.`,
    !rows[1]?.hits && "The cache was not used.",
    !rows.at(-1)?.hits && "The cache was not used again after the restart.",
  ].filter(Boolean);
  for (const problem of problems) console.error(problem);
  process.exitCode = problems.length > 0 ? 1 : 0;
} finally {
  server.stop();
  await redis.stop();
}
