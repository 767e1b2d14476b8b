import { once } from "node:events";
import { createEngine, defineComponent, useRequest } from "djsx";
import { createAdapter as forExpress } from "djsx/express";
import { createAdapter as forFastify } from "djsx/fastify";
import { createAdapter as forHono } from "djsx/hono";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { expect, onTestFinished, test } from "vitest";

const Name = () => useRequest().locals.user.name;
const Who = defineComponent({
  cache: { enabled: true },
  render: () => <Name />,
  view: { public: true, path: "/view", get: (_, { renderTemplate }) => renderTemplate("page.html") },
});

/** Each app takes the user from the query, as a session would from a cookie, and gives a function that gets a path. */
const APPS = {
  async express(engine) {
    const djsx = forExpress(engine);
    const app = express().set("view", djsx.View);
    app.use(({ query }, { locals }, next) => next(void Object.assign(locals, { user: { name: query.name } })));
    app.use(djsx.middleware);
    app.get("/page", (_, response) => response.render("page.html"));
    const server = app.listen(0, "127.0.0.1");
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, "listening");
    return async (path) => (await fetch(`http://127.0.0.1:${server.address().port}${path}`)).text();
  },
  fastify(engine) {
    const djsx = forFastify(engine);
    const app = Fastify().decorateRequest("user", null);
    app.addHook("onRequest", async (request) => void Object.assign(request, { user: { name: request.query.name } }));
    app.register(djsx.plugin).get("/page", (_, reply) => djsx.renderTemplate(reply, "page.html"));
    return async (path) => (await app.inject(path)).body;
  },
  hono(engine) {
    const djsx = forHono(engine, { stream: true });
    const app = new Hono().use((c, next) => next(c.set("user", { name: c.req.query("name") }))).use(djsx.middleware);
    app.get("/page", (c) => djsx.renderTemplate(c, "page.html"));
    return async (path) => (await app.request(path)).text();
  },
};

test.each(Object.keys(APPS))("the locals of %s reach components and context processors", async (name) => {
  const engine = createEngine({
    templates: { "page.html": '{{ shout }} {% component "who" / %}' },
    contextProcessors: [(_, { user }) => ({ shout: user.name.toUpperCase() })],
  });
  engine.register("who", Who);
  const get = await APPS[name](engine);
  for (const path of ["/page", "/view"])
    expect([await get(`${path}?name=ada`), await get(`${path}?name=bob`)]).toEqual(["ADA ada", "BOB bob"]);
});
