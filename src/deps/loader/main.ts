// The loader's entry point. scripts/build-loader.ts bundles it into ../loader-code.ts.
import { define } from "./callbacks.js";
import { allowed } from "./files.js";
import { watchHtmx } from "./htmx.js";
import { apply } from "./manifests.js";
import { all } from "./page.js";

const global = window as { djsx?: { define?: typeof define; allowed: typeof allowed } };

function scan(): void {
  all<HTMLScriptElement>('script[data-djsx=""]').forEach(apply);
}

function watch(): void {
  watchHtmx(apply);
  new MutationObserver(scan).observe(document, { childList: true, subtree: true });
  scan();
}

if (!global.djsx?.define) {
  global.djsx = { define, allowed };
  if (document.readyState === "loading") addEventListener("DOMContentLoaded", watch);
  else watch();
}
