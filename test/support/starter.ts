import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { installTarball } from "./package.js";
import { run } from "./project.js";

const LONGEST_INSTALL = 480_000;

/** Makes the starter in `folder` as a user does, from the tarball of the last build. Gives the installed app's path. */
export async function makeStarter(folder: string, packages: string[] = []): Promise<string> {
  const [tool, app] = [join(folder, "tool"), join(folder, "my app")];
  mkdirSync(tool);
  await installTarball(tool, []);
  await run("npx", ["--no", "djsx", "init", app], tool);
  await run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...packages], app, LONGEST_INSTALL);
  return app;
}
