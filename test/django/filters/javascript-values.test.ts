import { h } from "preact";
import { expect, test } from "vitest";
import { render } from "./render.js";

test.each(["v|safe", "v|escape", "v|default:'none'", "missing|default:v"])("a TSX node passes through %s", (filter) => {
  expect(render(`{{ ${filter} }}`, h("b", null, "<"))).toBe("<b>&lt;</b>");
});

test("a TSX node can be picked from a list", () => {
  expect(render("{{ v|first }}{{ v|safeseq|last }}", [h("br", null), h("hr", null)])).toBe("<br/><hr/>");
});

test("a Set is a list", () => {
  expect(render("{{ v|last }} {{ v|slice:':2' }} {{ v|join:'-' }}", new Set([3, 1, 2]))).toBe("2 [3, 1] 3-1-2");
});

test("dictsort reads getters, and leaves the given list in its order", () => {
  class Item {
    constructor(readonly size: number) {}

    get half(): number {
      return this.size / 2;
    }
  }
  const items = [new Item(4), new Item(2)];
  expect(render('{% for item in v|dictsort:"half" %}{{ item.size }}{% endfor %}', items)).toBe("24");
  expect(items[0]?.size).toBe(4);
});

test("json_script writes dates as Django does, and objects by their toJSON", () => {
  const values = [new Date("2024-03-01T10:00:00Z"), new URL("https://shop.example/"), new Map([[1, 2]])];
  expect(render("{{ v|json_script }}", values)).toBe(
    '<script type="application/json">["2024-03-01T10:00:00Z", "https://shop.example/", {"1": 2}]</script>',
  );
});

test("json_script does not spill the fields of a class instance", () => {
  class Account {
    password = "secret";
  }
  expect(() => render("{{ v|json_script }}", new Account())).toThrow(/toJSON/);
});

test("half of a surrogate pair is encoded as the replacement character", () => {
  expect(render("{{ v|urlencode }}", "\ud83d")).toBe("%EF%BF%BD");
});
