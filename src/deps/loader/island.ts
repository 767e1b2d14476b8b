// The script of one island. It waits until an instance is due, and only then loads the island's module and Preact.
import type { Callback } from "./instances.js";

type Mount = (root: Element, id: string, props: unknown, signal: AbortSignal) => void;

/** The server wraps this code in a function that has these parameters. */
declare const WHEN: string;
declare const MODULE: string;
declare const REGISTER: (callback: Callback) => void;

/** An element with `display: contents` is never visible by itself. */
function boxesOf(element: Element): Element[] {
  const { display } = getComputedStyle(element);
  return display === "contents" ? [...element.children].flatMap(boxesOf) : display === "none" ? [] : [element];
}

function whenVisible(root: HTMLElement, start: () => void, signal: AbortSignal): void {
  const boxes = boxesOf(root);
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    root.removeAttribute("style");
    start();
  });
  // With only text in it, or nothing, the wrapper has to be the box.
  if (!boxes[0]) root.style.display = "inline";
  for (const box of boxes[0] ? boxes : [root]) observer.observe(box);
  signal.addEventListener("abort", () => observer.disconnect());
}

function whenIdle(start: () => void): void {
  // Safari has no idle callbacks.
  if ("requestIdleCallback" in window) requestIdleCallback(start, { timeout: 2000 });
  else setTimeout(start);
}

REGISTER((data, { id, els: [root], signal }) => {
  if (!root) return;
  const start = async (): Promise<void> => {
    if (signal.aborted) return;
    const { default: mount }: { default: Mount } = await import(MODULE);
    if (!signal.aborted) mount(root, id, (data as { props: unknown }).props, signal);
  };
  if (WHEN === "visible") whenVisible(root, start, signal);
  else if (WHEN === "idle") whenIdle(start);
  else if (WHEN === "load" || matchMedia(WHEN).matches) start();
  else matchMedia(WHEN).addEventListener("change", start, { once: true, signal });
});
