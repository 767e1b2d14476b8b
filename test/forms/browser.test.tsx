import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import formbody from "@fastify/formbody";
import multipart from "@fastify/multipart";
import { getRequestListener } from "@hono/node-server";
import { createEngine } from "djsx";
import { createAdapter as forExpress } from "djsx/express";
import { createAdapter as forFastify } from "djsx/fastify";
import { defineForm } from "djsx/forms";
import { createAdapter as forHono } from "djsx/hono";
import { createAdapter as forNode } from "djsx/node";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import multer from "multer";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { describeInBrowser } from "../support/browser.js";
import { ROOT } from "../support/project.js";

const vendor = (path) => readFileSync(join(ROOT, "node_modules", path), "utf8");
const HTMX = { 2: vendor("htmx2/dist/htmx.min.js"), 4: vendor("htmx.org/dist/htmx.min.js") };

const pick = z.enum(["a", "b", "c"]);
const Profile = defineForm(
  z.object({
    name: z.string().min(3).describe("Your full name."),
    email: z.email(),
    site: z.url().optional(),
    secret: z.string(),
    bio: z.string().max(12),
    age: z.int().min(18),
    price: z.number().multipleOf(0.01),
    born: z.date(),
    alarm: z.iso.time(),
    starts: z.date(),
    colour: z.string(),
    volume: z.int().min(0).max(10),
    size: pick,
    plan: pick,
    days: z.array(pick),
    tags: z.array(pick).min(1),
    news: z.boolean().default(true),
    terms: z.literal(true),
    token: z.bigint(),
    photo: z.file(),
    extras: z.array(z.file()),
  }),
  {
    timeZone: "Europe/Paris",
    maxFields: 50,
    fields: {
      secret: { widget: "password" },
      bio: { widget: "textarea" },
      born: { widget: "date" },
      colour: { widget: "color" },
      volume: { widget: "range" },
      plan: { widget: "radio" },
      tags: { widget: "checkboxes" },
      token: { widget: "hidden" },
    },
  },
);

const engine = createEngine({
  templates: {
    "page.html": `<!doctype html><html lang="en"><head><title>Profile</title></head><body><main><h1>Profile</h1>
      {% partialdef form inline %}{% if form.is_valid %}<p id="saved">Saved</p>{% else %}
      <form method="post" enctype="multipart/form-data" novalidate hx-post="/" hx-encoding="multipart/form-data" hx-swap="outerHTML">
      {{ form }}<button>Save</button></form>{% endif %}{% endpartialdef %}</main></body></html>`,
  },
});

/** Each takes the app's one handler, `answer(method, source)`, which gives the arguments of `renderTemplate`. */
const SERVERS = {
  "node:http"(answer) {
    const djsx = forNode(engine, { onError() {} });
    return djsx.listener(async (req, res) => djsx.renderTemplate(res, ...(await answer(req.method, req))));
  },
  Express(answer) {
    const djsx = forExpress(engine);
    return express()
      .set("env", "test")
      .use(express.urlencoded(), multer().any())
      .all("/", async (req, res) => djsx.renderTemplate(res, ...(await answer(req.method, req))));
  },
  async Fastify(answer) {
    const djsx = forFastify(engine);
    const app = Fastify().register(formbody).register(multipart, { attachFieldsToBody: true });
    app.all("/", async ({ method, body }, reply) => djsx.renderTemplate(reply, ...(await answer(method, body))));
    await app.ready();
    return app.routing;
  },
  Hono(answer) {
    const djsx = forHono(engine);
    const app = new Hono().all("/", async (c) => djsx.renderTemplate(c, ...(await answer(c.req.method, c.req.raw))));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
};

async function start(name, htmx = undefined) {
  const saved = [];
  const server = createServer(
    await SERVERS[name](async (method, source) => {
      if (method === "GET") return ["page.html", { form: Profile.blank({ initial: { token: 2n ** 64n } }) }];
      const form = await Profile.bind(source);
      if (form.isValid) saved.push(form.data);
      // htmx 2 does not swap a 422.
      return [htmx ? "page.html#form" : "page.html", { form }, { status: form.isValid || htmx === 2 ? 200 : 422 }];
    }),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, saved };
}

test.each(Object.keys(SERVERS))("%s binds a URL-encoded body, and answers too many fields with 413", async (name) => {
  const { url } = await start(name);
  const post = (text) => fetch(url, { method: "POST", body: new URLSearchParams(text) });
  const invalid = await post("name=Zoë&tags=a&tags=c&__proto__=1");
  expect(invalid.status).toBe(422);
  expect(await invalid.text()).toMatch(/value="Zoë".*id_tags_0" checked.*id_tags_2" checked/s);
  const refused = await post("x=1&".repeat(51));
  expect([refused.status, await refused.text()]).toEqual([413, expect.stringContaining("maxFields of 50")]);
});

test("Node's request is not read past the limit, and the client gets its 413", async () => {
  const { url } = await start("node:http");
  const body = new Blob(["bio=", "x".repeat(11 * 1024 * 1024)]).stream();
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  const refused = await fetch(url, { method: "POST", body, headers, duplex: "half" });
  expect([refused.status, await refused.text()]).toEqual([413, expect.stringContaining("10485760 bytes")]);
});

const TYPED = {
  name: ' <"',
  email: "zoë@",
  bio: "\n</textarea>",
  age: "17",
  price: "1.10",
  born: "1990-05-01",
  alarm: "07:30",
  starts: "2024-07-01T12:30",
  colour: "#ff0000",
  volume: "7",
};
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

describeInBrowser("a form with every widget", (open) => {
  test.each(Object.keys(SERVERS).flatMap((name) => ["no", 2, 4].map((version) => [name, version])))(
    "is filled in wrongly, comes back, is corrected and saved, with %s and %s htmx",
    async (name, version) => {
      const htmx = version === "no" ? undefined : version;
      const { url, saved } = await start(name, htmx);
      const { page, problems } = await open(url);
      if (htmx)
        await page.addScriptTag({ content: `${HTMX[htmx]};htmx.process(document.body);window.isSamePage = true` });
      const fill = async (values) => {
        for (const [field, text] of Object.entries(values)) await page.fill(`#id_${field}`, text);
      };
      const violations = async () => {
        await page.evaluate(vendor("axe-core/axe.min.js"));
        return page.evaluate(async () => (await axe.run()).violations.map(({ id, nodes }) => [id, nodes[0].html]));
      };
      const isAudited = name === "node:http";
      if (isAudited) expect(await violations()).toEqual([]);

      await fill({ ...TYPED, secret: "hunter" });
      await page.selectOption("#id_days", ["a", "c"]);
      await page.check("#id_plan_1");
      await page.check("#id_tags_2");
      await page.uncheck("#id_news");
      await page.click("button");
      await page.waitForSelector(".errorlist");

      const errors = await page.$$eval(".errorlist", (lists) => lists.map(({ id }) => id.split("_")[1]));
      expect(errors).toEqual(["name", "email", "age", "size", "terms", "photo"]);
      const shown = await page.$eval("form", (form) =>
        [...new FormData(form)].filter(([, value]) => typeof value === "string"),
      );
      const rest = { site: "", secret: "", size: "", plan: "b", tags: "c", token: String(2n ** 64n) };
      expect(shown.toSorted()).toEqual(
        [...Object.entries({ ...TYPED, ...rest }), ["days", "a"], ["days", "c"]].toSorted(),
      );
      if (isAudited) expect(await violations()).toEqual([]);

      await fill({ name: " Zoë ", email: "zoe@example.com", secret: " s ", bio: "twelve\nchars", age: "18" });
      await page.selectOption("#id_size", "a");
      await page.check("#id_terms");
      await page.setInputFiles("#id_photo", file("me.txt", "photo"));
      await page.setInputFiles("#id_extras", [file("1.txt", "1"), file("2.txt", "2")]);
      expect(await page.$eval("form", (form) => form.checkValidity())).toBe(true);
      await page.click("button");
      await page.waitForSelector("#saved");

      const [{ photo, extras, ...data }] = saved;
      expect(data).toEqual({
        name: "Zoë",
        email: "zoe@example.com",
        secret: " s ",
        bio: "twelve\nchars",
        age: 18,
        price: 1.1,
        born: new Date("1990-05-01"),
        alarm: "07:30",
        starts: new Date("2024-07-01T10:30Z"),
        colour: "#ff0000",
        volume: 7,
        size: "a",
        plan: "b",
        days: ["a", "c"],
        tags: ["c"],
        news: false,
        terms: true,
        token: 2n ** 64n,
      });
      expect([photo.name, photo.type, await photo.text(), extras.length]).toEqual(["me.txt", "text/plain", "photo", 2]);
      expect(await page.evaluate(() => window.isSamePage)).toBe(htmx && true);
      expect(problems.filter((text) => !text.includes("422"))).toEqual([]);
    },
  );
});
