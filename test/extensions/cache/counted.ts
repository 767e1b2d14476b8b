import { type CacheOptions, type CacheStore, type ComponentOptions, defineComponent } from "djsx";

/** A cached component, and how often it has really rendered. */
export function counted(options: ComponentOptions<any>, cache: CacheOptions<any> = {}) {
  const count = { renders: 0 };
  const onRenderBefore = () => count.renders++;
  const C: any = defineComponent({ ...options, onRenderBefore, cache: { enabled: true, ...cache } } as {});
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
