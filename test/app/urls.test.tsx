import { createEngine, defineComponent, gettextLazy, safe, useUrls } from "djsx";
import { describe, expect, test } from "vitest";
import { DE, translatedEngine } from "./support.js";

const urls = { home: "", item: "shop/<int:id>/<slug>/" };
const request = new Request("https://example.com/?q=tea&page=1&tag=a");

describe("URLs in code", () => {
  test("are those of the tags", () => {
    const engine = translatedEngine({ urls, staticUrl: "https://cdn.example/s" });
    const close = gettextLazy("Close");
    const all = ({ url, staticUrl, querystring }) =>
      safe(
        [
          url("home"),
          url("item", [7, "é ?"]),
          url("item", { slug: close, id: 7n }),
          staticUrl("a b.svg"),
          querystring({ page: null, tag: ["b", "&"], to: close }),
        ].join(" "),
      );
    const source = `{% load static %}{% autoescape off %}{% url "home" %} {% url "item" 7 "é ?" %} {% url "item" slug=close id=7 %} {% static "a b.svg" %} {% querystring page=None tag=tags to=close %}{% endautoescape %}`;
    const html = engine.renderString(source, { close, tags: ["b", "&"] }, { request, ...DE });
    expect(html).toBe("/ /shop/7/%C3%A9%20%3F/ /shop/7/Zu/ https://cdn.example/s/a%20b.svg ?q=tea&tag=b&tag=%26&to=Zu");
    for (const Links of [() => all(useUrls()), defineComponent({ render: (_, self) => all(self.urls) })])
      expect(engine.render(<Links />, { request, ...DE })).toBe(html);
  });

  test("need no render, and then start a query from nothing or from the one that is given", () => {
    const { url, querystring } = createEngine({ urls }).urls;
    expect([url("item", [1, "a"]), querystring({ a: 1 })]).toEqual(["/shop/1/a/", "?a=1"]);
    for (const query of [request, new URL(request.url), new URL(request.url).searchParams])
      expect(querystring({ page: 2 }, query)).toBe("?q=tea&page=2&tag=a");
  });

  test("say what is wrong", () => {
    const engine = createEngine({ urls });
    const Next = () => useUrls().querystring({ page: 2 });
    expect(() => engine.urls.url("hoem")).toThrow("Did you mean 'home'?");
    expect(() => engine.urls.url("item", ["x", "y"])).toThrow("'x' does not fit <int:id>");
    expect(() => engine.urls.url("item", [1, undefined])).toThrow("<slug> in 'shop/<int:id>/<slug>/' is empty");
    expect(() => engine.urls.url("item", 7)).toThrow("as a list or a plain object, not 7");
    expect(() => engine.render(<Next />)).toThrow("Render with the 'request' option");
    expect(() => useUrls()).toThrow();
  });
});

describe("a converter of one's own", () => {
  const urlConverters = {
    yyyy: { regex: "[0-9]{4}", toUrl: (year) => (year > 0 ? String(year).padStart(4, "0") : undefined) },
    slug: { regex: /en|de/gi },
  };
  const table = { archive: ["<slug:code>/all/<year>/", "<slug:code>/<yyyy:year>/"], year: "<yyyy:year>/<int:page>" };

  test("writes and checks its argument, and lets the next pattern try", () => {
    const engine = createEngine({ urls: table, urlConverters });
    expect(engine.renderString('{% url "archive" "DE" 987 %} {% url "archive" code="en" year=-1 %}')).toBe(
      "/DE/0987/ /en/all/-1/",
    );
    expect(() => engine.urls.url("archive", ["dex", 1])).toThrow("'dex' does not fit <slug:code>");
    expect(() => engine.urls.url("year", [12345, 1])).toThrow("'12345' does not fit <yyyy:year>");
    expect(() => engine.urls.url("year", [1, "x"])).toThrow("'x' does not fit <int:page>");
    expect(() => engine.urls.url("year", [0, 1])).toThrow("refuses its argument");
  });

  test.each([
    [{}, "Your own go in the 'urlConverters' setting"],
    [{ yyyy: { regex: "(" } }, "'urlConverters.yyyy' has a regex that JavaScript cannot read"],
    [{ yyyy: { regex: "a", to_url: String } }, "must be { regex, toUrl }"],
    [{ yyyy: { regex: "a", toUrl: async () => "a" } }, "at once"],
  ])("is checked: %j", (given, problem) => {
    expect(() => createEngine({ urls: table, urlConverters: given }).urls.url("year", [1, 1])).toThrow(problem);
  });
});
