import { type CacheOptions, type CacheStore, type Component, type ComponentOptions, defineComponent } from "djsx";

/** A cached component, and how often it has really rendered. */
export function counted(options: ComponentOptions, cache: CacheOptions = {}) {
  const count = { renders: 0 };
  const onRenderBefore = () => count.renders++;
  const C = defineComponent({ ...options, onRenderBefore, cache: { enabled: true, ...cache } } as object) as Component;
  return { C, count };
}

/** A store that keeps only JSON, as one outside the process does. */
export function jsonStore() {
  const entries = new Map<string, string>();
  const ttls: (number | undefined)[] = [];
  const store: CacheStore = {
    get: (key) => JSON.parse(entries.get(key) ?? "null"),
    set(key, value, ttl) {
      entries.set(key, JSON.stringify(value));
      ttls.push(ttl);
    },
  };
  return { store, entries, ttls };
}
