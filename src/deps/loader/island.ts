// The script of one island. It waits until an instance is due, and only then loads the island's module and Preact.
import type { Callback } from "./instances.js";

type Mount = (root: Element, id: string, props: unknown, signal: AbortSignal) => void;

/** The server puts the URL in its place. */
declare const MODULE: string;
declare const $onComponent: (
  callback: (data: { props: unknown; when: string }, instance: Parameters<Callback>[1]) => void,
) => void;

function whenVisible(root: HTMLElement, start: () => void): void {
  /** Tells whether it has a box, or else one of its children. A hidden one, such as a dialog, may get one later. */
  const observe = (element: Element): boolean => {
    const { display } = getComputedStyle(element);
    inView.observe(element);
    return display === "contents"
      ? [...element.querySelectorAll(":scope>*")].map(observe).includes(true)
      : display !== "none";
  };
  const watch = (): void => {
    // With only text in it, or nothing, the wrapper has to be the box.
    if (!observe(root)) root.style.display = "inline";
  };
  // A swap or a deferred part may replace the boxes.
  const changes = new MutationObserver(watch);
  const inView = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    inView.disconnect();
    changes.disconnect();
    root.style.display = "";
    start();
  });
  changes.observe(root, { childList: true, subtree: true });
  watch();
}

$onComponent(({ props, when }, { id, els: [root], signal }) => {
  if (!root) return;
  const start = (): Promise<unknown> =>
    import(MODULE).then((island: { default: Mount }) => signal.aborted || island.default(root, id, props, signal));
  if (when === "visible") whenVisible(root, start);
  // Safari has no idle callbacks, and its timer takes the options for no delay.
  else if (when === "idle") (window.requestIdleCallback ?? setTimeout)(start, { timeout: 2000 });
  else if (when === "load" || matchMedia(when).matches) start();
  else matchMedia(when).addEventListener("change", start, { once: true, signal });
});
