import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { connect, createServer as createHttp2Server } from "node:http2";
import { connect as connectTcp } from "node:net";
import compression from "compression";
import { createEngine, defineComponent, ErrorFallback, TemplateError } from "djsx";
import { createAdapter as forExpress } from "djsx/express";
import { createAdapter as forFastify } from "djsx/fastify";
import { createAdapter as forNode } from "djsx/node";
import express from "express";
import session from "express-session";
import Fastify from "fastify";
import { HTTPException } from "hono/http-exception";
import createError from "http-errors";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { listen, SETUPS, startServer } from "./servers.js";

const Echo = defineComponent({
  template: "",
  view: { public: true, path: "/echo", post: async (request) => new Response(await request.arrayBuffer()) },
});
const throwing = (thrown) => defineComponent({ render: () => Promise.reject(thrown) });

function createSite(settings = {}) {
  const engine = createEngine(settings);
  engine.register("echo", Echo);
  return engine;
}

async function serve(server) {
  const { origin, close } = await listen(server);
  onTestFinished(close);
  return origin;
}

function serveExpress(define, settings = {}, options = {}) {
  const app = express();
  define(app, forExpress(createSite(settings), options));
  return serve(createServer(app));
}

function spyOnWarnings() {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

const post = (url, body, type) => fetch(url, { method: "POST", body, headers: { "content-type": type } });
const FORM = "application/x-www-form-urlencoded";

describe.each(SETUPS)("on $name (usual middleware: $hasUsual)", ({ name, hasUsual }) => {
  async function get(page, options = {}, headers = {}) {
    const errors = [];
    const { origin, close } = await startServer(name, {
      engine: createSite(),
      page,
      mounted: Echo,
      errors,
      hasUsual,
      options,
    });
    onTestFinished(close);
    return { response: await fetch(`${origin}/page`, { redirect: "manual", headers }), errors };
  }

  it("sends a Response that a component throws, also from inside an error fallback", async () => {
    const Guard = throwing(new Response(null, { status: 303, headers: { location: "/login" } }));
    const { response, errors } = await get(<ErrorFallback fallback="no">{<Guard />}</ErrorFallback>);
    expect([response.status, response.headers.get("location"), errors]).toEqual([303, "/login", []]);
  });

  it("hands the framework's own kind of error to the framework", async () => {
    const error = name === "Hono" ? new HTTPException(404) : createError(404);
    const Missing = throwing(error);
    const { response, errors } = await get(<Missing />);
    expect(response.status).toBe(404);
    expect(errors).toEqual(name === "node:http" ? [] : [error]);
  });

  it('sends HTML that varies on htmx\'s headers for deps: "auto", compressed if the app does that', async () => {
    const Box = defineComponent({ template: "<p>é</p>", css: "p{}" });
    const { response } = await get(<Box />, { deps: "auto" }, { "hx-request": "true", "accept-encoding": "gzip" });
    expect(await response.text()).toMatch(/^<p>é<\/p><script/);
    expect(response.headers.get("content-type")).toBe("text/html; charset=utf-8");
    expect(response.headers.get("vary")).toContain("Cookie, HX-Request");
    expect(response.headers.get("content-encoding")).toBe(hasUsual ? "gzip" : null);
    expect(response.headers.get("access-control-allow-origin")).toBe(hasUsual ? "*" : null);
  });
});

it("wraps what steers the response, and what onDependencies throws, in the render methods", async () => {
  const thrown = new Response();
  const Guard = throwing(thrown);
  const onDependencies = () => {
    throw thrown;
  };
  const hooked = createEngine({ extensions: [{ name: "hooked", onDependencies }] });
  for (const render of [() => createEngine().renderAsync(<Guard />), () => hooked.renderAsync("")]) {
    const error = await render().catch((error) => error);
    expect([error instanceof TemplateError, error.cause]).toEqual([true, thrown]);
  }
});

describe("Express", () => {
  it("has saved the session when the page arrives", async () => {
    const store = new session.MemoryStore();
    const { set } = store;
    store.set = (...args) => void setTimeout(() => set.apply(store, args), 50);
    const origin = await serveExpress((app, djsx) => {
      app.use(session({ store, secret: "s", resave: false, saveUninitialized: false }));
      app.get("/login", (request, response) =>
        djsx.render(response, Object.assign(request.session, { user: "Ann" }).user),
      );
      app.get("/me", (request, response) => response.send(request.session.user));
    });
    const login = await fetch(`${origin}/login`);
    await login.text();
    const me = await fetch(`${origin}/me`, { headers: { cookie: login.headers.get("set-cookie") } });
    expect(await me.text()).toBe("Ann");
  });

  it("gathers no listeners behind compression()", async () => {
    const warn = spyOnWarnings();
    let left = 40;
    const pull = (controller) => (left-- > 0 ? controller.enqueue(new Uint8Array(100_000)) : controller.close());
    const get = () => new Response(new ReadableStream({ pull }), { headers: { "content-type": "text/html" } });
    const origin = await serveExpress((app, djsx) =>
      app.use(compression(), djsx.view(defineComponent({ template: "", view: { get } }))),
    );
    expect((await (await fetch(origin)).arrayBuffer()).byteLength).toBe(4_000_000);
    expect(warn).not.toHaveBeenCalled();
  });

  it.each([
    ["text", express.text({ type: "*/*" }), '{"a": 1}', "application/json"],
    ["a form read as text", express.text({ type: "*/*" }), "a=%26", FORM],
    ["bytes", express.raw({ type: "*/*" }), "qty[7]=2", FORM],
    ["a flat form", express.urlencoded({ extended: true }), "a=1&b=%C3%A9", FORM],
  ])("gives a view %s as it was sent", async (_, parser, body, type) => {
    const warn = spyOnWarnings();
    const origin = await serveExpress((app, djsx) => app.use(parser, djsx.middleware));
    expect(await (await post(`${origin}/echo`, body, type)).text()).toBe(body);
    expect(warn).not.toHaveBeenCalled();
  });

  it("warns once where a parser may have changed the body", async () => {
    const warn = spyOnWarnings();
    const origin = await serveExpress((app, djsx) => app.use(express.urlencoded({ extended: true }), djsx.middleware));
    for (const _ of [1, 2]) await post(`${origin}/echo`, "qty[7]=2&qty[12]=5", FORM);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("before the body parser"), "DjsxBodyWarning"]]);
  });

  it("renders in a mounted app, where a context processor's settings win over Express's", async () => {
    const origin = await serveExpress(
      (app, djsx) => {
        const inner = express().get("/", (_, response) => response.render("page.html"));
        app.set("view", djsx.View).use(djsx.middleware).use("/inner", inner);
      },
      {
        templates: { "page.html": "{{ settings.NAME }}" },
        contextProcessors: [() => ({ settings: { NAME: "ours" } })],
      },
    );
    expect(await (await fetch(`${origin}/inner`)).text()).toBe("ours");
  });
});

it("gives a view its form in a Fastify app with a catch-all route", async () => {
  const app = Fastify().register(forFastify(createSite()).plugin);
  app.all("/*", async () => "other");
  const response = await app.inject({ method: "POST", url: "/echo", body: "a=1", headers: { "content-type": FORM } });
  expect(response.body).toBe("a=1");
});

it("ends the render when an HTTP/2 client leaves", async () => {
  const events = new EventEmitter();
  const Stuck = defineComponent({
    render: (_, self) => once(self.signal, "abort", void events.emit("waiting")).then(() => events.emit("aborted")),
  });
  const onError = vi.fn();
  const djsx = forNode(createSite(), { onError });
  const server = createHttp2Server(djsx.listener((_, response) => djsx.render(response, <Stuck />)));
  const client = connect((await listen(server)).origin);
  onTestFinished(() => void server.close(void client.destroy()));
  const request = client.request({ ":path": "/" });
  await once(events, "waiting");
  await once(events, "aborted", void request.destroy());
  await new Promise(setImmediate);
  expect(onError).not.toHaveBeenCalled();
});

it("answers pipelined requests in order, and gathers no listeners on their connection", async () => {
  const djsx = forNode(createSite());
  const counts = [];
  const listener = djsx.listener((request, response) => djsx.render(response, `[${request.url}]`));
  const server = createServer((request, response) => {
    response.on("finish", () => counts.push(request.socket.listenerCount("close")));
    return listener(request, response);
  });
  const client = connectTcp(Number(new URL(await serve(server)).port), "127.0.0.1");
  const paths = Array.from({ length: 50 }, (_, at) => `/${at}`);
  const ask = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n${path === "/49" ? "Connection: close\r\n" : ""}\r\n`;
  client.write(paths.map(ask).join(""));
  expect((await client.toArray()).join("").match(/(?<=\[).*?(?=\])/g)).toEqual(paths);
  expect(Math.max(...counts)).toBeLessThan(5);
});

it("aborts a pipelined request that reaches the adapter only after its client has left", async () => {
  const [djsx, signals] = [forNode(createSite()), []];
  const view = djsx.view(defineComponent({ template: "", view: { get: ({ signal }) => signals.push(signal) } }));
  const server = createServer(({ socket }, response) => socket.once("close", () => setImmediate(view, response)));
  const client = connectTcp(Number(new URL(await serve(server)).port), "127.0.0.1");
  client.end("GET / HTTP/1.1\r\nHost: a\r\n\r\n".repeat(3));
  await expect.poll(() => signals.map(({ aborted }) => aborted)).toEqual([true, true, true]);
});

it("names the referrer policy when it refuses Origin: null", async () => {
  const response = await createSite().handle(
    new Request("http://shop.test/echo", { method: "POST", headers: { origin: "null" } }),
  );
  expect([response.status, await response.text()]).toEqual([403, expect.stringContaining("no-referrer")]);
});
