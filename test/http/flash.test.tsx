import { once } from "node:events";
import { createEngine, defineComponent, flash, flashMessages } from "djsx";
import { createAdapter } from "djsx/express";
import express from "express";
import { expect, onTestFinished, test } from "vitest";

const LIST = "{% for message in messages %}[{{ message.level }}: {{ message.text }}]{% endfor %}";
const engine = createEngine({
  templates: { "list.html": LIST },
  contextProcessors: [async (request) => ({ messages: flashMessages(request) })],
});
engine.register("list", defineComponent({ template: LIST, cache: { enabled: true } }));

const redirect = () => Response.redirect("http://localhost/", 303);
const pairsOf = (response) => response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
const requestWith = (cookies, method = "GET") =>
  new Request("http://localhost/", { method, headers: { cookie: ["theme=dark", ...cookies].join("; ") } });

test.each([false, true])("the next page shows the messages as text and removes them (stream: %s)", async (stream) => {
  const first = flash(flash(redirect(), "Zoë; <b>\r\n=1"), "Full", "warning");
  expect([first.status, first.headers.get("location")]).toEqual([303, "http://localhost/"]);

  const page = await engine.renderStringResponse(LIST, {}, { request: requestWith(pairsOf(first)), stream });
  expect(await page.text()).toBe("[success: Zoë; &lt;b&gt;\r\n=1][warning: Full]");
  expect(pairsOf(page)).toEqual(pairsOf(first).map((pair) => pair.replace(/=.*/, "=")));
  expect(page.headers.getSetCookie().every((cookie) => cookie.includes("Max-Age=0; Path=/"))).toBe(true);
  expect(page.headers.get("cache-control")).toBe("no-store");
});

test("Express leaves a message beside its own cookies, and res.render removes it", async () => {
  const djsx = createAdapter(engine);
  const app = express().set("view", djsx.View).use(djsx.middleware);
  app.post("/", (_, res) => flash(res.cookie("theme", "dark"), "Saved").redirect(303, "/"));
  app.get("/", (_, res) => res.cookie("theme", "light").render("list.html"));
  app.get("/mail", (_, res) => res.render("list.html", () => res.redirect("/")));
  const mailed = new Promise((resolve) =>
    app.get("/after", (_, res) => res.end().render("list.html", (error, html) => resolve(error ?? html))),
  );
  const server = app.listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;

  const [theme, message] = pairsOf(await fetch(url, { method: "POST", redirect: "manual" }));
  expect(pairsOf(await fetch(`${url}mail`, { headers: { cookie: message }, redirect: "manual" }))).toEqual([]);
  await fetch(`${url}after`, { headers: { cookie: message } });
  expect(await mailed).toBe("[success: Saved]");
  const page = await fetch(url, { headers: { cookie: message } });
  expect([theme, await page.text()]).toEqual(["theme=dark", "[success: Saved]"]);
  expect(pairsOf(page)).toEqual(["theme=light", message.replace(/=.*/, "=")]);
  expect(page.headers.get("cache-control")).toBe("no-store");
});

test("messages wait while a response does not read them, or has no body", async () => {
  const cookies = pairsOf(flash(redirect(), "Saved"));
  const unread = await createEngine().renderStringResponse("Hi", {}, { request: requestWith(cookies) });
  const head = await engine.renderStringResponse(LIST, {}, { request: requestWith(cookies, "HEAD") });
  expect([pairsOf(unread), pairsOf(head)]).toEqual([[], []]);
});

test("a cached component shows one visitor's message to no other", async () => {
  const show = (cookies) => engine.renderStringAsync('{% component "list" / %}', {}, { request: requestWith(cookies) });
  expect(await show(pairsOf(flash(redirect(), "Saved")))).toBe("[success: Saved]");
  expect(await show([])).toBe("");
});

test("a long message is cut between characters to fit a cookie, and a damaged one is dropped", () => {
  const [cookie] = pairsOf(flash(redirect(), `a${"😀".repeat(5000)}`));
  expect(cookie.length).toBeLessThan(4000);
  expect(flashMessages(requestWith([cookie, "djsx-flash-1=loud.SGk", "djsx-flash-2="]))).toEqual([
    { level: "success", text: `a${"😀".repeat(499)}…` },
  ]);
});

test("wrong arguments are named", () => {
  expect(() => flash("Saved", redirect())).toThrow("flash takes a Response and a string");
  expect(() => flash(redirect(), "Saved", "danger")).toThrow("one of success, info, warning, error");
  expect(() => flashMessages({ headers: {} })).toThrow("takes a web Request");
});
