import { createEngine, defineComponent } from "djsx";
import { describe, expect, test } from "vitest";

const SLOT = '{% slot "a" default / %}';

/** The output on a page, and from inside another component. */
function render(source: string, template: string): string[] {
  const engine = createEngine();
  engine.register("c", defineComponent({ template }));
  engine.register("outer", defineComponent({ template: source }));
  return [source, '{% component "outer" k=0 / %}'].map((page) => engine.renderString(page, { list: ["i"] }));
}

const call = (props: string, body: string) => `{% component "c" ${props} %}${body}{% endcomponent %}`;
const fill = (body: string, options = "") => `{% fill "a" ${options} %}${body}{% endfill %}`;
const loop = (name: string, body: string) => `{% for ${name} in list %}${body}{% endfor %}`;
const bind = (value: string, body: string) => `{% with z="${value}" %}${body}{% endwith %}`;

describe("with django behaviour, as django-components answers", () => {
  test.each([
    ["a prop hides a loop's variable from a plain body", loop("z", call('z="P"', "{{ z }}")), SLOT, "P", "P"],
    ["a fill in a component keeps its loop's variable", loop("z", call('z="P"', fill("{{ z }}"))), SLOT, "P", "i"],
    ["a prop hides a variable bound around the tag", bind("W", call('z="P"', fill("{{ z }}"))), SLOT, "P", "P"],
    ["a fill in a component keeps what is bound around it", call('z="P"', bind("W", fill("{{ z }}"))), SLOT, "P", "W"],
    ["a variable bound around the slot wins", call("", bind("W", fill("{{ z }}"))), bind("S", SLOT), "S", "S"],
    [
      "a fill takes its loops into `only`",
      loop("z", loop("y", call("only", fill("{{ z }}{{ y }}")))),
      SLOT,
      "ii",
      "ii",
    ],
    [
      "a fallback sees the variables of the fill that prints it",
      call("", fill(bind("W", "{{ f }}"), 'fallback="f"')),
      '{% slot "a" %}{{ z }}{% endslot %}',
      "W",
      "W",
    ],
    [
      "a page's fill has the component_vars of its component",
      call("k=1", "{{ component_vars.kwargs.k }}"),
      SLOT,
      "1",
      "0",
    ],
  ])("%s", (_, source, template, onPage, inComponent) => {
    expect(render(source, template)).toEqual([onPage, inComponent]);
  });
});

describe("where django-components has a bug", () => {
  test.each([
    ["the nearer binding beats a loop further out", loop("z", bind("W", call("", fill("{{ z }}")))), SLOT, "W"],
    [
      "a slot in a fallback shows its own component's fill",
      call("", fill("A")),
      `{% slot "b" %}${SLOT}{% endslot %}`,
      "A",
    ],
  ])("%s", (_, source, template, html) => {
    expect(render(source, template)).toEqual([html, html]);
  });
});
