// What scripts/compare-django found, with Django's answers.
import { createEngine, safe } from "djsx";
import { expect, test } from "vitest";
import { fails, rendersAsDjango } from "./render.js";

const context = {
  date: new Date("2002-08-23T07:27:00.250+00:00"),
  one: [{ name: "a" }],
  two: [{ name: "a" }, { name: "b" }],
  tag: "<i>",
  mark: safe("<b>"),
};

rendersAsDjango(context, [
  [
    '{% load humanize %}{{ date|naturalday:"c" }}|{{ date|naturalday:"I" }}|{{ date|naturalday:"U" }}',
    "2002-08-23||1030060800",
  ],
  [
    '{% load tz %}{{ date|timezone:"America/New_York"|json_script }}{{ date|utc|json_script }}',
    '<script type="application/json">"2002-08-23T03:27:00.250-04:00"</script><script type="application/json">"2002-08-23T07:27:00.250Z"</script>',
  ],
  [
    "{{ date.date|json_script }}{{ date.time|json_script }}",
    '<script type="application/json">"2002-08-23"</script><script type="application/json">"07:27:00.250"</script>',
  ],
  ["{% ifchanged %}{{ x }}{% firstof 1 as x %}{% endifchanged %}", "1"],
  ["{% load l10n %}{{ 6|localize|pprint }}", "'6'"],
  ['{{ one|dictsort:"name.upper"|length }}{{ two|dictsort:"name.upper"|length }}', "10"],
  ['{{ 5|time:-0.0 }}|{{ 5|date:0 }}|{{ ""|date:"-" }}', "-0.0|0|"],
  ['{{ mark|stringformat:"s<br>" }}{% filter cut:tag %}a<i>{% endfilter %}', "<b><br>a"],
]);

fails("TemplateError", context, [
  ['{% load humanize %}{{ date|naturalday:"H" }}', "needs a time"],
  ["{% filter pluralize:one %}{% endfilter %}", "cannot be a list"],
  ["{% url one as link %}", "is a list or a dict"],
]);

test.each([
  ["{{ mark|stringformat:format }}", "&lt;b&gt;&lt;i&gt;"],
  ["{% filter default:tag %}{% endfilter %}", "&lt;i&gt;"],
  ["{% filter add:tag|lower %}<P>{% endfilter %}", "<p>&lt;i&gt;"],
  ["{% filter default:mark %}{% endfilter %}", "<b>"],
  ["{% autoescape off %}{% filter default:tag %}{% endfilter %}{% endautoescape %}", "<i>"],
])("unlike in Django, a filter's argument brings no markup of its own: %s", (source, expected) => {
  expect(createEngine().renderString(source, { ...context, format: "s<i>" })).toBe(expected);
});
