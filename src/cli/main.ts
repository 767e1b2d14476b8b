#!/usr/bin/env node
import { runDjsx } from "./djsx.js";

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const code = await runDjsx(process.argv.slice(2));
const flush = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((done) => stream.write("", done));
await Promise.all([flush(process.stdout), flush(process.stderr)]);
// The project's own modules may hold a connection open, which would keep the process alive.
process.exit(code);
