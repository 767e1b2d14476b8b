import {
  composeAttributes,
  createEngine,
  defineComponent,
  mergeAttributes,
  Slot,
  safe,
  Template,
  useInject,
} from "djsx";
import { Component, cloneElement, options, toChildArray } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { engineWith, failure, pause, render } from "../components/render.js";

const defined = (body, more = {}) => defineComponent({ render: body, ...more });

afterEach(() => void vi.restoreAllMocks());

describe("children", () => {
  test("arrive as the caller made them", async () => {
    const Step = () => null;
    const Steps = defined(({ children }) =>
      toChildArray(children).map((child) =>
        child.type === Step ? child.props.title : cloneElement(child, { id: "x" }),
      ),
    );
    const page = (
      <Steps>
        <Step title="a" />
        <hr />
      </Steps>
    );
    expect(await render(page)).toBe('a<hr id="x"/>');
  });

  test("can be called, and show as a fill when printed", async () => {
    const [Calls, Prints] = [defined(({ children }) => children(5)), defined(({ children }) => <p>{children}</p>)];
    expect(await render([<Calls key="a">{(n) => n * 2}</Calls>, <Prints key="b">{() => "b"}</Prints>])).toBe(
      "10<p>b</p>",
    );
  });

  const Through = ({ children }) => children;
  test.each([
    ["printed", (children) => children],
    ["cloned", (children) => cloneElement(children, { id: undefined })],
    ["taken out of their element", (children) => <p>{children.props.children}</p>],
    ["taken out and cloned", (children) => <p>{cloneElement(children.props.children, {})}</p>],
    ["handed to a plain component", (children) => <Through>{children}</Through>],
    ["handed to a template", (children) => <Template source="{{ children }}" context={{ children }} />],
  ])("keep the caller's <Slot> when %s", async (_, change) => {
    const Inner = defined(({ children }) => [<Slot key="own" name="x" />, change(children)]);
    const Outer = defined(() => (
      <Inner slots={{ x: "inner" }}>
        <p>
          <Slot name="x" />
        </p>
      </Inner>
    ));
    expect(await render(<Outer slots={{ x: "outer" }} />)).toBe("inner<p>outer</p>");
  });

  test("keep the caller's <Slot> in what a function child returns", async () => {
    const Inner = defined(({ children }) => [children(), <Slot key="own" name="x" />]);
    const Outer = defined(() => <Inner slots={{ x: "inner" }}>{() => <Slot name="x" />}</Inner>);
    expect(await render(<Outer slots={{ x: "outer" }} />)).toBe("outerinner");
  });

  test("that are kept between renders belong to each render's own caller", async () => {
    const kept = Object.freeze(<Slot name="x" />);
    const Inner = defined(({ children }) => children);
    const Outer = defined(() => <Inner slots={{ x: "inner" }}>{kept}</Inner>);
    expect(await render(["a", "b"].map((x) => <Outer key={x} slots={{ x }} />))).toBe("ab");
  });
});

describe("async", () => {
  test("siblings wait together", async () => {
    const gates = [];
    // Each waits until all four have started.
    const meet = (text) =>
      new Promise((resolve) => {
        if (gates.push(() => resolve(text)) === 4) for (const open of gates.toReversed()) open();
      });
    const Late = async ({ text }) => meet(text);
    const Box = defineComponent({ template: '{% slot "side" / %}{% component "late" text="d" / %}' });
    const page = [<Late key="a" text="a" />, meet("<b"), <Box key="c" slots={{ side: meet("c") }} />];
    expect(await engineWith({ components: { late: Late } }).renderAsync(page)).toBe("a&lt;bcd");
  });

  const Late = async () => "x";
  const Box = defined(() => <Slot name="side" />);
  test.each([
    ["a plain component", () => <Late />, "Component 'Late'"],
    ["a child", () => <p>{Promise.resolve("x")}</p>, "This child"],
    ["a fill", () => <Box slots={{ side: Promise.resolve("x") }} />, "The fill 'side'"],
  ])("%s is an error in a sync render", (_, page, name) => {
    expect(() => createEngine().render(page())).toThrow(
      expect.objectContaining({ code: "needs-async", message: expect.stringContaining(name) }),
    );
  });

  test("a rejection names the plain component, and none goes unhandled", async () => {
    const Fails = async () => Promise.reject(new Error("first"));
    const error = await createEngine()
      .renderAsync([<Fails key="a" />, pause().then(() => Promise.reject(new Error("second")))])
      .catch((thrown) => thrown);
    expect([error.cause.message, error.components]).toEqual(["first", ["Fails"]]);
    await pause();
  });

  test.each([
    ["useInject", () => useInject("key", 1)],
    ["useState", () => useState(1)],
    ["useContext", () => useContext({})],
  ])("%s after an await names the rule", async (_, hook) => {
    const body = async () => pause().then(hook);
    for (const Hooked of [body, defined(body)])
      await expect(createEngine().renderAsync(<Hooked />)).rejects.toThrow(/before .*await/);
  });
});

test("data never passes for a node", async () => {
  const shape = { type: "script", props: { children: "alert(1)" } };
  const lookalikes = [Object.assign(Object.create(null), shape), { ...shape, constructor: null }];
  expect(await render(lookalikes)).toBe("");
  expect(await render("{% for each in lookalikes %}{{ each.type }}{% endfor %}", { context: { lookalikes } })).toBe(
    "scriptscript",
  );
});

test("useId never repeats in a page", async () => {
  const Id = () => `[${useId()}]`;
  const Cached = defined(() => <Id />, { cache: { enabled: true } });
  const Hooked = defined(() => <Id />, { onRenderAfter: (_, __, { html }) => html });
  const Late = async () => pause().then(() => <Id />);
  const engine = engineWith({ components: { id: Id } });
  const parts = [Id, Cached, Cached, Hooked, Late, Late].map((Part, key) => <Part key={key} />);
  const page = [parts, <Template key="t" source='{% filter cut:"~" %}{% component "id" / %}{% endfilter %}' />, parts];
  const fragment = () => engine.renderAsync(<Id />, { deps: "fragment" });
  const ids = `${await engine.renderAsync(page)}${await fragment()}${await fragment()}`.match(/\[.+?\]/g);
  expect(new Set(ids).size).toBe(15);
});

test("an error boundary catches what our components throw", async () => {
  options.errorBoundaries = true;
  onTestFinished(() => void Reflect.deleteProperty(options, "errorBoundaries"));
  class Guard extends Component {
    static getDerivedStateFromError = () => ({ failed: true });
    render({ children }, { failed }) {
      return failed ? "sorry" : children;
    }
  }
  const Styled = defined(() => "half", { css: "p { top: 0 }" });
  const page = (
    <Guard>
      <Styled />
      <Template source="{% url 'none' %}" />
    </Guard>
  );
  expect(createEngine().render(page)).toBe("sorry");
});

describe("a component as a value", () => {
  const Star = ({ size = 0 }) => <i title={size} />;
  const Dot = () => <hr />;
  class User {
    FullName() {
      return "Ada";
    }
  }
  const context = { Star, Dot, icons: { star: Star, dot: Dot }, user: new User(), count: () => 3 };
  const components = {
    tag: defined(({ icon: Icon }) => <Icon size={1} />),
    list: defined(({ icons }) => icons.map((Icon) => <Icon key="a" size={1} />)),
    child: defined(({ icon }) => <p>{icon}</p>),
    printed: "<p>{{ icon }}</p>",
    handing: '{% component "tag" icon=icon|default:Dot / %}',
  };

  test.each([
    ['{% component "tag" icon=Star / %}{% component "tag" icon=Dot / %}', '<i title="1"></i><hr/>'],
    ['{% component "tag" icon=icons.star / %}{% component "tag" icon=icons.dot / %}', '<i title="1"></i><hr/>'],
    ['{% component "list" icons=[Star, Dot] / %}', '<i title="1"></i><hr/>'],
    ['{% with icon=Dot %}{% component "tag" icon=icon / %}{% endwith %}', "<hr/>"],
    ['{% component "handing" icon=Star / %}{% component "handing" / %}', '<i title="1"></i><hr/>'],
    ['{% component "child" icon=Dot / %}{% component "printed" icon=Star / %}', '<p><hr/></p><p><i title="0"></i></p>'],
    ["{% if Star %}{{ Star }}{% endif %}", '<i title="0"></i>'],
    ['{% component "child" icon=user.FullName / %}{% component "child" icon=count / %}', "<p>Ada</p><p>3</p>"],
  ])("%s", async (source, html) => {
    expect(await render(source, { components, context })).toBe(html);
  });

  test("that is no component is an error as a tag", async () => {
    const error = await failure('{% component "tag" icon=icons / %}', { components, context });
    expect(error.code).toBe("invalid-value");
  });
});

describe.each([mergeAttributes, composeAttributes])("%o", (merge) => {
  test("reads JSX's names", () => {
    const style = { fontSize: 12, zIndex: 2, top: 0, aspectRatio: 2, WebkitLineClamp: 3, "--myGap": 4, left: 1 };
    expect(merge({ className: "a", class: "b", htmlFor: "x", style }, { className: { a: false, c: true } })).toEqual({
      for: "x",
      class: "b c",
      style: "font-size: 12px; z-index: 2; top: 0; aspect-ratio: 2; -webkit-line-clamp: 3; --myGap: 4; left: 1px;",
    });
  });

  test("takes both spellings of a style for one property", () => {
    expect(
      merge({ style: "font-size: 1em; margin-top: 0" }, { style: [{ fontSize: "2em", marginTop: false }] }),
    ).toEqual({
      style: "font-size: 2em;",
    });
  });
});

describe("a response", () => {
  const page = <html lang="en" />;
  test.each([
    [page, {}, '<!doctype html><html lang="en"></html>'],
    [[safe("<!DOCTYPE html>"), page], {}, '<!DOCTYPE html><html lang="en"></html>'],
    [<html-card key="a" />, {}, "<html-card></html-card>"],
    [page, { "content-type": "text/plain" }, '<html lang="en"></html>'],
  ])("has a doctype once, if it is an HTML page: %#", async (node, headers, html) => {
    const response = await createEngine().renderResponse(node, { headers });
    expect([await response.text(), response.headers.get("content-length")]).toEqual([html, `${html.length}`]);
  });
});

test("text that was escaped in a script or a style warns once, in development only", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const Chart = defined(({ code }) => <script>{code}</script>, { name: "chart" });
  const engine = createEngine({ development: true });
  createEngine({ development: false }).render(<Chart code="a < b" />);
  engine.render([<Chart key="a" code={safe("a < b")} />, <Chart key="b" code="a = 1" />, <p key="c">{"<"}</p>]);
  expect(warn).not.toHaveBeenCalled();
  engine.render([
    <Chart key="a" code="a < b" />,
    <Chart key="b" code="a && b" />,
    <style key="c">{'a[b="c"] {}'}</style>,
  ]);
  expect(warn.mock.calls.map(([message]) => message)).toEqual([
    expect.stringMatching(/<script> of 'chart'.*safe\(\)/),
    expect.stringMatching(/<style> was.*safe\(\)/),
  ]);
});
