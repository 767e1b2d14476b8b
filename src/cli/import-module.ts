import { createRequire } from "node:module";
import { resolve } from "node:path";
import { errors } from "../tree/index.js";
import { registerStandIns } from "./stand-ins.js";

const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx)(?:$|\?)/;

const SHARED = ["djsx", "preact", "preact/hooks", "preact/jsx-runtime"];

let registered: Promise<void> | undefined;

/** tsx would compile a second copy of these for CommonJS, whose components cannot work with the first copy's. */
function requireSharedPackages(): void {
  const require = createRequire(resolve("package.json"));
  for (const name of SHARED) {
    try {
      require(name);
    } catch {
      // Whichever module needs it will say that it is missing.
    }
  }
}

async function registerTsx(): Promise<void> {
  const [esm, cjs] = await Promise.all([import("tsx/esm/api"), import("tsx/cjs/api")]).catch((error) => {
    if (error?.code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw errors.invalidValue("The djsx command reads TypeScript and JSX with tsx. Install it: npm install -D tsx");
  });
  requireSharedPackages();
  esm.register();
  // For a project whose package.json does not say "type": "module".
  cjs.register();
}

/** Imports one of the project's modules. tsx is loaded only once a module needs it. */
export async function importModule(url: string): Promise<unknown> {
  if (NEEDS_COMPILING.test(url)) {
    registered ??= registerTsx();
    await registered;
  }
  registerStandIns();
  return import(url);
}
