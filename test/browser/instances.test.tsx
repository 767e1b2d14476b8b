import { createEngine, defineComponent, Preload } from "djsx";
import { expect, it } from "vitest";
import { WebSocketServer } from "ws";
import { describeInBrowser } from "../support/browser.js";
import { log, logOf, serve, styleOf } from "./site.js";

const Box = defineComponent({
  name: "box",
  render: ({ n }) => <p id="box">{n}</p>,
  css: "p { color: red }",
  getJsData: ({ n }) => ({ n }),
  js: `$onComponent(({ n }, { signal }) => {
    ${log('"start " + n')}
    signal.addEventListener("abort", () => { ${log('"end " + n')} });
  });`,
});
const engine = createEngine();
engine.register("box", Box);
const fragment = (node) => engine.render(node, { deps: "fragment" });
const pageWith = (scripts, body) =>
  engine.renderString(
    `<!doctype html><head>${scripts.map((name) => `<script src="/${name}.js"></script>`).join("")}</head><body>{{ preload }}${body}</body>`,
    { preload: <Preload /> },
  );

describeInBrowser("an instance", (open) => {
  it.each(["document", "simple"])(
    "ends when it leaves a page of the strategy %s, but not when it moves",
    async (deps) => {
      const { page } = await open(await serve(engine, { "/": engine.render([<Box n={1} />, <div />], { deps }) }));
      await logOf(page, 1);
      await page.evaluate(() => document.querySelector("div").append(box));
      expect(await logOf(page, 1)).toEqual(["start 1"]);
      await page.evaluate(() => box.remove());
      expect(await logOf(page, 2)).toEqual(["start 1", "end 1"]);
    },
  );

  it("ends before a morph starts its element again", async () => {
    const body = '<button hx-get="/two" hx-target="#box" hx-swap="outerMorph">go</button>{% component "box" n=1 / %}';
    const { page } = await open(
      await serve(engine, { "/": pageWith(["htmx4"], body), "/two": fragment(<Box n={2} />) }),
    );
    await page.evaluate(() => Object.assign(window, { first: box }) && null);
    await page.click("button");
    expect(await logOf(page, 3)).toEqual(["start 1", "end 1", "start 2"]);
    expect(await page.evaluate(() => first === box)).toBe(true);
  });

  it("starts each time that Alpine takes it out of a template", async () => {
    const body = `<div x-data="{ on: false }"><button @click="on = !on">go</button>
      <template x-if="on">{% component "box" n=1 / %}</template></div><script defer src="/alpine.js"></script>`;
    const { page, problems } = await open(await serve(engine, { "/": pageWith([], body) }));
    for (const length of [1, 2, 3]) {
      await page.click("button");
      await logOf(page, length);
    }
    expect(await logOf(page, 3)).toEqual(["start 1", "end 1", "start 1"]);
    expect(problems).toEqual([]);
  });

  const pushed = (n) =>
    fragment(
      <div id="feed" hx-swap-oob="true">
        <Box n={n} />
      </div>,
    );

  async function expectBoth(url, push) {
    const { page, problems } = await open(url);
    await push(1);
    await logOf(page, 1);
    await push(2);
    expect(await logOf(page, 3)).toEqual(["start 1", "end 1", "start 2"]);
    expect(await styleOf(page, "p", "color")).toEqual(["rgb(255, 0, 0)"]);
    expect(problems).toEqual([]);
  }

  it.each([
    [2, 'hx-ext="ws" ws-connect="/socket"'],
    [4, 'hx-ws:connect="/socket"'],
  ])("comes over a WebSocket with htmx %i", async (version, attributes) => {
    const routes = {
      "/": pageWith([`htmx${version}`, `ws${version}`], `<div ${attributes}></div><div id="feed"></div>`),
    };
    let socket: Promise<WebSocket>;
    const url = await serve(engine, routes, undefined, (server) => {
      socket = new Promise((resolve) => new WebSocketServer({ server }).on("connection", resolve));
    });
    await expectBoth(url, async (n) => (await socket).send(pushed(n)));
  });

  it.each([
    [2, 'hx-ext="sse" sse-connect="/events" sse-swap="message"'],
    [4, 'hx-sse:connect="/events"'],
  ])("comes as a server-sent event with htmx %i", async (version, attributes) => {
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    const url = await serve(engine, {
      "/": pageWith([`htmx${version}`, `sse${version}`], `<div ${attributes}></div>`),
      "/events": () => new Response(readable, { headers: { "content-type": "text/event-stream" } }),
    });
    await expectBoth(url, (n) => writer.write(`data: ${fragment(<Box n={n} />)}\n\n`));
  });
});
