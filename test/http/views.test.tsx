import { asView, createEngine, defineComponent, getComponentUrl, Registry, TemplateError } from "djsx";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";

const request = (path, init) => new Request(`http://shop.test${path}`, init);

function setUp(view, settings = {}, css = undefined) {
  const Row = defineComponent({ name: "row", template: "<p>{{ text }}</p>", css, view });
  const engine = createEngine(settings);
  engine.register("row", Row);
  return { Row, engine, send: (init, path = "/components/row/") => engine.handle(request(path, init)) };
}

const echo = async (sent) => new Response(await sent.text());
const showParams = (_, { params }) => Response.json(params);

describe("rendering to a Response", () => {
  const engine = createEngine({ templates: { "a.html": "{% partialdef p %}é{{ n }}{% endpartialdef %}" } });

  it("is HTML with its length in bytes", async () => {
    const response = await engine.renderTemplateResponse("a.html#p", { n: 1 });
    expect([response.status, await response.text()]).toEqual([200, "é1"]);
    expect(Object.fromEntries(response.headers)).toEqual({
      "content-type": "text/html; charset=utf-8",
      "content-length": "3",
    });
  });

  it("takes a status, headers and a render's options, and waits for data", async () => {
    const Slow = defineComponent({ css: "b{}", render: async (_, self) => <b>{self.request.url}</b> });
    const headers = [
      ["set-cookie", "a=1"],
      ["set-cookie", "b=2"],
      ["content-type", "image/svg+xml"],
    ];
    const options = { status: 422, headers, deps: "append", nonce: "n", request: request("/x") };
    const response = await engine.renderResponse(<Slow />, options);
    expect(response.status).toBe(422);
    expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
    expect(response.headers.get("content-type")).toBe("image/svg+xml");
    expect(await response.text()).toMatch(/^<b>http:\/\/shop.test\/x<\/b>.*nonce="n"/s);
  });

  it("has no body with a status that allows none", async () => {
    expect((await engine.renderResponse(<p />, { status: 204 })).body).toBeNull();
  });

  it.each([
    [{ status: 99 }, "'status' must be an HTTP status"],
    [{ headers: { a: "1\r\nb: 2" } }, "'headers' has a name or value that HTTP cannot carry"],
    [{ stauts: 200 }, "'stauts' is not one of"],
    [null, "as an object"],
  ])("refuses %j", (options, message) => expect(engine.renderResponse(<p />, options)).rejects.toThrow(message));
});

describe("a view", () => {
  it("has a URL only while it is public and registered", async () => {
    expect(await setUp({ get: () => "x" }).send()).toBeUndefined();
    expect(await setUp({ get: () => "x" }, { extensionDefaults: { view: { public: true } } }).send()).toBeUndefined();
    const { engine, send } = setUp({ public: true, get: () => "x" });
    expect(await (await send()).text()).toBe("x");
    expect(await send({}, "/components/other/")).toBeUndefined();
    engine.registry.unregister("row");
    expect(await send()).toBeUndefined();
  });

  it("warns in development when it is public but not registered", () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    const { engine, Row } = setUp({ public: true, get: () => "x" }, { development: true });
    engine.render(<Row />);
    createEngine({ development: false }).render(<Row />);
    expect(warn).not.toHaveBeenCalled();
    createEngine({ development: true }).render(<Row />);
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining("'row' is public, but has no route"), "DjsxViewWarning"],
    ]);
    warn.mockRestore();
  });

  it("is found in a library's registry", async () => {
    const registry = new Registry();
    registry.register("tabs", defineComponent({ name: "tabs", template: "", view: { public: true, get: () => "t" } }));
    const engine = createEngine({ libraries: { ui: registry } });
    expect(await (await engine.handle(request("/components/tabs/"))).text()).toBe("t");
    expect(engine.renderString('{% component_url "tabs" %}')).toBe("/components/tabs/");
  });

  it("passes its handlers to a child, but not its URL", async () => {
    const { engine, Row } = setUp({ public: true, get: (_, { renderSelf }) => renderSelf() });
    const Child = defineComponent({ name: "child", extends: Row, template: "child" });
    engine.register("child", Child);
    expect(await engine.handle(request("/components/child/"))).toBeUndefined();
    expect(await (await asView(engine, Child)(request("/"))).text()).toBe("child");
  });

  it.each([
    ["a Response", () => new Response("<", { status: 201 }), 201, "<"],
    ["a node", () => <i>{"<"}</i>, 200, "<i>&lt;</i>"],
    ["text", async () => "<b", 200, "&lt;b"],
    ["null", () => null, 200, ""],
    ["itself", (_, { renderSelf }) => renderSelf({ text: "<" }, { status: 422 }), 422, "<p>&lt;</p>"],
    ["a template", (_, { renderTemplate }) => renderTemplate("t.html", { a: 1 }), 200, "1 GET"],
  ])("answers with %s", async (_, get, status, html) => {
    const settings = {
      templates: { "t.html": "{{ a }} {{ method }}" },
      contextProcessors: [({ method }) => ({ method })],
    };
    const response = await setUp({ public: true, get }, settings).send();
    expect(response.status).toBe(status);
    expect(await response.text()).toBe(html);
  });

  it("renders with the server's options and its own strategy", async () => {
    const get = (_, { renderSelf, locals }) => renderSelf({ text: locals.user });
    const { engine } = setUp({ public: true, get }, { extensionDefaults: { view: { deps: "append" } } }, "p{}");
    const response = await engine.handle(request("/components/row/"), async () => ({
      nonce: "n",
      locals: { user: "Ann" },
    }));
    expect(await response.text()).toMatch(/^<p>Ann<\/p>.*<style[^>]* nonce="n"/s);
  });

  it.each([
    ["PUT", 405],
    ["PROPFIND", 405],
    ["constructor", 405],
    ["deps", 405],
    ["OPTIONS", 204],
  ])("lists its methods for %s", async (method, status) => {
    const response = await setUp({ public: true, deps: "ignore", get: echo, post: echo }).send({ method });
    expect([response.status, response.headers.get("allow")]).toEqual([status, "GET, HEAD, POST, OPTIONS"]);
  });

  it("answers HEAD as GET without the body, unless it has no get or has a head", async () => {
    const head = await setUp({ public: true, get: () => "four" }).send({ method: "HEAD" });
    expect([head.status, head.body, head.headers.get("content-length")]).toEqual([200, null, "4"]);
    const refused = await setUp({ public: true, post: echo }).send({ method: "HEAD" });
    expect([refused.status, refused.body]).toEqual([405, null]);
    const own = setUp({ public: true, get: echo, head: () => new Response("x", { status: 202 }) });
    expect((await own.send({ method: "HEAD" })).status).toBe(202);
  });

  it.each([
    [{}, 200],
    [{ "sec-fetch-site": "same-origin", origin: "https://public-name.test" }, 200],
    [{ "sec-fetch-site": "none" }, 200],
    [{ "sec-fetch-site": "same-site", origin: "http://blog.shop.test" }, 403],
    [{ "sec-fetch-site": "cross-site" }, 403],
    [{ "sec-fetch-site": "cross-site", origin: "https://friend.test" }, 200],
    [{ origin: "https://shop.test" }, 200],
    [{ origin: "http://shop.test:81" }, 403],
    [{ origin: "http://shop.test.other.test" }, 403],
    [{ origin: "null" }, 403],
  ])("answers an unsafe request with %j by %i", async (headers, status) => {
    const handlers = { get: echo, post: echo, put: echo, patch: echo, delete: echo };
    const { send } = setUp({ public: true, ...handlers }, { trustedOrigins: ["https://friend.test"] });
    for (const method of ["POST", "PUT", "PATCH", "DELETE"])
      expect((await send({ method, headers })).status).toBe(status);
    expect((await send({ headers })).status).toBe(200);
    const open = setUp({ public: true, allowCrossSite: true, post: echo });
    expect((await open.send({ method: "POST", headers })).status).toBe(200);
  });

  it.each([
    [{}, {}, 1024 * 1024],
    [{}, { maxBodySize: 10 }, 10],
    [{ maxBodySize: 20 }, { maxBodySize: 10 }, 20],
  ])("with %j in an engine with %j takes %i bytes", async (view, settings, limit) => {
    const { send } = setUp({ public: true, post: echo, ...view }, settings);
    expect(await (await send({ method: "POST", body: "x".repeat(limit) })).text()).toHaveLength(limit);
    const refused = await send({ method: "POST", body: "x".repeat(limit + 1), headers: { "content-length": "1" } });
    expect([refused.status, await refused.text()]).toEqual([413, expect.stringContaining(`${limit} bytes`)]);
  });

  it("stops reading a body that never ends", async () => {
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65536)) });
    expect((await setUp({ public: true, post: echo }).send({ method: "POST", body, duplex: "half" })).status).toBe(413);
  });

  it.each(["json", "formData"])("answers 400 when request.%s() cannot read the body", async (parse) => {
    const { send } = setUp({ public: true, post: (sent) => sent[parse]().then(() => "read") });
    expect((await send({ method: "POST", body: "{" })).status).toBe(400);
  });

  it("keeps its guards on a route of the user's", async () => {
    const { engine, Row } = setUp({ maxBodySize: 1, post: showParams });
    const post = (init) => asView(engine, Row)(request("/mine", { method: "POST", ...init }), { params: { id: "7" } });
    expect(await (await post()).json()).toEqual({ id: "7" });
    expect((await post({ body: "xx" })).status).toBe(413);
    expect((await post({ headers: { origin: "http://other.test" } })).status).toBe(403);
  });

  it("wins with a fixed path over one with a parameter, whichever came first", async () => {
    const { engine, send } = setUp({ public: true, path: "/rows/<id>/", get: () => "one" });
    engine.register(
      "new",
      defineComponent({ template: "", view: { public: true, path: "/rows/new/", get: () => "new" } }),
    );
    expect(await (await send({}, "/rows/new/")).text()).toBe("new");
  });

  it.each(["/rows/x/a", "/rows/1/%E0", "/rows/1/..%2Fsecret", "/rows/1/a%5C..%5Cb", "/%72ows/1/a", "/rows/1/"])(
    "is not reached by %s",
    async (path) => {
      const { send } = setUp({ public: true, path: "/rows/<int:id>/<path:rest>", get: showParams });
      expect(await (await send({}, "/rows/1/a/b%20c")).json()).toEqual({ id: "1", rest: "a/b c" });
      expect(await send({}, path)).toBeUndefined();
    },
  );

  it.each([
    [{ public: true }, "'row' has no handler"],
    [{ public: true, gte: echo }, "Did you mean 'get'?"],
    [{ public: true, get: "x" }, "'get' must be a function"],
    [{ public: true, get: echo, path: "rows/" }, "must be a path from the root"],
    [{ public: true, get: echo, path: "/rows/:id" }, "Write a parameter as <id>"],
    [{ public: true, get: echo, path: "/rows/<itn:id>" }, "Did you mean 'int'?"],
  ])("is refused at registration for %j", (view, message) => expect(() => setUp(view)).toThrow(message));

  it("is refused without a name, or on a path that is taken", () => {
    const { engine } = setUp({ public: true, path: "/a/<x>", get: echo });
    const define = (name, path) => defineComponent({ name, template: "", view: { public: true, path, get: echo } });
    expect(() => engine.register("b", define("b", "/a/<y>"))).toThrow("'b' has the path '/a/<y>', as 'row' has");
    expect(engine.registry.has("b")).toBe(false);
    engine.register("b", define("b", "/b/<y>"));
    expect(() => createEngine().register("c", define())).toThrow("Give it a name or a view.path");
  });

  it.each([[undefined], [{ ok: true }]])("fails clearly when its handler returns %j", async (answer) => {
    const sent = setUp({ public: true, get: () => answer }).send();
    await expect(sent).rejects.toThrow("The get handler for /components/row/ must return a Response or a node");
  });

  it("tells a caller with a Node request which adapters there are", () =>
    expect(createEngine().handle({ url: "/", headers: {} })).rejects.toThrow("djsx/express"));
});

describe("a component's URL", () => {
  const { Row, engine, send } = setUp({ public: true, path: "/größe/<int:id>/<name>/", get: showParams });
  const params = { id: 1, name: "a" };

  it.each([
    [{ params: { id: 1, name: "a/b ?#" } }, "1/a%2Fb%20%3F%23/"],
    [{ params, query: { a: "&=", on: true, off: false, none: null, n: [0, 1] } }, "1/a/?a=%26%3D&on&n=0&n=1"],
    [{ params, query: new URLSearchParams("a=1&a=2"), fragment: "x y\"'" }, "1/a/?a=1&a=2#x%20y%22%27"],
  ])("encodes %j", (options, end) => expect(getComponentUrl(Row, options)).toBe(`/gr%C3%B6%C3%9Fe/${end}`));

  it("is in templates too", () => {
    const source = '{% component_url "row" id=n name="a" query=q fragment="f" as url %}{{ url }}';
    expect(engine.renderString(source, { n: 2, q: { a: 1, b: 2 } })).toBe("/gr%C3%B6%C3%9Fe/2/a/?a=1&amp;b=2#f");
    expect(() => engine.renderString('{% component_url "rwo" %}')).toThrow("Did you mean 'row'?");
  });

  it("brings any text to the handler unchanged, or refuses it", () => {
    const unit = fc.oneof(fc.constantFrom(..."/\\.%?#<>\"' \n"), fc.string({ unit: "binary", maxLength: 1 }));
    const roundTrip = async (name) => {
      const build = () => getComponentUrl(Row, { params: { id: 1, name }, query: { [name]: name }, fragment: name });
      if (name === "" || name.split(/[/\\]/).some((part) => part === "." || part === ".."))
        return void expect(build).toThrow(TemplateError);
      expect(build()).toMatch(/^\/[\w%./?=#~:@-]+$/);
      expect(new URL(build(), "http://shop.test").searchParams.get(name)).toBe(name);
      expect(await (await send({}, build())).json()).toEqual({ id: "1", name });
    };
    return fc.assert(fc.asyncProperty(fc.string({ unit }), roundTrip), { seed: 5, numRuns: 300 });
  });

  it.each(["forms.input", "ui/tabs", "a b", "ui:<x>?"])("reaches a component named %s", async (name) => {
    const Named = defineComponent({ name, template: "", view: { public: true, get: () => "here" } });
    engine.register(name, Named);
    expect(await (await send({}, getComponentUrl(Named))).text()).toBe("here");
  });

  it("never names another host", () => {
    const { Row: Any } = setUp({ public: true, path: "/<path:rest>", get: echo });
    expect(getComponentUrl(Any, { params: { rest: "/other.test" } })).toBe("/%2Fother.test");
  });

  it.each([
    [Row, { params: { id: 1 } }, "needs the parameter 'name'"],
    [Row, { params: { id: "x", name: "a" } }, '"x" does not fit <int:id>'],
    [Row, { params: { id: 1, nmae: "a" } }, "Did you mean 'name'?"],
    [setUp({ get: echo }).Row, {}, "its view is not public"],
  ])("is refused (%#)", (component, options, message) => {
    expect(() => getComponentUrl(component, options)).toThrow(message);
  });
});

describe("an extension's routes", () => {
  it("have parameters, renders and the guards of views", async () => {
    const routes = [{ path: "/hi/<slug:name>", get: (_, { params }) => <h1>{params.name}</h1>, post: echo }];
    const engine = createEngine({ extensions: [{ name: "hi", routes }] });
    expect(await (await engine.handle(request("/hi/ann"))).text()).toBe("<h1>ann</h1>");
    const forged = request("/hi/ann", { method: "POST", headers: { "sec-fetch-site": "cross-site" } });
    expect((await engine.handle(forged)).status).toBe(403);
  });

  it("are checked when the engine is made", () => {
    expect(() => createEngine({ extensions: [{ name: "hi", routes: [{ get: echo }] }] })).toThrow("hi.routes.path");
  });
});
