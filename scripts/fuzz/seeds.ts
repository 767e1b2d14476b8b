import { expression } from "../compare-django/expressions.js";
import { pythonExpression } from "../compare-django/python.js";
import type { Random } from "../compare-django/random.js";

function value(random: Random, depth: number): string {
  const items = (make: () => string): string => random.several(0, 3, make).join(", ");
  if (depth === 0) return expression(random);
  return random.oneOf(
    () => expression(random),
    () => `(${pythonExpression(random)})`,
    () => `[${items(() => (random.chance(20) ? "*list" : value(random, depth - 1)))}]`,
    () => `{${items(() => (random.chance(20) ? "**row" : `"k": ${value(random, depth - 1)}`))} }`,
    () => `"a {{ text }} {% firstof small 'b' %} {# c #}"`,
  );
}

function tagArguments(random: Random): string {
  const key = (): string => random.word("a b class data-id @click attrs:class attrs:x");
  return random.several(0, 3, () => (random.chance(15) ? "...row" : `${key()}=${value(random, 2)}`)).join(" ");
}

/** Valid templates for the parsers that the comparison's generator does not reach, or reaches seldom. */
export function componentSeed(random: Random): string {
  return random.oneOf(
    () => `{% component "card" ${tagArguments(random)} ${random.maybe(20, "only ")}/ %}`,
    () => `{% component "card" a=(${pythonExpression(random, 4)}) / %}`,
    () =>
      `{% component "card" %}{% fill "s" data="d" fallback="f" %}{{ d }}{{ f|upper }}{% endfill %}{% endcomponent %}`,
    () => `{% provide "p" ${tagArguments(random)} %}{% component "card" %}{{ text }}{% endcomponent %}{% endprovide %}`,
    () => `<p {% html_attrs row ${tagArguments(random)} %}>`,
    () =>
      `{{ ${random.word("date date.date date.time text")}|${random.word("date time")}:"D, jS \\o\\f F Y P e O c r U" }}`,
  );
}
