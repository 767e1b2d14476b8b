import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { createEngine, defineComponent, Library } from "djsx";
import Keyv from "keyv";
import { describe, expect, test } from "vitest";
import { engineWith, pause } from "../../components/render.js";

const cache = { enabled: true };
const slow = defineComponent({
  template: "{{ name }}{{ user.name }}",
  getTemplateData: () => pause().then(() => ({})),
});

describe.each([
  ["memory", () => ({})],
  ["an async store", () => ({ cache: new Keyv() })],
])("in %s", (_, store) => {
  test.each([
    '{% component "hi" / %}',
    '{% load cache %}{% cache 60 hi name %}{{ name }}{% component "slow" name="" / %}{% endcache %}',
  ])("a context object that is used again for the next render: %s", async (page) => {
    const hi = defineComponent({ cache, template: '{{ name }}{% component "slow" name="" only / %}' });
    const quiet = defineComponent({ template: "", getTemplateData: () => pause().then(() => ({})) });
    const engine = engineWith({ components: { hi, slow: quiet }, ...store() });
    const context = {};
    const names = ["ann", "bob", "cy"];
    expect(
      await Promise.all(names.map((name) => engine.renderStringAsync(page, Object.assign(context, { name })))),
    ).toEqual(names);
    for (const name of names) expect(await engine.renderStringAsync(page, { name })).toBe(name);
  });

  test.each([
    '{% component "hi" / %}',
    '{% component "hi" user=user / %}',
    '{% load cache %}{% cache 60 hi user %}{{ user.name }}{% component "slow" / %}{% endcache %}',
  ])("a value that changes while the render waits is not stored: %s", async (page) => {
    const hi = defineComponent({ cache, template: '{{ user.name }}{% component "slow" / %}' });
    const engine = engineWith({ components: { hi, slow }, ...store() });
    const user = { name: "ann" };
    const mixed = engine.renderStringAsync(page, { user });
    user.name = "bob";
    await mixed;
    for (const name of ["ann", "bob"])
      expect(await engine.renderStringAsync(page, { user: { name } })).toBe(name + name);
  });
});

test("HTML whose id went through a hash is not replayed", () => {
  const library = new Library().filter("md5", (text) => createHash("md5").update(text).digest("hex"));
  const field = defineComponent({ cache, template: "{{ id|md5 }} ", getTemplateData: (_, { id }) => ({ id }) });
  const html = engineWith({ components: { field }, builtins: [library] }).renderString(
    '{% component "field" / %}'.repeat(2),
  );
  expect(new Set(html.trim().split(" ")).size).toBe(2);
});

test("an entry is a miss once a component that it preloads has changed", () => {
  const store = new Map();
  const page = (css) => {
    const list = defineComponent({ cache, template: '{% component_preload "late" %}' });
    const engine = engineWith({ components: { list, late: defineComponent({ template: "", css }) }, cache: store });
    return engine.renderString('{% component "list" / %}', {}, { deps: "simple" });
  };
  expect([page(".old{}"), page(".new{}")]).toEqual(["<style>.old{}</style>", "<style>.new{}</style>"]);
});

test("an entry of format 1 is a miss, and is replaced", () => {
  const store = new Map();
  const Hi = defineComponent({ name: "hi", cache, render: () => "right" });
  const engine = createEngine({ cache: store });
  engine.render(<Hi />);
  const [[key, entry]] = store;
  const poisoned = { ...entry, recording: { ...entry.recording, html: "wrong" } };
  store.set(key, poisoned);
  expect(engine.render(<Hi />)).toBe("wrong");
  store.set(key, { ...poisoned, version: 1 });
  expect([engine.render(<Hi />), store.get(key)]).toEqual(["right", entry]);
});

test("ttl: -1 outlasts a Keyv's own default", async () => {
  let runs = 0;
  const Once = defineComponent({ name: "once", cache: { enabled: true, ttl: -1 }, render: () => ++runs });
  const engine = createEngine({ cache: new Keyv({ ttl: 1 }) });
  await engine.renderAsync(<Once />);
  await sleep(20);
  expect(await engine.renderAsync(<Once />)).toBe("1");
});
