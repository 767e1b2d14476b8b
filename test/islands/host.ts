import { HOST } from "../../src/engine/index.js";

/** Stands for a build plugin in tests that open no browser. */
export const ANY_ISLAND = { bundled: (path) => (path.includes(".island.") ? { url: "/island.js" } : undefined) };

export function setHost(host) {
  globalThis[HOST] = host;
}
