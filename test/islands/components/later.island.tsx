import { lazy, Suspense } from "preact/compat";
import Entry from "./entry.island.js";

/** In the browser it arrives when the page calls `window.load`. */
const Part = lazy(async () => {
  if (typeof document === "object") await new Promise((resolve) => Object.assign(window, { load: resolve }));
  return { default: Entry };
});

export default function Later() {
  return (
    <Suspense fallback="…">
      <Part />
    </Suspense>
  );
}
