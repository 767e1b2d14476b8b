import { once } from "node:events";
import { createServer } from "node:http";
import { createEngine, defineComponent } from "djsx";
import { createAdapter } from "djsx/node";
import { afterAll, beforeAll, test } from "vitest";
import { expectSameShape } from "./hostile.js";

const engine = createEngine({
  loaders: [{ getSource: (name) => (name.startsWith("broken") ? { src: "{% if %}" } : undefined) }],
});

function raise(thrown) {
  throw thrown;
}

const FAULTS = {
  "a missing template's name": (x) => engine.renderString("{% include name %}", { name: `a${x}` }),
  "a broken template's name": (x) => engine.renderTemplate(`broken${x.replace(/[#\0]/g, "")}`),
  "the source line": (x) => engine.renderString(`{% nothing %}${x.replaceAll("\n", "")}`),
  "a component's name": (x) => {
    const is = defineComponent({ name: x, render: () => raise(new Error("no")) });
    engine.renderString(`{% component "dynamic" is=is / %}`, { is });
  },
  "a cause": (x) => engine.renderString("{{ fail }}", { fail: () => raise(new Error(x, { cause: x })) }),
  "a cause's name": (x) =>
    engine.renderString("{{ fail }}", { fail: () => raise(Object.assign(new Error(), { name: x })) }),
};

const server = createServer(
  createAdapter(engine, { errorPage: true, onError() {} }).listener((request) => {
    const query = new URL(request.url, "http://localhost").searchParams;
    FAULTS[query.get("fault")](query.get("x"));
  }),
);
beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => server.close());

test.each(Object.keys(FAULTS))("data adds no markup to the error page through %s", (fault) =>
  expectSameShape(async (x) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}/?${new URLSearchParams({ fault, x })}`);
    return response.text();
  }),
);
