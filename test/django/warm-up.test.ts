import { createEngine, defineComponent, Library } from "djsx";
import { expect, onTestFinished, test, vi } from "vitest";

function countCompilations(): () => number {
  let count = 0;
  const construct = (target: FunctionConstructor, args: string[]) => {
    count++;
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  onTestFinished(() => void vi.unstubAllGlobals());
  return () => count;
}

const numbers = [...Array(500).keys()];

test.each(["{{ a.b|upper }}", '{% if "x" %}X{% endif %}'])("%s gets full code once, after many renders", (source) => {
  const engine = createEngine();
  const compilations = countCompilations();
  const render = () => engine.renderString(source, { a: { b: "x" } });
  expect([render(), render(), compilations()]).toEqual(["X", "X", 1]);
  expect(new Set(numbers.map(render))).toEqual(new Set(["X"]));
  expect(compilations()).toBe(2);
});

test("tags keep their state when full code takes over in the middle of a page", async () => {
  const row = "{% ifchanged n|divisibleby:1 %}first {% endifchanged %}{% block b %}{{ n }}{% endblock %}";
  const page = '{% for n in items %}{% cycle "a" "b" %}{% include "row" %}{% endfor %}';
  const html = numbers.map((n) => `${"ab"[n % 2]}${n === 0 ? "first " : ""}${n}`).join("");
  const engine = () => createEngine({ templates: { row, page } });
  expect(engine().renderTemplate("page", { items: numbers })).toBe(html);
  expect(await engine().renderTemplateAsync("page", { items: numbers.map(async (n) => n) })).toBe(html);
});

test("a tag is parsed once, and a component renders alike throughout", () => {
  const parse = vi.fn(() => ({ render: () => "!" }));
  const library = new Library();
  library.tag("mark", parse);
  const engine = createEngine({ builtins: [library] });
  engine.register("item", defineComponent({ template: "{{ n }}{% mark %}" }));
  const html = engine.renderString('{% for n in numbers %}{% component "item" n=n / %}{% endfor %}', { numbers });
  expect(html).toBe(numbers.map((n) => `${n}!`).join(""));
  expect(parse).toHaveBeenCalledOnce();
});
