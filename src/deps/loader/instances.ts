// Starts each instance whose elements are in the page, however they got there, and ends it when they leave.
import type { Call, Manifest } from "../manifest-types.js";

interface Instance {
  readonly id: string;
  readonly name: string;
  readonly els: readonly HTMLElement[];
  readonly signal: AbortSignal;
}

export type Callback = (data: unknown, instance: Instance) => unknown;

/** How to start the elements that carry one id. They may come many times, as from a `<template>`. */
type Known = readonly [call: Call, data: unknown, turn: number];

const FIRST_CLEARING = 2000;
/** With 20 ms between them. A history snapshot can hold the class of a swap that never ends. */
const MOST_WAITS = 150;

const callbacks = new Map<string, Callback[]>();
export const known = new Map<string, Known>();
/** The ids of instances that start once even if they have no elements. */
const bare = new Set<string>();
/** The ids whose elements the server has counted in vain, as a swap has taken a root away. */
const stripped = new Set<string>();
const running = new Map<Instance, AbortController>();
let turns = 0;
let nextClearing = FIRST_CLEARING;
let waits = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

/** An ES module leaves its callbacks in a global, as build/client-modules.ts has it do. */
function callbacksOf(scriptId: string): Callback[] | undefined {
  const { djsxModules } = window as { djsxModules?: Record<string, [Callback[]]> };
  return callbacks.get(scriptId) ?? djsxModules?.[scriptId]?.[0];
}

/** A form's field hides the member of its name. So this file avoids likely ones, such as `dataset` and `children`. */
function labelsOf(element: Element | null): string[] {
  return element?.getAttribute?.("data-djsx")?.split(" ") ?? [];
}

function setLabels(element: Element, labels: readonly string[]): void {
  element.setAttribute("data-djsx", labels.join(" "));
}

/** For an element of which only the content enters the page: its children become the roots in its place. */
export function strip(root: Element | null): void {
  // A label that starts with "s" is that of scoped CSS, which each element has for itself.
  for (const label of labelsOf(root).filter((each) => each[0] !== "s")) {
    if (label[0] !== "v") stripped.add(label);
    for (const child of (root as Element).querySelectorAll(":scope>*"))
      setLabels(child, [...new Set([...labelsOf(child), label])]);
  }
}

/** All the words in the page, which include the labels inside `<template>`. */
export function wordsInPage(): Set<string> {
  return new Set(document.documentElement.innerHTML.match(/\w+/g));
}

function start([[scriptId, id, name], data]: Known, els: HTMLElement[]): void {
  const controller = new AbortController();
  const instance = { id, name, els, signal: controller.signal };
  if (els[0]) running.set(instance, controller);
  for (const callback of callbacksOf(scriptId) as Callback[]) {
    try {
      callback(structuredClone(data), instance);
    } catch (error) {
      reportError(error);
    }
  }
}

export function sweep(): void {
  const started = new Map<HTMLElement, string[]>();
  for (const [instance, controller] of running) {
    // A morph keeps an element and gives it new labels.
    const kept = instance.els.filter((element) => element.isConnected && labelsOf(element).includes(instance.id));
    for (const element of kept) started.set(element, [...(started.get(element) ?? []), instance.id]);
    if (!kept[0] && running.delete(instance)) controller.abort();
  }
  const found = new Map([...bare].map((id) => [id, [] as HTMLElement[]]));
  let isSettling = false;
  for (const element of document.querySelectorAll<HTMLElement>("[data-djsx]")) {
    for (const id of labelsOf(element)) {
      if (!known.has(id) || started.get(element)?.includes(id)) continue;
      // A streamed part that leaves a root open takes in the next one.
      const last = bare.has(id) && found.get(id)?.at(-1);
      if (last && Element.prototype.contains.call(last, element)) {
        setLabels(
          element,
          labelsOf(element).filter((label) => label !== id),
        );
        continue;
      }
      isSettling ||= Element.prototype.closest.call(element, ".htmx-added") !== null;
      found.set(id, [...(found.get(id) ?? []), element]);
    }
  }
  clearTimeout(timer);
  // When htmx settles, it puts back attributes that a callback may have changed.
  if (isSettling && waits < MOST_WAITS) {
    timer = setTimeout(() => {
      waits++;
      sweep();
    }, 20);
    return;
  }
  waits = 0;
  for (const each of [...found.keys()].map((id) => known.get(id) as Known).sort((a, b) => a[2] - b[2])) {
    const [scriptId, id, , , roots] = each[0];
    const elements = found.get(id) as HTMLElement[];
    // It waits for a script that has no callback yet.
    if (!callbacksOf(scriptId)?.[0]) continue;
    if (bare.delete(id) && !elements[0]) start(each, []);
    while (elements[0]) start(each, elements.splice(0, roots || elements.length));
  }
}

export function learn({ calls, data }: Pick<Manifest, "calls" | "data">): void {
  if (known.size > nextClearing) {
    const words = wordsInPage();
    for (const id of known.keys()) if (!words.has(id) && !bare.has(id)) known.delete(id);
    nextClearing = FIRST_CLEARING + 2 * known.size;
  }
  for (const [scriptId, id, name, index, counted] of calls) {
    const roots = stripped.delete(id) ? 0 : counted;
    known.set(id, [[scriptId, id, name, index, roots], data[index], turns++]);
    if (!roots) bare.add(id);
  }
  sweep();
}

/** Runs a component's script, unless it has run. */
export function define(scriptId: string, script: (register: (callback: Callback) => void) => void): void {
  if (callbacks.has(scriptId)) return;
  const own: Callback[] = [];
  callbacks.set(scriptId, own);
  script((callback) => {
    own.push(callback);
    queueMicrotask(sweep);
  });
}

/** Calls `onStart` once the page is parsed, and then `onChange` whenever elements come, go or get other labels. */
export function watchPage(onStart: () => void, onChange: () => void): void {
  const begin = (): void => {
    new MutationObserver(onChange).observe(document, {
      childList: true,
      subtree: true,
      attributeFilter: ["data-djsx"],
    });
    addEventListener("djsx:module", sweep);
    onStart();
  };
  if (document.readyState === "loading") addEventListener("DOMContentLoaded", begin);
  else begin();
}
