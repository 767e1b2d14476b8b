import { createEngine } from "djsx";
import { expect, test } from "vitest";

test.each([
  ["/static/", '{% static "css/a b.css" %}', "/static/css/a%20b.css"],
  ["/static/", '{% static "é?x&y#z" %}', "/static/%C3%A9%3Fx%26y%23z"],
  ["/static/", '{% static "a/./b/../c//d/" %}', "/static/a/c/d/"],
  ["/static/", '{% static "/a.css" %} {% static "//elsewhere.test/a" %}', "/static/a.css /static/elsewhere.test/a"],
  ["/static/", '{% static "a (1)!\\\\b" %} {% static 7 %} {% static None %}', "/static/a%20(1)!/b /static/7 /static/"],
  ["static/", '{% static "a.css" %} {% get_static_prefix %}', "/static/a.css /static/"],
  ["/assets", '{% static "a.css" %}', "/assets/a.css"],
  ["https://cdn.test/v1/", '{% static "../../a.css" %}', "https://cdn.test/a.css"],
  ["/a&b/", '{% static "c" as link %}{{ link }} {% get_static_prefix %}', "/a&amp;b/c /a&b/"],
  ["/static/", "{% get_media_prefix as media %}{{ media }}", "/my%20uploads/"],
])("under %s, %s", (staticUrl, source, expected) => {
  expect(createEngine({ staticUrl, mediaUrl: "/my uploads/" }).renderString(`{% load static %}${source}`)).toBe(
    expected,
  );
});

test("a function gives hashed names", () => {
  const engine = createEngine({ staticUrl: (path) => `/s/${path.replace(".", ".1f3a.")}` });
  expect(engine.renderString('{% load static %}{% static "a.css" %} {% get_static_prefix %}')).toBe(
    "/s/a.1f3a.css /s/",
  );
});

test.each([
  ["{% static %}", "needs a file's path"],
  ["{% get_static_prefix prefix %}", "as name"],
])("%s is an error", (source, reason) => {
  expect(() => createEngine().renderString(`{% load static %}${source}`)).toThrow(reason);
});
