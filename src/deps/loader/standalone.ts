// Stands in for the loader within one component's script, for the strategies that add no loader.
import type { Manifest } from "../manifest-types.js";
import type { Callback } from "./callbacks.js";

/** The server wraps this code in a function that has these parameters. */
declare const MANIFEST: Pick<Manifest, "calls" | "data">;
declare const RUN: (djsx: { define(scriptId: string, script: (own: typeof register) => void): void }) => void;

function register(callback: Callback): void {
  const startAll = (): void => {
    for (const [, id, name, index, hasElements] of MANIFEST.calls) {
      const els = [...document.querySelectorAll(`[data-djsx~=${id}]`)];
      // A task of its own, so that one instance's error does not stop the others.
      if (els[0] || !hasElements)
        queueMicrotask(() => callback(structuredClone(MANIFEST.data[index]), { id, name, els }));
    }
  };
  if (document.readyState === "loading") addEventListener("DOMContentLoaded", startAll);
  else startAll();
}

RUN({ define: (_, script) => script(register) });
