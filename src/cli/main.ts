#!/usr/bin/env node
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runDjsx } from "./djsx.js";

/** The command of the project's own djsx, if this is another's. Components work only with the copy that they import. */
function projectsCommand(): string | undefined {
  const places = createRequire(resolve("package.json")).resolve.paths("djsx") ?? [];
  const path = places.map((place) => join(place, "djsx/dist/cli/main.js")).find((each) => existsSync(each));
  return path === undefined || realpathSync(path) === realpathSync(fileURLToPath(import.meta.url)) ? undefined : path;
}

function flush(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((done) => stream.write("", done));
}

// A new app gets the copy that was asked for, whatever project lies around it.
const other = process.argv[2] === "init" ? undefined : projectsCommand();
if (other !== undefined) await import(pathToFileURL(other).href);
else {
  // A reader such as `head` may leave early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  const code = await runDjsx(process.argv.slice(2));
  await Promise.all([flush(process.stdout), flush(process.stderr)]);
  // The project's own modules may hold a connection open, which would keep the process alive.
  process.exit(code);
}
