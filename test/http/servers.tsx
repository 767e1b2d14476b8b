import { once } from "node:events";
import { createServer } from "node:http";
import fastifyCompress from "@fastify/compress";
import fastifyCookie from "@fastify/cookie";
import fastifyCors from "@fastify/cors";
import fastifyFormbody from "@fastify/formbody";
import fastifyHelmet from "@fastify/helmet";
import fastifySession from "@fastify/session";
import { createAdaptorServer } from "@hono/node-server";
import compression from "compression";
import cors from "cors";
import { createAdapter as forExpress } from "djsx/express";
import { createAdapter as forFastify } from "djsx/fastify";
import { createAdapter as forHono } from "djsx/hono";
import { createAdapter as forNode } from "djsx/node";
import express from "express";
import session from "express-session";
import Fastify from "fastify";
import helmet from "helmet";
import { Hono } from "hono";
import { compress as honoCompress } from "hono/compress";
import { cors as honoCors } from "hono/cors";
import { secureHeaders } from "hono/secure-headers";

const SESSION = { secret: "s".repeat(32), resave: false, saveUninitialized: false };

/** What most apps have in front of their routes. */
const USUAL = {
  connect: () => [helmet(), cors(), compression({ threshold: 0 }), session(SESSION)],
  async fastify(app) {
    for (const plugin of [fastifyHelmet, fastifyCors, fastifyCookie, fastifyFormbody]) await app.register(plugin);
    await app.register(fastifySession, SESSION).register(fastifyCompress, { threshold: 0 });
  },
  hono: () => [secureHeaders(), honoCors(), honoCompress({ threshold: 0 })],
};

/**
 * One app, written for each server as its users would. Earlier middleware sets a cookie and `Vary`, guards /admin/
 * and, with `parsesBodies`, reads bodies first. `hasUsual` adds the usual middleware. `errors` gets what reaches the app's own error handling.
 */
const APPS = {
  "node:http"({ engine, page, mounted, errors, trustProxy, hasUsual, options }) {
    const djsx = forNode(engine, { ...options, trustProxy, onError: (error) => errors.push(error) });
    const view = djsx.view(mounted);
    const listener = djsx.listener(async (request, response) => {
      const path = request.url.replace(/\?.*/, "");
      if (path === "/page") return djsx.render(response, page, { headers: { "x-page": "1" } });
      if (path.startsWith("/mine/")) return view(response, { id: decodeURIComponent(path.slice(6)) });
      if (path === "/own") return response.end((await request.toArray()).join(""));
      if (path === "/own-error") throw new Error("the app's own");
      response.statusCode = 404;
      return djsx.renderTemplate(response, path === "/broken" ? "broken.html" : "missing.html", { what: "page" });
    });
    const chain = (hasUsual ? USUAL.connect() : []).reduceRight(
      (next, middleware) => (request, response) => middleware(request, response, () => next(request, response)),
      listener,
    );
    return createServer((request, response) => {
      response.setHeader("set-cookie", "early=1").setHeader("vary", "Cookie");
      if (request.url.startsWith("/admin/")) response.writeHead(401).end();
      else chain(request, response);
    });
  },

  Express({ engine, page, mounted, errors, trustProxy, parsesBodies, hasUsual, options }) {
    const djsx = forExpress(engine, options);
    const app = express().set("trust proxy", trustProxy);
    app.use((_, response, next) => {
      response.append("set-cookie", "early=1").vary("Cookie");
      next();
    });
    app.use("/admin/", (_, response) => response.sendStatus(401));
    if (hasUsual) app.use(USUAL.connect());
    if (parsesBodies || hasUsual) app.use(express.json(), express.urlencoded({ extended: true }), express.text());
    app.use(djsx.middleware);
    app.get("/page", (_, response) => djsx.render(response, page, { headers: { "x-page": "1" } }));
    app.all("/mine/:id", djsx.view(mounted));
    app.post("/own", express.text(), (request, response) => response.send(request.body));
    app.get("/own-error", (_request, _response, next) => next(new Error("the app's own")));
    app.get("/broken", (_, response) => djsx.renderTemplate(response, "broken.html"));
    app.use((_, response) => djsx.renderTemplate(response.status(404), "missing.html", { what: "page" }));
    app.use(djsx.errorHandler);
    app.use((error, _request, response, _next) => {
      errors.push(error);
      if (!response.headersSent) response.sendStatus(error.status ?? 500);
    });
    return createServer(app);
  },

  async Fastify({ engine, page, mounted, errors, trustProxy, parsesBodies, hasUsual, options }) {
    const djsx = forFastify(engine, options);
    const app = Fastify({ trustProxy });
    app.addHook("preHandler", async (request, reply) => {
      reply.header("set-cookie", "early=1").header("vary", "Cookie");
      if (request.url.startsWith("/admin/")) return reply.code(401).send();
    });
    if (hasUsual) await USUAL.fastify(app);
    else if (parsesBodies) {
      app.addContentTypeParser("application/x-www-form-urlencoded", { parseAs: "string" }, async (_, text) => {
        const fields = new URLSearchParams(text);
        return Object.fromEntries([...fields.keys()].map((name) => [name, fields.getAll(name)]));
      });
    }
    app.setErrorHandler((error, _, reply) => {
      errors.push(error);
      return reply.code(error.statusCode ?? 500).send("Internal Server Error");
    });
    app.register(djsx.plugin);
    app.get("/page", (_, reply) => djsx.render(reply, page, { headers: { "x-page": "1" } }));
    app.register(djsx.view(mounted), { url: "/mine/:id" });
    app.post("/own", async (request) => request.body);
    app.get("/own-error", () => Promise.reject(new Error("the app's own")));
    app.get("/broken", (_, reply) => djsx.renderTemplate(reply, "broken.html"));
    app.setNotFoundHandler((_, reply) => djsx.renderTemplate(reply.code(404), "missing.html", { what: "page" }));
    await app.ready();
    return app.server;
  },

  Hono({ engine, page, mounted, errors, trustProxy, parsesBodies, hasUsual, options }) {
    const djsx = forHono(engine, { ...options, trustProxy });
    const app = new Hono();
    app.use(async (c, next) => {
      c.header("set-cookie", "early=1", { append: true });
      c.header("vary", "Cookie");
      if (c.req.path.startsWith("/admin/")) return c.body(null, 401);
      const type = c.req.header("content-type") ?? "";
      if (parsesBodies && type !== "") await (/form/.test(type) ? c.req.formData() : c.req.text());
      await next();
    });
    if (hasUsual) app.use(...USUAL.hono());
    app.use(djsx.middleware);
    app.get("/page", (c) => djsx.render(c, page, { headers: { "x-page": "1" } }));
    app.all("/mine/:id", djsx.view(mounted));
    app.post("/own", async (c) => c.text(await c.req.text()));
    app.get("/own-error", () => Promise.reject(new Error("the app's own")));
    app.get("/broken", (c) => djsx.renderTemplate(c, "broken.html"));
    app.notFound((c) => {
      c.status(404);
      return djsx.renderTemplate(c, "missing.html", { what: "page" });
    });
    app.onError((error, c) => {
      errors.push(error);
      return error.getResponse?.() ?? c.text("Internal Server Error", error.status ?? 500);
    });
    return createAdaptorServer({ fetch: app.fetch });
  },
};

export const SERVERS = Object.keys(APPS);

/** Listens on loopback. */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

export async function startServer(name, app) {
  return listen(await APPS[name]({ trustProxy: false, ...app }));
}

/** Each server, bare and behind its usual middleware. */
export const SETUPS = SERVERS.flatMap((name) => [false, true].map((hasUsual) => ({ name, hasUsual })));
