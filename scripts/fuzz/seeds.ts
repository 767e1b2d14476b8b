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

function cottonAttributes(random: Random, depth = 1): string {
  const name = (): string => random.word("a b class data-id @click attrs is only slot 1 __proto__");
  const single = (text: string): string => text.replaceAll('"', "'");
  const attribute = (): string =>
    random.oneOf(
      () => name(),
      () => `:${name()}`,
      () => `${name()}=${random.word("text 1.5 row.a /a/ True list|length")}`,
      () => `${random.word("a ::b")}="a {{ ${expression(random)} }} {% firstof small "b" %}"`,
      () => `:${name()}="${single(value(random, 2))}"`,
      () => `:${name()}="[{% for x in list %}('{{ x }}', {{ x }}),{% endfor %} {'k': {{ ${expression(random)} }} }]"`,
      () =>
        depth === 0 ? "{# c #}" : `{% if ${expression(random)} %}${cottonAttributes(random, 0)}{% else %}b{% endif %}`,
    );
  return random.several(0, 3, attribute).join(" ");
}

/** The Cotton files that `cottonSeed` calls. */
export const COTTON_FILES: Readonly<Record<string, string>> = {
  "cotton/box.html": '<c-vars a="1" :b="row" class:merge="k" /><p {{ attrs }}>{{ a }}{{ slot }}{{ s|upper }}</p>',
  "cotton/ui/index.html": '<c-box :attrs="attrs">{% if slot %}{{ slot }}{% endif %}{{ attrs|merge:"a:b" }}</c-box>',
};

export function cottonSeed(random: Random): string {
  const name = random.word("box ui card");
  const given = cottonAttributes(random);
  return random.oneOf(
    () => `<c-${name} ${given} />`,
    () => `<c-${name} ${given}>{{ text }}{% if small %}<c-slot name="s"><c-box /></c-slot>{% endif %}</c-${name}>`,
    () => `{% cotton ${name} ${given} %}{% cotton:slot s %}{{ text }}{% endcotton:slot %}{% endcotton %}`,
    () => `{% for x in list %}<c-component is="${name}" ${given}>{% cycle 1 2 %}</c-component>{% endfor %}`,
    () => `<c-vars ${cottonAttributes(random, 0)} />{{ a }}{% cotton:verbatim %}<c-box>{% endcotton:verbatim %}`,
    () => `<c-portal name="p" /><c-portal to="p" multiple><c-${name} ${given} /></c-portal>`,
  );
}
