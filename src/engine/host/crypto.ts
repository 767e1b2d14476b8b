import type * as Crypto from "node:crypto";
import { createRequire } from "node:module";

/** Node's `crypto`, loaded when it is first needed. Importing it takes as long as a tenth of djsx. */
export function nodeCrypto(): typeof Crypto {
  // Older versions of Bun and Deno lack `getBuiltinModule`.
  return process.getBuiltinModule?.("node:crypto") ?? createRequire(process.execPath)("node:crypto");
}
