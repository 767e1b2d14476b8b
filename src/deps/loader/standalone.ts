// Stands in for the loader within one component's script, for the strategies that add no loader.
import type { Manifest } from "../manifest-types.js";
import { define, learn, sweep, watchPage } from "./instances.js";

/** The server wraps this code in a function that has these parameters. */
declare const MANIFEST: Pick<Manifest, "calls" | "data">;
declare const RUN: (djsx: { define: typeof define }) => void;

watchPage(() => queueMicrotask(() => learn(MANIFEST)), sweep);
RUN({ define });
