// The starter, changed as a busy site would change it: a cache in Redis, and pages that stream past a slow query.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { run } from "../../test/support/project.js";
import { makeStarter } from "../../test/support/starter.js";

const PACKAGES = ["keyv", "@keyv/redis"] as const;

/** A file, a text in it, and what takes that text's place. */
export const LOAD_EDITS: readonly (readonly [file: string, text: string, replacement: string])[] = [
  [
    "djsx.config.ts",
    "export default createEngine({",
    `import KeyvRedis from "@keyv/redis";
    import Keyv from "keyv";
    export default createEngine({
      cache: new Keyv(new KeyvRedis({ url: process.env.REDIS_URL, disableOfflineQueue: true })),`,
  ],
  ["components/team-sizes.tsx", 'name: "team-sizes",', "$& cache: { enabled: true },"],
  [
    "templates/people.html",
    '{% component "people-list" query=query page=page / %}',
    "{% load cache %}{% cache 5 list query page.number %}$&{% endcache %}",
  ],
  ["src/html.ts", 'deps: "auto",', "$& stream: true,"],
  [
    "src/people/routes.ts",
    "await countTeams()",
    "isHtmx(c) ? await countTeams() : new Promise((done) => setTimeout(done, 300)).then(countTeams)",
  ],
  [
    "templates/people.html",
    '{% component "team-sizes" teams=teams / %}',
    '{% defer %}{% component "team-sizes" teams=teams|slice:":" / %}{% placeholder %}Counting…{% enddefer %}',
  ],
];

/** Gives the path of its built server. */
export async function buildApp(folder: string): Promise<string> {
  const app = await makeStarter(
    folder,
    PACKAGES.map((name) => `${name}@${manifest.devDependencies[name]}`),
  );
  for (const [file, text, replacement] of LOAD_EDITS) {
    const source = readFileSync(join(app, file), "utf8");
    if (!source.includes(text)) throw new Error(`The starter's ${file} no longer has: ${text}`);
    writeFileSync(join(app, file), source.replace(text, replacement));
  }
  await run("npm", ["run", "build"], app, 300_000);
  return join(app, "dist/server.js");
}
