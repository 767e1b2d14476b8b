import { EventEmitter, once } from "node:events";
import { Agent, createServer, request as httpRequest } from "node:http";
import { format } from "node:util";
import { gzipSync } from "node:zlib";
import { createEngine, defineComponent } from "djsx";
import { createAdapter as forExpress } from "djsx/express";
import { createAdapter as forHono } from "djsx/hono";
import express from "express";
import { Hono } from "hono";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { parse } from "parse5";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { listen, SETUPS, startServer } from "./servers.js";

const HOSTILE = `</pre><script>alert("x")</script><img src=x onerror='y'>`;

async function describeBody(request) {
  const type = request.headers.get("content-type") ?? "";
  if (type.includes("json")) return Response.json(await request.json());
  if (!type.includes("form")) return Response.json(await request.text());
  const fields = [...(await request.formData())].map(async ([name, value]) => [name, await (value.text?.() ?? value)]);
  return Response.json(await Promise.all(fields));
}

function createApp(settings) {
  const events = new EventEmitter();
  const engine = createEngine({
    templates: {
      "missing.html": "No {{ what }} at {{ url }}",
      "broken.html": `one\n<b>two</b>\n{% component "outer" / %} ${HOSTILE}\nfour`,
    },
    contextProcessors: [({ url }) => ({ url })],
    extensions: [{ name: "health", routes: [{ path: "/health", get: () => "well" }] }],
    ...settings,
  });
  const publish = (path, view) =>
    engine.register(path, defineComponent({ template: "", view: { public: true, path, ...view } }));
  const whenAborted = (signal) => {
    events.emit("waiting");
    return once(signal, "abort").then(() => events.emit("aborted"));
  };
  const Who = defineComponent({ css: "p{color:red}", js: "1", render: (_, self) => <p>{self.request.url}</p> });
  const Inner = defineComponent({
    name: `inner${HOSTILE}`,
    render() {
      throw new RangeError(`no price ${HOSTILE}`, { cause: new Error(`database ${HOSTILE}`) });
    },
  });
  engine.register("who", Who);
  engine.register("outer", defineComponent({ render: () => <Inner /> }));
  publish("/who", { get: () => <Who />, post: describeBody, deps: "ignore", maxBodySize: 1000 });
  publish("/fragment", { get: () => <Who />, deps: "fragment" });
  publish("/admin/secret", { get: () => "secret" });
  publish("/locals", { get: (_, { locals }) => locals.user });
  publish("/throws", { get: () => Promise.reject(new Error(`in a view ${HOSTILE}`)) });
  publish("/moved", { post: () => Response.redirect("http://127.0.0.1/next", 303) });
  publish("/cookies", {
    get: (_, { render }) => {
      const cookies = ["a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT", "b=2"].map((cookie) => ["set-cookie", cookie]);
      return render("", { headers: [...cookies, ["vary", "HX-Request"]] });
    },
  });
  publish("/slow", { get: ({ signal }) => whenAborted(signal).then(() => Promise.reject(signal.reason)) });
  publish("/slow-post", { post: ({ signal }) => whenAborted(signal).then(() => Promise.reject(signal.reason)) });
  publish("/stream", {
    get() {
      const pull = (controller) => controller.enqueue(new Uint8Array(65536));
      return new Response(new ReadableStream({ pull, cancel: () => void events.emit("cancelled") }));
    },
  });
  const mounted = defineComponent({ template: "", view: { get: (_, { params }) => params.id, post: describeBody } });
  return {
    engine,
    events,
    mounted,
    page: (
      <html lang="en">
        <head />
        <body>
          <Who />
        </body>
      </html>
    ),
  };
}

/** Unlike `fetch`, this sends any path and header as it is given. */
async function send(origin, path, { body, ...options } = {}) {
  const request = httpRequest(origin, { path, ...options });
  // Several chunks go without a Content-Length.
  if (Array.isArray(body)) for (const chunk of body) request.write(chunk);
  const [response] = await once(request.end(Array.isArray(body) ? undefined : body), "response");
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, text };
}

function tagsOf(node) {
  return [node.tagName ?? [], ...(node.childNodes ?? []).map(tagsOf)].flat();
}

describe.each(SETUPS)("on $name (usual middleware: $hasUsual)", ({ name, hasUsual }) => {
  async function start({ settings, ...more } = {}) {
    const app = { ...createApp(settings), errors: [], hasUsual, ...more };
    const { origin, close } = await startServer(name, app);
    const log = vi.spyOn(console, "error").mockImplementation((error) => app.errors.push(error));
    onTestFinished(() => {
      close();
      log.mockRestore();
    });
    return { ...app, origin, send: (path, options) => send(origin, path, options) };
  }

  it("renders pages with the request, headers and the status that the app has set", async () => {
    const { send, origin } = await start();
    const page = await send("/page?q=%C3%A9");
    expect(page).toMatchObject({ status: 200, headers: { "x-page": "1", "content-type": "text/html; charset=utf-8" } });
    expect(page.text).toContain(`<p>${origin}/page?q=%C3%A9</p>`);
    expect(page.text).toContain("p{color:red}");
    expect(await send("/nope")).toMatchObject({ status: 404, text: `No page at ${origin}/nope` });
  });

  it("serves public views, mounted views and an extension's routes", async () => {
    const { send, origin } = await start();
    expect((await send("/who")).text).toBe(`<p>${origin}/who</p>`);
    expect((await send("/mine/a%20b")).text).toBe("a b");
    expect((await send("/health")).text).toBe("well");
    const moved = await send("/moved", { method: "POST" });
    expect(moved).toMatchObject({ status: 303, headers: { location: "http://127.0.0.1/next" } });
  });

  it.each(["/who", "/mine/1"])("guards %s by method and origin", async (path) => {
    const { send, origin } = await start();
    // The router of the oldest Hono fails on TRACE by itself.
    for (const method of name === "Hono" && NONCE === undefined ? ["PUT"] : ["PUT", "TRACE"])
      expect(await send(path, { method })).toMatchObject({
        status: 405,
        headers: { allow: "GET, HEAD, POST, OPTIONS" },
      });
    expect((await send(path, { method: "POST", headers: { origin: "http://other.test" } })).status).toBe(403);
    expect((await send(path, { method: "POST", headers: { origin } })).status).toBe(200);
  });

  it.each(["/who", "/mine/1", "/page"])("answers HEAD for %s with GET's length", async (path) => {
    const { send } = await start();
    const length = String(Buffer.byteLength((await send(path)).text));
    expect(await send(path, { method: "HEAD" })).toMatchObject({
      status: 200,
      text: "",
      headers: { "content-length": length },
    });
  });

  it("serves a fragment's assets, also from an engine that has rendered nothing", async () => {
    const [first, second] = [await start(), await start()];
    const urls = (await first.send("/fragment")).text.match(/\/djsx\/[\w.-]+/g);
    expect(new Set(urls.map((url) => url.split(".").at(-1)))).toEqual(new Set(["css", "js"]));
    for (const url of urls) {
      const { status, headers, text } = await second.send(url);
      expect([status, text]).toEqual([200, (await first.send(url)).text]);
      expect(headers).toMatchObject({
        "content-type": expect.stringMatching(url.endsWith("css") ? /^text\/css/ : /^text\/javascript/),
        "content-length": String(Buffer.byteLength(text)),
        "cache-control": "public, max-age=31536000, immutable",
        "x-content-type-options": "nosniff",
      });
      const again = await second.send(url, { headers: { "if-none-match": `"old", W/${headers.etag}` } });
      expect(again).toMatchObject({ status: 304, text: "", headers: { etag: headers.etag } });
      expect((await second.send(url, { headers: { "if-none-match": '"old"' } })).status).toBe(200);
      const head = await second.send(url, { method: "HEAD" });
      expect(head).toMatchObject({ text: "", headers: { "content-length": headers["content-length"] } });
      expect((await second.send(url, { method: "POST" })).status).toBe(405);
    }
    expect((await second.send("/djsx/who.0000000000000000.css")).status).toBe(404);
  });

  it.each([false, true])("gives views their bodies (parsed by the app first: %s)", async (parsesBodies) => {
    const { origin } = await start({ parsesBodies });
    const multipart = new FormData();
    multipart.append("file", new Blob(["é"]), "a.txt");
    const form = "a=1&a=2&b[c]=é %26";
    const cases = [
      [{ body: '{"a":[1,"é"]}', headers: { "content-type": "application/json" } }, { a: [1, "é"] }],
      [{ body: new URLSearchParams(form) }, [...new URLSearchParams(form)]],
      [{ body: new URLSearchParams() }, []],
      [{ body: multipart }, [["file", "é"]]],
      [{ body: "plain é" }, "plain é"],
      [{}, ""],
    ];
    for (const path of ["/who", "/mine/1"]) {
      for (const [init, expected] of cases)
        expect(await (await fetch(origin + path, { method: "POST", ...init })).json()).toEqual(expected);
    }
    expect(await (await fetch(`${origin}/own`, { method: "POST", body: "not ours" })).text()).toBe("not ours");
  });

  it("answers 413 to a long body, stated or not, and goes on serving", async () => {
    const { send, errors } = await start();
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    for (const body of ["x".repeat(1001), ["x".repeat(600), "x".repeat(600)], Array(8).fill("x".repeat(65536))]) {
      const headers = { "content-type": "application/octet-stream" };
      expect((await send("/who", { method: "POST", body, headers, agent })).status).toBe(413);
      expect((await send("/health", { agent })).text).toBe("well");
    }
    expect(errors).toEqual([]);
  });

  it("keeps every cookie apart, and adds to Vary", async () => {
    const { headers } = await (await start()).send("/cookies");
    expect(headers["set-cookie"]).toEqual(["early=1", "a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT", "b=2"]);
    expect(hasUsual ? headers.vary.replace(", Accept-Encoding", "") : headers.vary).toBe("Cookie, HX-Request");
  });

  it.each([false, true])("believes a proxy only when told to (%s)", async (trustProxy) => {
    const { send, origin } = await start({ trustProxy });
    const headers = { "x-forwarded-proto": "https", "x-forwarded-host": "shop.test", origin: "https://shop.test" };
    expect((await send("/who", { headers })).text).toBe(`<p>${trustProxy ? "https://shop.test" : origin}/who</p>`);
    const posted = await send("/who", {
      method: "POST",
      body: "sent",
      headers: { ...headers, "content-type": "text/plain" },
    });
    expect(posted).toMatchObject(trustProxy ? { status: 200, text: '"sent"' } : { status: 403 });
    const own = await send("/own", {
      method: "POST",
      body: "own",
      headers: { ...headers, "content-type": "text/plain" },
    });
    expect(own.text).toBe("own");
  });

  it("lets no spelling of a URL past the app's guard", async () => {
    const { send } = await start({ trustProxy: true });
    expect((await send("/admin/secret")).status).toBe(401);
    const paths = [
      "/x/../admin/secret",
      "/x/%2e%2E/admin/secret",
      "/./admin/secret",
      "/admin\\secret",
      "/%61dmin/secret",
      "//x/admin/secret",
    ];
    for (const path of paths) expect([400, 401, 404], path).toContain((await send(path)).status);
    for (const header of ["host", "x-forwarded-host"])
      expect([400, 404]).toContain((await send("/secret", { headers: { [header]: "shop.test/admin" } })).status);
  });

  it("asks perRequest only for what it renders", async () => {
    const perRequest = vi.fn(async () => ({ nonce: "n0nce", locals: { user: "Ann" } }));
    const { send } = await start({ options: { perRequest } });
    expect((await send("/page")).text).toMatch(/<style[^>]* nonce="n0nce"/);
    expect((await send("/locals")).text).toBe("Ann");
    await send("/own", { method: "POST", body: "x", headers: { "content-type": "text/plain" } });
    expect(perRequest).toHaveBeenCalledTimes(2);
  });

  it.each([
    ["GET", "/slow"],
    ["POST", "/slow-post"],
  ])("aborts the signal of a %s when the client leaves, and reports no error", async (method, path) => {
    const { origin, events, errors, send } = await start();
    const request = httpRequest(origin + path, { method }).on("error", () => {});
    await once(events, "waiting", void request.end());
    await once(events, "aborted", void request.destroy());
    expect((await send("/health")).text).toBe("well");
    expect(errors).toEqual([]);
  });

  it.each(["/page", "/stuck"])("stops the render of %s when the client leaves", async (path) => {
    const events = new EventEmitter();
    const Later = vi.fn(() => "later");
    const Stuck = defineComponent({
      view: { public: true, path: "/stuck", get: () => <Stuck /> },
      async render(_, self) {
        await once(self.request.signal, "abort", void events.emit("waiting"));
        events.emit("aborted");
        return <Child />;
      },
    });
    const Child = defineComponent({ render: Later });
    const { engine, origin, errors, send } = await start({ page: <Stuck /> });
    engine.register("stuck", Stuck);
    const request = httpRequest(origin + path).on("error", () => {});
    await once(events, "waiting", void request.end());
    await once(events, "aborted", void request.destroy());
    expect((await send("/health")).text).toBe("well");
    expect(Later).not.toHaveBeenCalled();
    expect(errors).toEqual([]);
  });

  it("reports no error when the client leaves in the middle of its body", async () => {
    const events = new EventEmitter();
    const { origin, errors, send } = await start({ options: { perRequest: () => void events.emit("reading") } });
    const headers = { "content-length": "900", "content-type": "application/octet-stream" };
    const request = httpRequest(`${origin}/who`, { method: "POST", headers }).on("error", () => {});
    await once(events, "reading", void request.write("half"));
    request.destroy();
    for (const _ of [1, 2]) expect((await send("/health")).text).toBe("well");
    expect(errors).toEqual([]);
  });

  it("cancels an endless response when the client leaves", async () => {
    const { origin, events, send } = await start();
    const [response] = await once(httpRequest(`${origin}/stream`).end(), "response");
    await once(events, "cancelled", void response.destroy());
    expect((await send("/health")).text).toBe("well");
  });

  it.each([
    [{}, {}],
    [{ development: true }, { errorPage: false }],
  ])("leaves errors to the app with %j and %j", async (settings, options) => {
    const { send, errors } = await start({ settings, options });
    for (const path of ["/broken", "/throws"])
      expect(await send(path)).toMatchObject({
        status: 500,
        text: expect.stringMatching(/^Internal Server Error\n?$/),
      });
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining("no price"), `in a view ${HOSTILE}`]);
  });

  it.each([
    [{ development: true }, {}],
    [{}, { errorPage: true }],
  ])("shows the error page with %j and %j", async (settings, options) => {
    const { send, errors } = await start({ settings, options });
    const { status, headers, text } = await send("/broken");
    expect([status, headers["content-type"], headers["cache-control"]]).toEqual([
      500,
      "text/html; charset=utf-8",
      "no-store",
    ]);
    expect(text).toContain("broken.html:3:4");
    expect(text).toMatch(
      /1 \| <\/span>one\n.*&lt;b&gt;two.*\n.*<strong>{% component &quot;outer.*\n.*<strong> {3}\^.*\n.*four/,
    );
    expect(text).toMatch(/<li><code>outer<\/code><\/li><li><code>inner&lt;/);
    expect(text).toMatch(/RangeError: no price.*adapters\.test\.tsx.*Caused by.*database &lt;/s);
    const fromView = await send("/throws");
    expect([fromView.status, fromView.text]).toEqual([500, expect.stringContaining("in a view &lt;")]);
    for (const html of [text, fromView.text])
      expect(tagsOf(parse(html)).filter((tag) => ["script", "img", "b"].includes(tag))).toEqual([]);
    expect((await send("/own-error")).text).toMatch(/^Internal Server Error\n?$/);
    expect(errors.map((error) => format(error).match(/no price|in a view|own/)[0])).toEqual([
      "no price",
      "in a view",
      "own",
    ]);
  });
});

describe("Express", () => {
  async function start(define, settings) {
    const djsx = forExpress(createApp(settings).engine);
    const app = express();
    define(app, djsx);
    const { origin, close } = await listen(createServer(app));
    onTestFinished(close);
    return { app, origin };
  }

  it("renders views with its locals, its nonce and the request", async () => {
    const templates = {
      "page.html":
        '<head></head>{{ site }} {{ user }} {% component "who" / %}{% partialdef row %}{{ n }}{% endpartialdef %}',
    };
    const { app, origin } = await start(
      (app, djsx) => {
        app.set("view", djsx.View).set("view engine", "html").use(djsx.middleware);
        app.locals.site = "Shop";
        app.use((_, response, next) => next(void Object.assign(response.locals, { user: "<Ann>", cspNonce: "n0nce" })));
        app.get("/page", (_, response) => response.status(201).render("page"));
        app.get("/row", (_, response) => response.render("page#row", { n: 2 }));
        app.get("/typo", (_, response) => response.render("pgae"));
        app.use((error, _request, response, _next) => response.status(500).send(error.message));
      },
      { templates },
    );
    const page = await send(origin, "/page");
    expect([page.status, page.text]).toEqual([201, expect.stringContaining(`Shop &lt;Ann&gt; <p>${origin}/page</p>`)]);
    expect(page.text).toMatch(/<style[^>]* nonce="n0nce"/);
    expect((await send(origin, "/row")).text).toBe("2");
    expect((await send(origin, "/typo")).text).toContain("Did you mean 'page.html'?");
    expect(await new Promise((resolve) => app.render("page.html#row", { n: 3 }, (_, html) => resolve(html)))).toBe("3");
  });

  it("gives a page from res.render its doctype", async () => {
    const { origin } = await start(
      (app, djsx) => app.set("view", djsx.View).use(djsx.middleware, (_, response) => response.render("page.html")),
      { templates: { "page.html": "<html></html>" } },
    );
    expect((await send(origin, "/")).text).toBe("<!doctype html><html></html>");
  });

  it("gives a view a body that its parser has decompressed", async () => {
    const { origin } = await start((app, djsx) => app.use(express.json(), djsx.middleware));
    const headers = { "content-type": "application/json", "content-encoding": "gzip" };
    const post = (data) => send(origin, "/who", { method: "POST", headers, body: gzipSync(JSON.stringify(data)) });
    expect((await post({ a: 1 })).text).toBe('{"a":1}');
    expect((await post({ a: "x".repeat(2000) })).status).toBe(413);
  });

  it("says so when other middleware has taken a body for good", async () => {
    const { origin } = await start((app, djsx) => {
      app.use((request, _, next) => request.resume().on("end", next), djsx.middleware);
      app.use((error, _request, response, _next) => response.status(500).send(error.message));
    });
    expect((await send(origin, "/who", { method: "POST", body: "x" })).text).toContain("Put the adapter before");
  });
});

// The oldest Hono makes no nonces.
it.skipIf(NONCE === undefined)("takes Hono's nonce and variables", async () => {
  const { engine, page } = createApp();
  const djsx = forHono(engine);
  const app = new Hono().use(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } }));
  app.use((c, next) => next(c.set("user", "Ann"))).use(djsx.middleware);
  app.get("/", (c) => djsx.render(c, page));
  const response = await app.request("/");
  const [, nonce] = /'nonce-(.+?)'/.exec(response.headers.get("content-security-policy"));
  expect(await response.text()).toContain(`nonce="${nonce}"`);
  expect(await (await app.request("/locals")).text()).toBe("Ann");
});
