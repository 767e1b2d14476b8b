/** A sheet before and after an edit. A page has it as a `<style>` or as a `<link>`. */
export interface StyleSwap {
  readonly from: { readonly url: string; readonly text: string };
  readonly to: { readonly url: string; readonly text: string };
}

export interface StylesMessage {
  readonly swaps: readonly StyleSwap[];
  /** The names of the sheets that were saved. A page may link to one that the app serves itself. */
  readonly saved: readonly string[];
}

interface ViteClient {
  createHotContext(id: string): {
    on(event: string, listener: (message: StylesMessage) => void): void;
    send(event: string, data: unknown): void;
  };
}

/** Runs in the browser, so it can use nothing else of this module. */
async function connect(viteClient: string): Promise<void> {
  // htmx runs a page's scripts again when it swaps the body.
  const mark = Symbol.for("djsx.dev");
  if (mark in globalThis) return;
  Object.assign(globalThis, { [mark]: true });
  // Where Vite looks for the nonce of the styles that it adds.
  const nonce = document.currentScript?.nonce;
  if (nonce) {
    const meta = Object.assign(document.createElement("meta"), { nonce });
    meta.setAttribute("property", "csp-nonce");
    document.head.append(meta);
  }
  const hot = ((await import(/* @vite-ignore */ viteClient)) as ViteClient).createHotContext("djsx");
  const outdated = new WeakSet<Element>();
  hot.on("djsx:styles", ({ swaps, saved }) => {
    for (const style of document.querySelectorAll("style")) {
      const swap = swaps.find(({ from }) => from.text === style.textContent);
      if (swap !== undefined) style.textContent = swap.to.text;
    }
    for (const link of document.querySelectorAll<HTMLLinkElement>("link[rel=stylesheet][href]")) {
      const url = new URL(link.href);
      const swap = swaps.find(({ from }) => from.url === url.pathname);
      const isSaved = url.origin === location.origin && saved.some((name) => url.pathname.endsWith(`/${name}`));
      if (outdated.has(link) || (swap === undefined && !isSaved)) continue;
      url.searchParams.set("t", String(Date.now()));
      // The old one stays until the new one has loaded, so that the page does not flash.
      const copy = Object.assign(link.cloneNode() as HTMLLinkElement, { href: swap?.to.url ?? url.href });
      copy.onload = copy.onerror = () => link.remove();
      outdated.add(link);
      link.after(copy);
    }
  });
  hot.send("djsx:connected", { age: performance.now() });
}

/** The script that each page gets in development. It brings Vite's own client, and swaps edited CSS. */
export function clientScript(base: string): string {
  return `(${connect})(${JSON.stringify(`${base}@vite/client`)});\n`;
}
