// The loader's entry point. scripts/build-loader.ts bundles it into ../loader-code.ts.
import { allowed } from "./files.js";
import { watchHtmx } from "./htmx.js";
import { define, sweep, watchPage } from "./instances.js";
import { apply } from "./manifests.js";
import { all, loader, prefix } from "./page.js";

const MANIFEST = 'script[data-djsx=""]';

const global = window as { djsx?: { define?: typeof define; allowed: typeof allowed; scan: typeof scan } };

function scan(): void {
  const manifests = all<HTMLScriptElement>(MANIFEST);
  // Only the latest are kept, in the head, where one can look at them.
  if (manifests[0]) for (const applied of all('script[data-djsx="-"]')) applied.remove();
  manifests.forEach(apply);
  sweep();
}

/** A page's scripts stand between the loader and the manifest. In the body, a history snapshot would run them again. */
function moveScriptsToHead(): void {
  const scripts: Element[] = [];
  let next: Element | null = loader;
  // A script may have added elements to the body as it ran.
  for (; next; next = next.nextElementSibling) {
    if (next.localName !== "script") continue;
    if (next.matches(MANIFEST)) break;
    scripts.push(next);
  }
  if (next && !loader?.src) document.head.append(...scripts);
  for (const element of all<HTMLScriptElement & HTMLLinkElement>("body [type=module],body [rel=modulepreload]"))
    if ((element.src || element.href)?.startsWith(prefix)) document.head.append(element);
}

if (!global.djsx?.define) {
  global.djsx = { define, allowed, scan };
  watchPage(() => {
    moveScriptsToHead();
    watchHtmx();
    scan();
  }, scan);
}
