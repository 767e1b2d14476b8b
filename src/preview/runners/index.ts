import type { Server } from "node:http";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { kindOf, listFiles, readCode } from "../../engine/index.js";
import { ISLAND_FILE } from "../../islands/index.js";
import { startNode } from "./node.js";
import type { Runner } from "./runner.js";
import { startVite } from "./vite.js";

export type { Runner };

const VITE_CONFIGS = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((ending) => `vite.config.${ending}`);
const IMPORTS_SHEET = /^import\b.*\.(?:css|s[ac]ss|less)["']/m;

function hasVite(): boolean {
  try {
    // The plugin imports it too, and under pnpm may not see what the project sees.
    return [resolve("package.json"), import.meta.url].every((from) => createRequire(from).resolve("vite"));
  } catch {
    return false;
  }
}

function needsBundler(name: string): boolean {
  if (ISLAND_FILE.test(name) || /\.client\.m?tsx?$/.test(name)) return true;
  return /\.[jt]sx$/.test(name) && IMPORTS_SHEET.test(readCode(name));
}

/** Vite, if the project has it and has a use for it. `server` is the gallery's, if there is one. */
export async function startRunner(onChange: () => void, server?: Server): Promise<Runner> {
  // So that a stack has the lines of the source.
  process.setSourceMapsEnabled(true);
  const reason = VITE_CONFIGS.find((name) => kindOf(name) === "file") ?? listFiles(".").find(needsBundler);
  if (reason !== undefined && hasVite()) return startVite(onChange, server);
  const notice = `${reason} needs Vite, so some CSS, scripts or islands will be missing. Install it: npm install -D vite`;
  return startNode(onChange, reason && notice);
}
