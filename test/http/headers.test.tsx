import { once } from "node:events";
import { createServer } from "node:http";
import { connect, createServer as createHttp2Server } from "node:http2";
import fastifyCompress from "@fastify/compress";
import fastifyCookie from "@fastify/cookie";
import fastifySession from "@fastify/session";
import { createAdaptorServer } from "@hono/node-server";
import compression from "compression";
import cookieSession from "cookie-session";
import { createEngine, defineComponent } from "djsx";
import { createAdapter as forExpress } from "djsx/express";
import { createAdapter as forFastify } from "djsx/fastify";
import { createAdapter as forHono } from "djsx/hono";
import { createAdapter as forNode } from "djsx/node";
import express from "express";
import session from "express-session";
import Fastify from "fastify";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { listen } from "./servers.js";

const SESSION = { secret: "s".repeat(32), resave: false, saveUninitialized: true, cookie: { secure: false } };
const FEED = '<?xml version="1.0"?><feed><entry>é</entry>late</feed>';

function createSite(settings = {}) {
  const engine = createEngine({
    templates: {
      feed: '<?xml version="1.0"?><feed>{% component "entry" / %}{% defer %}{{ late }}{% placeholder %}…{% enddefer %}</feed>',
      broken: "{% if %}",
    },
    contextProcessors: [() => ({ late: new Promise((resolve) => setTimeout(resolve, 20, "late")) })],
    ...settings,
  });
  const view = { public: true, path: "/view", get: (_, { renderTemplate }) => renderTemplate("feed") };
  engine.register("entry", defineComponent({ template: "<entry>é</entry>", css: "a{}", js: "1", view }));
  engine.register("bad", defineComponent({ template: "", view: { ...view, path: "/bad", get: () => [].no.such } }));
  return engine;
}

/** Sets the headers that a request's query names. */
const asked = (url) => [...new URL(url, "http://a").searchParams];
const templateOf = (url) => (url.includes("/broken") ? "broken" : "feed");

const CONNECT = [
  compression({ threshold: 0 }),
  session(SESSION),
  (request, response, next) => {
    // Its own request, as the two would share `session`.
    const own = { headers: request.headers, connection: request.socket };
    cookieSession({ name: "cart", secret: "s" })(own, response, () => next(void Object.assign(own.session, { n: 1 })));
  },
  (request, response, next) => {
    response.setHeader("set-cookie", "early=1");
    for (const [name, value] of asked(request.url)) response.setHeader(name, value);
    next();
  },
];
const behindConnect = (listener, all = CONNECT) =>
  all.reduceRight(
    (next, use) => (request, response) => use(request, response, () => next(request, response)),
    listener,
  );

/** Each sets cookies in all the ways that its server has. Paths with a dot are not found. */
const APPS = {
  "node:http"(engine, options) {
    const djsx = forNode(engine, options);
    const app = ({ url }, response) =>
      /^[^?]*\./.test(url) ? response.writeHead(404).end() : djsx.renderTemplate(response, templateOf(url));
    return createServer(behindConnect(djsx.listener(app)));
  },
  Express(engine, options) {
    const djsx = forExpress(engine, options);
    const app = express().use(CONNECT, djsx.middleware);
    app.get("/:page", ({ url }, response) => djsx.renderTemplate(response, templateOf(url)));
    return createServer(app.use(djsx.errorHandler));
  },
  async Fastify(engine, options) {
    const djsx = forFastify(engine, options);
    const app = Fastify().addHook("onRequest", async ({ url }, reply) => {
      reply.headers({ "set-cookie": "early=1", ...Object.fromEntries(asked(url)) });
    });
    await app.register(fastifyCompress, { threshold: 0 }).register(djsx.plugin);
    await app.register(fastifyCookie).register(fastifySession, SESSION);
    app.addHook("onSend", async (_, reply) => void reply.setCookie("late", "1"));
    await app.get("/:page", ({ url }, reply) => djsx.renderTemplate(reply, templateOf(url))).ready();
    return app.server;
  },
  Hono(engine, options) {
    const djsx = forHono(engine, options);
    const app = new Hono().use(cors(), async (c, next) => {
      setCookie(c, "early", "1");
      for (const [name, value] of asked(c.req.url)) c.header(name, value);
      await next();
      setCookie(c, "late", "1");
      c.res = new Response(c.res.body, c.res);
      c.res.headers.append("set-cookie", "last=1");
    });
    app.use(djsx.middleware, compress({ threshold: 0 }));
    app.get("/:page", (c) => djsx.renderTemplate(c, templateOf(c.req.url)));
    return createAdaptorServer({ fetch: app.fetch });
  },
};

async function serve(server) {
  const { origin, close } = await listen(server);
  onTestFinished(close);
  return (path, headers = {}, init = {}) => fetch(`${origin}${path}?${new URLSearchParams(headers)}`, init);
}

const cookieNames = ({ headers }) => headers.getSetCookie().map((cookie) => cookie.split("=")[0]);

describe.each(Object.keys(APPS))("on %s", (name) => {
  const start = async (options = {}, engine = createSite()) => serve(await APPS[name](engine, options));

  it.each(["/djsx/", "https://cdn.test"])("a file under %s has no cookie, but a page has all", async (assetPrefix) => {
    const engine = createSite({ assetPrefix });
    const get = await start({}, engine);
    const { pathname } = new URL(engine.assets.loaderUrl, "http://a");
    for (const [init, status] of [
      [{}, 200],
      [{ method: "HEAD" }, 200],
      [{ headers: { "if-none-match": "*" } }, 304],
    ]) {
      const response = await get(pathname, {}, init);
      expect([response.status, response.headers.get("cache-control"), cookieNames(response)]).toEqual([
        status,
        "public, max-age=31536000, immutable",
        [],
      ]);
    }
    for (const path of ["/page", "/view"])
      expect(cookieNames(await get(path, { "cache-control": "public" })).length).toBeGreaterThanOrEqual(3);
  });

  it.each(["card.0123456789abcdef.css", "card.css"])("no cache may keep the 404 for %s", async (file) => {
    const lifetimes = { "cache-control": "public, max-age=600", "cdn-cache-control": "max-age=600", expires: "never" };
    const { status, headers } = await (await start())(`/djsx/${file}`, lifetimes);
    expect([status, ...Object.keys(lifetimes).map((each) => headers.get(each))]).toEqual([404, "no-store", null, null]);
  });

  it.each([{}, { deps: "auto" }, { deps: "fragment" }, { stream: true }, { deps: "auto", stream: true }])(
    "a feed keeps the app's type and gets nothing added, with %j",
    async (options) => {
      const get = await start(options, createSite({ extensionDefaults: { view: options } }));
      for (const path of ["/page", "/view"]) {
        const response = await get(path, { "content-type": "application/atom+xml" });
        expect([response.headers.get("content-type"), await response.text()]).toEqual(["application/atom+xml", FEED]);
      }
    },
  );

  it.each([
    [{}, "text/html; charset=utf-8", true],
    [{ "content-type": "text/html" }, "text/html; charset=utf-8", true],
    [{ "content-type": "text/plain" }, "text/plain; charset=utf-8", false],
    [{ "content-type": "text/csv;charset=latin1" }, "text/csv; charset=utf-8", false],
  ])("%j is sent as %s", async (set, type, hasScript) => {
    const response = await (await start({ deps: "auto" }))("/page", set);
    expect([response.headers.get("content-type"), (await response.text()).includes("<script")]).toEqual([
      type,
      hasScript,
    ]);
  });

  it.each(["/broken", "/bad"])("the error page of %s can be read, whatever was set for the page", async (path) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const meant = { "content-type": "text/csv", "content-disposition": "attachment", "hx-redirect": "/" };
    const response = await (await start({ errorPage: true }))(path, meant);
    expect(Object.keys(meant).map((each) => response.headers.get(each))).toEqual([
      "text/html; charset=utf-8",
      null,
      null,
    ]);
    expect(await response.text()).toMatch(/^<!doctype html>.*id="reason".*<\/html>$/s);
  });
});

it("a file has no cookie over HTTP/2", async () => {
  const engine = createSite();
  // express-session does not run there.
  const server = createHttp2Server(behindConnect(forNode(engine).listener(), CONNECT.slice(2)));
  const client = connect((await listen(server)).origin);
  onTestFinished(() => void server.close(void client.destroy()));
  const [headers] = await once(client.request({ ":path": engine.assets.loaderUrl }), "response");
  expect([headers[":status"], headers["set-cookie"]]).toEqual([200, undefined]);
});

it("a type among a call's headers wins over the app's, and Express's res.render keeps the app's", async () => {
  const djsx = forExpress(createSite(), { deps: "auto" });
  const app = express().set("view", djsx.View).use(djsx.middleware);
  const headers = { "content-type": "application/rss+xml" };
  app.get("/own", (_, response) => djsx.renderTemplate(response.type("html"), "feed", {}, { headers }));
  app.get("/render", (_, response) => response.type("application/rss+xml").render("feed"));
  const get = await serve(createServer(app));
  for (const response of [await get("/own"), await get("/render")])
    expect([response.headers.get("content-type").split(";")[0], await response.text()]).toEqual([
      headers["content-type"],
      FEED,
    ]);
});

describe("Hono", () => {
  const djsx = forHono(createSite());

  it("keeps every cookie and Vary, however they were set", async () => {
    const app = new Hono().get("/", (c) => {
      setCookie(c, "a", "1");
      c.res.headers.append("set-cookie", "b=2");
      c.res.headers.append("set-cookie", "c=3");
      c.res.headers.append("vary", "Origin");
      c.header("vary", "Cookie", { append: true });
      setCookie(c, "d", "4");
      return djsx.render(c, "", { headers: { "set-cookie": "e=5" } });
    });
    const response = await app.request("/");
    expect([cookieNames(response).sort(), response.headers.get("vary")]).toEqual([[..."abcde"], "Origin, Cookie"]);
  });

  it("lets the app pass on a file that it fetched from elsewhere", async () => {
    const headers = { "cache-control": "max-age=60", "set-cookie": "a=1" };
    const fetchFile = await serve(createServer((_, response) => response.writeHead(200, headers).end("b{}")));
    const app = new Hono().use(djsx.middleware).get("/djsx/*", () => fetchFile("/"));
    const response = await app.request("/djsx/old.css");
    expect([await response.text(), cookieNames(response)]).toEqual(["b{}", []]);
  });

  it("keeps a type that was set on c.res, but not that of a response which a page replaces", async () => {
    const app = new Hono().use(async (c, next) => {
      await next();
      if (c.res.status === 403) return djsx.render(c, "Sign in");
    });
    app.get("/json", (c) => c.json({}, 403));
    app.get("/feed", (c) => djsx.render(c, void c.res.headers.set("content-type", "application/xml")));
    expect((await app.request("/json")).headers.get("content-type")).toBe("text/html; charset=utf-8");
    expect((await app.request("/feed")).headers.get("content-type")).toBe("application/xml");
  });
});

it("no cache may keep Hono's refusal of a file, also where no other handler matches", async () => {
  const engine = createEngine();
  const Styled = defineComponent({ css: "p { top: 0 }", render: () => <p /> });
  const [url] = /\/djsx\/[\w.]+\.css/.exec(engine.render(<Styled />, { deps: "fragment" }));
  const { status, headers } = await new Hono().use(forHono(engine).middleware).request(url, { method: "POST" });
  expect([status, headers.get("cache-control")]).toEqual([405, "no-store"]);
});
