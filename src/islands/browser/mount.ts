// The entry point of the browser's code for islands. The client build bundles it with them. ../write.ts shows the HTML.
import { type ComponentType, h, hydrate, render, type VNode } from "preact";
import { decodeProps, type EncodedProps } from "../decode.js";
import { addFills, move, OPAQUE } from "./fills.js";
import { catchErrors, domNodesOf, firstElementIn, keepElements, withIds } from "./internals.js";
import { keepTypedInput } from "./typed-input.js";

/** On an island whose HTML may no longer be the server's, as in a snapshot of htmx's history. */
const HYDRATED = "hydrated";

let hasFailed = false;

// An error that escaped would end the queue of renders, which all islands share.
catchErrors((error) => {
  hasFailed = true;
  reportError(error);
});

/** Runs an island until `signal` aborts. */
export function mount(Island: ComponentType, root: Element, id: string, data: EncodedProps, signal: AbortSignal): void {
  const hidden = root.querySelector(":scope>djsx-hidden");
  const misplaced = `The island ${root.getAttribute("name")} cannot be in a table, <p> or <svg>`;
  if (!hidden || !(root instanceof HTMLElement)) throw Error(misplaced);
  const isSnapshot = root.hasAttribute(HYDRATED);
  root.setAttribute(HYDRATED, "");
  // The content of fills is the server's.
  const elements = [root, ...root.querySelectorAll(":not(:scope djsx-fill *)")];
  const served = elements.map((element) => [element, ...element.childNodes] as const);
  const fills = elements.filter((element) => element.getAttribute("for") === id);
  const life = new AbortController();
  keepTypedInput(elements, root, life);
  const props = decodeProps(data);
  addFills(props, fills, hidden, life.signal);
  // The wrapper is the top of the tree, so that Preact removes what the island does not render.
  const container = { nodeType: 1, firstChild: root, childNodes: [root] } as unknown as Element;
  const attributes: Record<string, string> = {};
  for (const { name, value } of root.attributes) attributes[name] = value;
  const node = h("djsx-island", attributes, h(Island, props), h("djsx-hidden", { ...OPAQUE, hidden: true })) as VNode;

  const observer = new MutationObserver(() => {
    const first = firstElementIn(node) || root;
    if (!root.hasAttribute(HYDRATED)) {
      // A morph that brings the same HTML again keeps the instance, but undoes what the island has rendered.
      stop();
      mount(Island, root, id, data, signal);
    } else if (root.closest.call(first, "djsx-island") !== root) {
      // A swap has taken the island's own element away, so the wrapper leaves too. A library may only wrap it.
      for (const child of [...root.childNodes]) if (child !== hidden) move(child, root.parentNode as Element, root);
      root.remove();
    } else if (root.matches.call(first, "tr,td")) {
      // The server refuses these, unless the island was empty there.
      throw Error(misplaced);
    }
  });
  /** Leaves the elements as they are, since a morph may have given them to the next island. */
  const stop = (): void => {
    observer.disconnect();
    life.abort();
    keepElements(node);
    render(null, container);
  };

  /** A snapshot is taken at once. Outside the island, nothing would remove what a portal shows, or find its fills. */
  const hidePortals = (): void => {
    for (const element of domNodesOf(node)) {
      const parent = element.parentNode as Element | null;
      if (!parent || root.contains(element)) continue;
      move(element, hidden);
      queueMicrotask(() => element.parentNode === hidden && move(element, parent));
    }
  };

  observer.observe(root, { attributeFilter: [HYDRATED], childList: true });
  hasFailed = false;
  // Hydration trusts the attributes that it finds, and a snapshot has those of a later state.
  (isSnapshot ? render : hydrate)(withIds(node, id), container);
  if (hasFailed) {
    stop();
    // Preact has thrown away the server's HTML around the failure.
    for (const [element, ...nodes] of served) element.replaceChildren(...nodes);
    return;
  }
  // The server showed these, and the browser does not.
  hidden.append(...fills.filter((fill) => !fill.isConnected));
  signal.addEventListener("abort", stop, life);
  addEventListener("htmx:beforeHistorySave", hidePortals, life);
  addEventListener("htmx:history:cache:before:save", hidePortals, life);
}
