// Sends a server on loopback inputs that are all new: classes, languages, paths, missing names, and bodies of 1 MB.
// Usage: npm run soak [-- VISITS_IN_A_ROUND]. Exits with 1 on a wrong answer, or if the memory grows after the warm-up.
import { megabytes, startServer } from "./server.js";
import { type Visit, visit } from "./visits.js";

const CONNECTIONS = 4;
const ROUNDS = 8;
/** The bounded caches fill up in these. */
const WARM_UP_ROUNDS = 3;
const MOST_GROWTH_MB = { heap: 5, rss: 40 };

const perRound = Number(process.argv[2] ?? 1500);
if (!(Number.isInteger(perRound) && perRound >= 1500))
  throw new Error("Give 1500 or more, so that the caches fill up.");

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const LANGUAGES = Intl.DateTimeFormat.supportedLocalesOf(LETTERS.flatMap((a) => LETTERS.map((b) => a + b)));
const ZONES = Intl.supportedValuesOf("timeZone");
const PADDING = "x".repeat(1_000_000);
const VISITS_PER_LARGE_BODY = 10;

function visitsOf(n: number): Visit[] {
  // V8 copies a text of under 13 characters, and shares a longer one with the body that it was cut from.
  const word = `a-new-word-number-${n}`;
  const language = `${LANGUAGES[n % LANGUAGES.length]}-x-${n}`;
  const padding = n % VISITS_PER_LARGE_BODY === 0 ? PADDING : "";
  const form = { word, day: String(n), language, timeZone: ZONES[n % ZONES.length] as string, padding };
  return [
    { path: `/${word}`, form, expected: "template-not-found,template-not-found,not-registered,template-not-found" },
    { path: `/items/${word}/`, expected: `class="${word}"` },
    { path: `/${word}/`, status: 404, expected: "Nothing here" },
    { path: `/djsx/${word}.0123456789abcdef.css`, status: 404, expected: "" },
  ];
}

const server = await startServer(new URL("soak-server.ts", import.meta.url));
try {
  const rows = [];
  let sent = 0;
  for (let round = 1; round <= ROUNDS; round++) {
    const client = async (): Promise<void> => {
      while (sent < round * perRound) for (const each of visitsOf(sent++)) await visit(server.origin, each);
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, client));
    const { heapUsed, external, rss } = await server.memory();
    const row = { heap: megabytes(heapUsed + external), rss: megabytes(rss) };
    rows.push(row);
    console.log(`${sent} visits: heap ${row.heap} MB, rss ${row.rss} MB`);
  }
  const problems = server.log() === "" ? [] : ["The server logged something."];
  for (const kind of ["heap", "rss"] as const) {
    const [warm = 0, ...later] = rows.slice(WARM_UP_ROUNDS - 1).map((row) => row[kind]);
    const growth = Math.max(warm, ...later) - warm;
    console.log(`After the warm-up, ${kind} grew by at most ${growth.toFixed(1)} MB.`);
    if (growth > MOST_GROWTH_MB[kind]) problems.push(`${kind} grew by more than ${MOST_GROWTH_MB[kind]} MB.`);
  }
  for (const problem of problems) console.error(problem);
  process.exitCode = problems.length > 0 ? 1 : 0;
} finally {
  process.stderr.write(server.log().slice(0, 2000));
  server.stop();
}
