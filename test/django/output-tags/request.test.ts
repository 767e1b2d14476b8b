import { createEngine, safe } from "djsx";
import { describe, expect, test } from "vitest";

const engine = createEngine({ autoescape: false });

describe("querystring", () => {
  const request = new Request("https://shop.test/list?tag=a&page=2&tag=b&q=x+y%2B&flag#top");
  const context = {
    sizes: [1, null, "xl"],
    none: [],
    filters: { page: null, q: "<é ~*'>" },
    params: new URLSearchParams("x=1&x=2&page=9"),
  };

  test.each([
    ["{% querystring %}", "?tag=a&tag=b&page=2&q=x+y%2B&flag="],
    ["{% querystring page=3 tag=None new=True %}", "?page=3&q=x+y%2B&flag=&new=True"],
    ["{% querystring tag=sizes q=none flag=None %}", "?tag=1&tag=xl&page=2"],
    ["{% querystring params %}", "?x=1&x=2&page=9"],
    ["{% querystring params filters x=0 %}", "?x=0&q=%3C%C3%A9+~%2A%27%3E"],
    ["{% querystring filters q=None %}", "?"],
    ["{% querystring params page=None as link %}[{{ link }}]", "[?x=1&x=2]"],
  ])("%s", (source, expected) => {
    expect(engine.renderString(source, context, { request })).toBe(expected);
  });

  test.each([
    ["a web Request", new Request("https://shop.test/?a=1")],
    ["a URL", new URL("https://shop.test/?a=1")],
    ["Node's request", { url: "/list?a=1" }],
    ["an object with GET", { GET: { a: 1 } }],
  ])("the request variable can be %s", (_kind, value) => {
    expect(createEngine().renderString("{% querystring b=2 %}", { request: value })).toBe("?a=1&amp;b=2");
  });

  test.each([
    ["{% querystring page=1 %}", "'request' option"],
    ["{% querystring sizes %}", "dicts or URLSearchParams"],
    ["{% querystring params a=1 a=2 %}", "'a' twice"],
    ["{% querystring a=1 params %}", "Move it before"],
  ])("%s is an error", (source, advice) => {
    expect(() => engine.renderString(source, context)).toThrow(advice);
  });
});

describe("csrf_token", () => {
  test.each([['a"b'], [() => 'a"b']])("is escaped even where autoescape is off", (token) => {
    expect(engine.renderString("{% csrf_token %}", { csrf_token: token })).toBe(
      '<input type="hidden" name="csrfmiddlewaretoken" value="a&quot;b">',
    );
  });

  test("prints nothing without a token", () => {
    expect(engine.renderString("{% csrf_token %}")).toBe("");
  });
});

describe("csp_nonce_attr", () => {
  test("prints the variable, else the render's nonce, else nothing", () => {
    expect(engine.renderString("{% csp_nonce_attr %}", { csp_nonce: 'a"' }, { nonce: "b" })).toBe('nonce="a&quot;"');
    expect(engine.renderString("{% csp_nonce_attr %}", {}, { nonce: "b" })).toBe('nonce="b"');
    expect(engine.renderString("{% csp_nonce_attr %}")).toBe("");
  });

  test("hands the nonce to media that prints itself", () => {
    const media = { render: ({ attrs }: { attrs: { nonce: string } }) => safe(`<script nonce="${attrs.nonce}">`) };
    expect(engine.renderString("{% csp_nonce_attr media %}", { media }, { nonce: "b" })).toBe('<script nonce="b">');
  });
});
