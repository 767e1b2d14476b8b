import { createEngine, defineComponent } from "djsx";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../engine/folders.js";

let engine = createEngine();
let renders = 0;
const count = () => ({ count: ++renders && "" });
const cached = (options) => defineComponent({ cache: { enabled: true }, getTemplateData: count, ...options });
const STATIC = '{% load static %}{% static "my-logo.svg" %}';
const COMPONENTS = {
  logo: cached({ template: STATIC }),
  outer: cached({ template: '{% component "logo" / %}' }),
  escaped: cached({ template: '{% load static %}{% static "my-logo.svg" as url %}{{ url|escapejs }}' }),
  text: defineComponent({ template: "{{ text|upper }}" }),
  argument: cached({ template: `{% load static %}{% component "text" text="{% static 'my-logo.svg' %}" / %}` }),
  tsx: defineComponent({ cache: { enabled: true }, render: () => count() && engine.assets.url("my-logo.svg") }),
  data: cached({ template: "", js: "$onComponent", getJsData: () => ({ url: engine.assets.url("my-logo.svg") }) }),
};
const WITH_TAG = [
  ...["logo", "outer", "escaped", "argument"].map((name) => `{% component "${name}" / %}`),
  `{% load cache %}{% cache 9 part %}{{ count }}${STATIC}{% endcache %}`,
];
const OTHERS = [
  ...["tsx", "data"].map((name) => `{% component "${name}" / %}`),
  '{% load cache static %}{% static "my-logo.svg" as url %}{% cache 9 part %}{{ count }}{{ url }}{% endcache %}',
];

/** A store that, like Redis, keeps only JSON. */
function createStore() {
  const entries = new Map();
  const get = (key) => JSON.parse(entries.get(key) ?? "null");
  return { entries, get, set: (key, value) => entries.set(key, JSON.stringify(value)) };
}

/** The page of a new release, and whether it came from the cache. */
function release(source, settings) {
  engine = createEngine(settings);
  for (const [name, component] of Object.entries(COMPONENTS)) engine.register(name, component);
  const before = renders;
  const html = engine.renderString(source, { count: () => count().count }).replace(/"c\d{12}\w+"/g, "id");
  return { html, isHit: renders === before };
}

function expectFreshUrls(source, settingsOf) {
  const cache = createStore();
  const [first, second] = [1, 2].map((version) => release(source, settingsOf(version)).html);
  expect(first).not.toBe(second);
  expect([1, 1, 2, 2, 1].map((version) => release(source, { ...settingsOf(version), cache }))).toEqual([
    { html: first, isHit: false },
    { html: first, isHit: true },
    { html: second, isHit: false },
    { html: second, isHit: true },
    { html: first, isHit: false },
  ]);
}

describe("cached HTML names this release's file, and is kept while that is unchanged", () => {
  it.each([...WITH_TAG, ...OTHERS])("in a component folder: %s", (source) => {
    expectFreshUrls(source, (version) => ({
      componentDirs: [folderWith({ "my-logo.svg": `<svg id="${version}"/>` })],
    }));
  });

  it.each(WITH_TAG)("from a staticUrl function: %s", (source) => {
    expectFreshUrls(source, (version) => ({ staticUrl: (path) => `/static/${version}/${path}` }));
  });

  it("beside a URL that only looks like one of ours", () => {
    const source = "{% load cache %}{% cache 9 part %}{{ count }}/djsx/my-logo.0123456789abcdef.svg{% endcache %}";
    const settings = { cache: createStore(), componentDirs: [folderWith({ "my-logo.svg": "<svg/>" })] };
    expect([release(source, settings).isHit, release(source, settings).isHit]).toEqual([false, true]);
  });
});

it("misses an entry of djsx 0.1.0, which does not say what static files it holds", () => {
  const cache = createStore();
  const source = WITH_TAG.at(-1);
  const settings = { cache, staticUrl: (path) => `/new/${path}` };
  release(source, settings);
  const [key] = cache.entries.keys();
  const recording = { html: "/old/my-logo.svg", assets: [], sources: [] };
  // The SHA-256 of "[]", which was the fingerprint of no sources.
  cache.set(key, {
    ...cache.get(key),
    version: 2,
    recording,
    fingerprint: "T1PNoYwrqgwDVLtfmj7L5e0Sq02OEbqHPC8RFhICuUU",
  });
  expect(release(source, settings).html).toBe("/new/my-logo.svg");
});
