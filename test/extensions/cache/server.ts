// One process of a fleet: renders a page through the Redis at argv[2], and prints what it did.
import KeyvRedis from "@keyv/redis";
import Keyv from "keyv";
import { h } from "preact";
import { createEngine, defineComponent } from "../../../src/index.js";

const [url, user, release] = process.argv.slice(2);
const rendered: string[] = [];
const Badge = defineComponent({
  css: `.badge{--release:${release}}`,
  js: "badge()",
  render: (_, { id }) => rendered.push("badge") && h("b", { id }, process.pid),
});
const Frame = defineComponent({ render: () => h(Badge, null) });
const Menu = defineComponent({ cache: { enabled: true }, template: '{{ user }} {% component "frame" / %}' });

const cache = new Keyv(new KeyvRedis(url));
const engine = createEngine({ cache, cacheTimeout: 30_000 });
engine.register("menu", Menu);
engine.register("frame", Frame);
const page = '{% load cache %}{% component "menu" / %}{% cache 60 footer %}<i>{{ user }}</i>{% endcache %}';
const html = await engine.renderStringAsync(page, { user }, { deps: "simple" });
// Writes are not awaited, but Redis answers a connection in order.
await new Promise(setImmediate);
await cache.get("flush");
await cache.disconnect();
console.log(JSON.stringify({ html, rendered, pid: process.pid }));
