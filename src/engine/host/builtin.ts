import type * as Crypto from "node:crypto";
import type * as Files from "node:fs";
import { createRequire } from "node:module";

interface Builtins {
  "node:fs": typeof Files;
  "node:crypto": typeof Crypto;
}

/** One of Node's modules, loaded when it is first needed, which keeps the import of djsx short. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // Older versions of Bun and Deno lack `getBuiltinModule`.
  return process.getBuiltinModule?.(name) ?? createRequire(process.execPath)(name);
}
