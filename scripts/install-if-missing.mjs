// Lets `npm test` and the examples run in a fresh clone. Plain JavaScript, as nothing is installed yet.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// npm writes this file last, so an install that was cut short is done again.
if (!existsSync("node_modules/.package-lock.json")) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}
