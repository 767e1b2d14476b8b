import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { format } from "node:util";
import { createEngine, defineComponent } from "djsx";
import { NONCE } from "hono/secure-headers";
import createError from "http-errors";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { countTo, gate, readerOf, stuck, turns } from "../stream/support.js";
import { SETUPS, startServer } from "./servers.js";

// The compress() of the oldest Hono, which also has no NONCE, takes every response.
const STREAMING = SETUPS.filter(({ name, hasUsual }) => !(name === "Hono" && hasUsual && NONCE === undefined));

describe.each(STREAMING)("a stream on $name (usual middleware: $hasUsual)", ({ name, hasUsual }) => {
  /** Serves the page from `render`, from a public view and from a mounted one. */
  async function start(content, options = {}) {
    const errors = [];
    const Page = () => <html lang="en">shell{content()}</html>;
    const view = { stream: true, get: () => <Page /> };
    const engine = createEngine();
    engine.register("page", defineComponent({ template: "", view: { ...view, public: true, path: "/view" } }));
    const mounted = defineComponent({ template: "", view });
    const app = { engine, page: <Page />, mounted, errors, hasUsual, options: { stream: true, ...options } };
    const { origin, close } = await startServer(name, app);
    const log = vi.spyOn(console, "error").mockImplementation((error) => errors.push(error));
    onTestFinished(() => {
      close();
      log.mockRestore();
    });
    return { origin, errors };
  }

  it.each(["/page", "/view", "/mine/1"])("sends the shell of %s while the data is held back", async (path) => {
    const slow = gate();
    const { origin } = await start(() => slow.promise);
    const response = await fetch(origin + path, { headers: { "accept-encoding": "gzip" } });
    expect([response.headers.get("content-type"), response.headers.get("content-length")]).toEqual([
      "text/html; charset=utf-8",
      null,
    ]);
    const reader = readerOf(response.body);
    expect(await reader.until("shell")).toBe('<!doctype html><html lang="en">shell');
    slow.open("é");
    expect(await reader.rest()).toBe("é</html>");
  });

  it.each(["/page", "/view"])("answers HEAD for %s at once, and ends the render", async (path) => {
    const { Stuck, signals } = stuck();
    const { origin, errors } = await start(() => <Stuck />);
    const { status, headers } = await fetch(origin + path, { method: "HEAD" });
    expect([status, headers.get("content-length"), signals[0].aborted, errors]).toEqual([200, null, true, []]);
  });

  it("can still answer 404 before the first bytes", async () => {
    const { origin } = await start(() => Promise.reject(createError(404)));
    expect((await fetch(`${origin}/page`)).status).toBe(404);
  });

  it.each(["/page", "/view"])("reports a later failure of %s, and breaks the response", async (path) => {
    const slow = gate();
    const { origin, errors } = await start(() => slow.promise);
    const reader = readerOf((await fetch(origin + path)).body);
    await reader.until("shell");
    slow.fail(new Error("no database"));
    await expect(reader.rest()).rejects.toThrow("terminated");
    await expect.poll(() => errors.map((error) => format(error)).join()).toContain("no database");
  });

  it.each(["/page", "/view"])("ends %s with the error in development, and reports it once", async (path) => {
    const slow = gate();
    const { origin, errors } = await start(() => slow.promise, { errorPage: true });
    const reader = readerOf((await fetch(origin + path)).body);
    await reader.until("shell");
    slow.fail(new Error("no <database>"));
    expect(await reader.rest()).toMatch(/<dialog.*no &lt;database&gt;/s);
    expect(errors.map((error) => format(error))).toEqual([expect.stringContaining("no <database>")]);
  });

  it.each([{}, { stream: false }, { errorPage: true }])(
    "aborts every pipelined render of a client that leaves, with %j",
    async (options) => {
      const warn = vi.spyOn(process, "emitWarning");
      onTestFinished(() => warn.mockRestore());
      const { Stuck, signals } = stuck();
      const { origin, errors } = await start(() => <Stuck />, options);
      const client = connect(Number(new URL(origin).port), "127.0.0.1");
      const requests = ["/page", "/view", "/mine/1"].map((path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`);
      client.write(requests.join("").repeat(10));
      await expect.poll(() => signals.length).toBe(30);
      expect(signals.filter(({ aborted }) => aborted)).toEqual([]);
      client.destroy();
      await expect.poll(() => signals.filter(({ aborted }) => aborted).length).toBe(30);
      await turns(3);
      expect([errors, warn.mock.calls]).toEqual([[], []]);
    },
  );

  it("waits for a slow client, and closes the rows of one that leaves", async () => {
    const state = { taken: 0, isClosed: false };
    async function* rows() {
      for await (const _ of countTo(Number.POSITIVE_INFINITY, state)) yield "x".repeat(10_000);
    }
    const { origin, errors } = await start(rows);
    const [response] = await once(request(`${origin}/page`).end(), "response");
    const counts = [];
    await expect
      .poll(() => counts.push(state.taken) > 1 && counts.at(-1) === counts.at(-2), { timeout: 10_000 })
      .toBe(true);
    response.destroy();
    await expect.poll(() => state.isClosed).toBe(true);
    expect(errors).toEqual([]);
  });
});
