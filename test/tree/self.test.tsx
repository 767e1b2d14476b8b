import { createEngine, defineComponent, Slot } from "djsx";
import { useId } from "preact/hooks";
import { expect, test } from "vitest";

function selfOf(source: string, options = {}) {
  const found: unknown[] = [];
  const engine = createEngine();
  engine.register("c", defineComponent({ render: (_, self) => void found.push(self) }));
  engine.renderString(source, {}, options);
  return found[0];
}

test.each([
  ['{% component "c" %}a {{ b }}{% endcomponent %}', "default", "a {{ b }}"],
  ['{% component "c" %}{{ b }}{% endcomponent %}', "default", "{{ b }}"],
  [
    '{% component "c" %} {% fill "x" %}{% if a %}b{% endif %}{% endfill %}{% endcomponent %}',
    "x",
    "{% if a %}b{% endif %}",
  ],
  ['{% component "c" %}{% fill "x" body="text" / %}{% endcomponent %}', "x", "text"],
])("a fill knows its slot, its component and its contents: %s", (source, slotName, contents) => {
  expect({ ...selfOf(source).slots[slotName] }).toMatchObject({ slotName, componentName: "c", contents });
});

test("a component knows its registry and the render's strategy", () => {
  const self = selfOf('{% component "c" / %}', { deps: "append" });
  expect([self.deps, self.registry.has("c"), self.registry.has("d")]).toEqual(["append", true, false]);
});

test("a fill that is a function sees the variables at the slot", () => {
  const List = defineComponent({ template: '{% for n in "ab" %}{% slot "default" / %}{% endfor %}' });
  expect(createEngine().render(<List>{({ context }) => context.n}</List>)).toBe("ab");
});

test("a hook outside render says where hooks work", () => {
  const engine = createEngine();
  engine.register("c", defineComponent({ template: "", getTemplateData: () => ({ id: useId() }) }));
  expect(() => engine.renderString('{% component "c" / %}')).toThrow(/<string>:1:4: A Preact hook .* render/);
});

test("a component from a second copy of djsx is refused", () => {
  const Foreign = () => Slot({}, { __djsx: {} });
  expect(() => createEngine().render(<Foreign />)).toThrow("another copy of djsx");
});
