import { setTimeout as pause } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createEngine, defineComponent } from "djsx";
import { h } from "preact";
import { expect, it } from "vitest";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

async function collectGarbage() {
  for (let round = 0; round < 3; round++) await pause(1).then(() => collect());
}

const urlsIn = (engine, component) =>
  engine.render(h(component), { deps: "fragment" }).match(/\/djsx\/(?!loader)[\w.]+/g);
const withCss = (text) => defineComponent({ template: "", css: `/* ${text} ${"x".repeat(100_000)} */` });

it("forgets the files of components that were defined for one request, but not those of the latest or of one in use", async () => {
  const engine = createEngine();
  const Lasting = withCss("shared");
  const [shared] = urlsIn(engine, withCss("shared"));
  expect(urlsIn(engine, Lasting)).toEqual([shared]);
  const urls = Array.from({ length: 100 }, (_, index) => urlsIn(engine, withCss(index))[0]);
  await collectGarbage();
  const served = urls.filter((url) => engine.assets.find(url));
  expect(served).toEqual(urls.slice(-39));
  expect(engine.assets.find(shared)).toBeDefined();
  expect(urlsIn(engine, Lasting)).toEqual([shared]);
});

it("keeps no file from before a reload", async () => {
  const engine = createEngine();
  const Card = withCss("card");
  const before = new WeakRef(engine.assets.find(urlsIn(engine, Card)[0]));
  engine.reload();
  await collectGarbage();
  expect(before.deref()?.name).toBeUndefined();
  expect(engine.assets.find(urlsIn(engine, Card)[0])).toBeDefined();
});
