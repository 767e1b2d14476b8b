import { strip } from "./instances.js";
import { apply, manifestOfPage } from "./manifests.js";
import { all } from "./page.js";

interface Task {
  readonly type: string;
  readonly fragment: ParentNode & Node;
  readonly swapSpec?: { readonly strip?: boolean };
}

/** The fields of htmx 2's events, and then those of htmx 4's. */
interface Detail {
  serverResponse: string;
  response: string;
  readonly xhr: object;
  readonly target: Element;
  shouldSwap: boolean;
  readonly fragment: Element;
  readonly historyElt?: Element;
  readonly ctx?: { text: string };
  readonly tasks: Task[];
}

interface Htmx {
  defineExtension(name: string, extension: { transformResponse(html: string, xhr: unknown): string }): void;
}

// A whole page has the loader and its scripts before the manifest, and a fragment has the loader's URL after it.
// `[<]` keeps the expression from matching its own text in the loader.
const OURS =
  /(?:[<]script(?![^>]* data-djsx)[^>]*>\(ASSET_PREFIX=>(?:(?![<].script>(?![<]script))[\s\S])*?)?[<]script[^>]* data-djsx(?: data-manifest="([^"]*)")?(?: nonce="([^"]*)")?>([\s\S]*?)[<].script>(?:[<]script src="[^"]*\/loader\.[^<]*[<].script>)?/g;
const held = new WeakMap<object, HTMLScriptElement[]>();

function createManifest(text: string, nonce = ""): HTMLScriptElement {
  return Object.assign(document.createElement("script"), { type: "application/json", nonce, text });
}

function hold(html: string, request: object): string {
  return html.replace(OURS, (_, carried, nonce, text) => {
    held.set(request, [
      ...(held.get(request) ?? []),
      createManifest(carried ? decodeURIComponent(carried) : text, nonce),
    ]);
    return "";
  });
}

function release(request: object): void {
  const manifests = held.get(request);
  held.delete(request);
  manifests?.forEach(apply);
  // Only a script can put the development error page on top of all else.
  for (const dialog of all<HTMLDialogElement>(".djsx-error[open]:not(:modal)")) {
    dialog.close();
    dialog.showModal();
  }
}

/** For HTML that is swapped in as soon as this returns. */
function holdBriefly(html: string): string {
  const request = {};
  queueMicrotask(() => release(request));
  return hold(html, request);
}

function on(events: string, listener: (detail: Detail) => void): void {
  for (const event of events.split(" "))
    addEventListener(`htmx:${event}`, (fired) => listener((fired as CustomEvent<Detail>).detail));
}

/** htmx 2 sends no `afterSwap` to the page if the target is gone. But it always takes a class off the target. */
function holdUntilSwapped(event: Event): void {
  const { detail } = event as CustomEvent<Detail>;
  // The compatibility extension of htmx 4 sends this event too, with no response.
  if (!detail.serverResponse) return;
  // htmx 2 would drop the development error page, as its status is 500.
  detail.shouldSwap ||= /[<]dialog open class="djsx-error"/.test(detail.serverResponse);
  detail.serverResponse = hold(detail.serverResponse, detail.xhr);
  const check = (): void => {
    if (detail.target.matches(".htmx-swapping")) observer.observe(detail.target, { attributes: true });
    else {
      observer.disconnect();
      release(detail.xhr);
    }
  };
  const observer = new MutationObserver(check);
  queueMicrotask(() => detail.shouldSwap && !event.defaultPrevented && check());
}

/**
 * Takes our scripts out of each response, and applies its manifest after the swap. Then `hx-select` and out-of-band
 * swaps cannot drop the manifest, and htmx runs none of our scripts again or with the wrong nonce.
 */
export function watchHtmx(): void {
  addEventListener("htmx:beforeSwap", holdUntilSwapped);
  // The target may leave the page before the response comes, and then its events do not reach the window.
  on("beforeSend", ({ target }) => target?.addEventListener("htmx:beforeSwap", holdUntilSwapped));
  on("oobBeforeSwap", ({ fragment }) => strip(fragment));
  on("before:swap", ({ tasks }) => {
    for (const { swapSpec, fragment } of tasks) if (swapSpec?.strip) strip(fragment.firstElementChild);
  });
  on("after:request", ({ ctx }) => {
    if (ctx?.text) ctx.text = hold(ctx.text, ctx);
  });
  on("after:swap", ({ ctx }) => release(ctx as object));
  on("historyCacheMissLoad", (detail) => {
    detail.response = holdBriefly(detail.response);
  });
  on("beforeHistorySave history:cache:before:save", ({ historyElt, target }) => {
    const script = createManifest(JSON.stringify(manifestOfPage()).replaceAll("<", "\\u003c"));
    script.dataset.djsx = "";
    // Queued before the change, so that it runs before the page's observer does.
    queueMicrotask(() => script.remove());
    (historyElt ?? target)?.append(script);
  });
  // The WebSocket and SSE extensions of htmx 2 let only another extension change a message.
  on("wsBeforeMessage sseBeforeMessage", () => {
    const { htmx } = window as { htmx?: Htmx };
    const root = document.documentElement;
    const extensions = root.getAttribute("hx-ext") ?? root.dataset.hxExt ?? "";
    htmx?.defineExtension("djsx", { transformResponse: (html, xhr) => (xhr ? html : holdBriefly(html)) });
    if (!extensions.includes("djsx")) root.setAttribute("hx-ext", `djsx,${extensions}`);
  });
  // Those of htmx 4 have parsed it by the first event that they share.
  on("before:swap", ({ ctx, tasks }) => {
    if (!ctx || hold(ctx.text, ctx) === ctx.text) return;
    const [{ type, fragment } = {} as Task] = tasks;
    if (type !== "main") return;
    for (const script of fragment.querySelectorAll('script[data-djsx=""],script[data-djsx=""]+script')) script.remove();
    if (!fragment.firstElementChild && !fragment.textContent?.trim()) tasks.shift();
  });
}
