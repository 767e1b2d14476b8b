import { createEngine } from "djsx";
import { expect, test } from "vitest";

const engine = createEngine({
  urls: {
    home: "",
    article: "articles/<int:year>/<slug:slug>/",
    search: "search/<term>/",
    file: "<path:rest>",
    order: "orders/<uuid:id>",
    "shop:item": "shop/<int:id>/",
    rooted: "/about/",
    archive: ["archive/", "old/<year>/", "archive/<int:year>/"],
    blog: /^blog\/(\d+)\/(?:page-(?<page>\d+)\/)?$/,
    feed: /^feeds?\/(?<kind>rss|atom)\.xml\/?$/,
  },
});
const context = { odd: "<é &'?#%+:@~>", id: "0b1c2d3e-0000-4000-8000-123456789abc", name: "home" };

test.each([
  ['{% url "home" %} {% url name %}', "/ /"],
  ['{% url "article" 2024 "a-b" %}', "/articles/2024/a-b/"],
  ['{% url "article" slug="x" year="007" %}', "/articles/007/x/"],
  ['{% url "search" odd %}', "/search/%3C%C3%A9%20&amp;&#x27;%3F%23%25+:@~%3E/"],
  ['{% url "file" "a/b c" %}', "/a/b%20c"],
  ['{% url "file" "/elsewhere.test" %}', "/%2Felsewhere.test"],
  ['{% url "order" id %}', "/orders/0b1c2d3e-0000-4000-8000-123456789abc"],
  ['{% url "shop:item" 7 %}', "/shop/7/"],
  ['{% url "archive" %} {% url "archive" 1999 %} {% url "archive" "all" %}', "/archive/ /archive/1999/ /old/all/"],
  ['{% url "blog" 3 %} {% url "blog" 3 2 %}', "/blog/3/ /blog/3/page-2/"],
  ['{% url "feed" kind="atom" %}', "/feed/atom.xml"],
  ['{% url "shop:item" 7 as link %}[{{ link }}]', "[/shop/7/]"],
  ['{% url "nowhere" as link %}[{{ link }}]', "[]"],
])("%s", (source, expected) => {
  expect(engine.renderString(source, context)).toBe(expected);
});

test("a pattern may start with a slash", () => {
  expect(engine.renderString('{% url "rooted" %}')).toBe("/about/");
});

test.each([
  ['{% url "artcle" %}', "Did you mean 'article'?"],
  ['{% url "constructor" %}', "No URL is named 'constructor'"],
  ["{% url article %}", "put it in quotes"],
  ['{% url "article" 2024 %}', "takes year, slug"],
  ['{% url "article" 2024 "a b" %}', "'a b' does not fit <slug:slug>"],
  ['{% url "search" missing %}', "<term> in 'search/<term>/' is empty"],
  ['{% url "search" "a/b" %}', "does not fit <term>"],
  ['{% url "feed" "json" %}', "do not fit"],
  ['{% url "article" 2024 slug="a" as link %}', "by position or by name"],
])("%s says why it has no URL", (source, reason) => {
  expect(() => engine.renderString(source)).toThrow(reason);
});

test("a function gets plain values, and its answer is escaped", () => {
  const own = createEngine({
    urls: (...call) => (call[0] === "gone" ? undefined : `/&${JSON.stringify(call).replaceAll('"', "")}`),
  });
  expect(own.renderString('{% url "a" "b" 2.0 %} {% url "a" key="c" %}')).toBe(
    "/&amp;[a,[b,2],{}] /&amp;[a,[],{key:c}]",
  );
  expect(() => own.renderString('{% url "gone" %}')).toThrow(expect.objectContaining({ code: "no-reverse-match" }));
});

test.each([
  ["a/<integer:id>/", "unknown converter 'integer'"],
  ["a/<int: id>/", "letters, digits and underscores"],
  ["a/<id>/<id>/", "twice"],
  ["a/<int:id/", "unmatched angle bracket"],
  [/^a|b$/, "'|' outside a capturing group"],
  [[], "must be a route"],
])("the pattern %s is refused when the engine is made", (pattern, reason) => {
  expect(() => createEngine({ urls: { bad: pattern } })).toThrow(reason);
});
