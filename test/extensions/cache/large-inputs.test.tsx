import { setImmediate as nextTurn } from "node:timers/promises";
import { createEngine, defineComponent } from "djsx";
import { describe, expect, test, vi } from "vitest";
import { counted } from "./counted.js";

const listOf = (length) => Array.from({ length }, (_, id) => ({ id, name: `Lamp ${id}` }));
const ROWS = '{% for item in items %}{{ before }}{% component "row" item=item / %};{% endfor %}';

function engineWith(template, settings = {}) {
  const engine = createEngine(settings);
  const { C, count } = counted({ template });
  engine.register("row", C);
  return { engine, count };
}

describe("cached rows that read a large value", () => {
  const tag =
    "{% load cache %}{% for item in items %}{% cache 60 row item items %}{{ item.id }}{% endcache %}{% endfor %}";
  test.each([
    ["an outer variable", ROWS, "{{ item.id }}/{{ items|length }}"],
    ["a prop", ROWS.replace("item=item", "item=item all=items"), "{{ item.id }}/{{ all|length }}"],
    ["a part of a variable", ROWS, "{{ item.id }}/{{ shop.items|length }}"],
    ["one of two lists", ROWS, "{{ item.id }}/{{ items|length }}/{{ chosen|length }}"],
    ["a part of a tag's key", tag, ""],
  ])("read it as often in a long list as in a short one: %s", (_, page, template) => {
    const readsOfLast = (length) => {
      const items = listOf(length);
      const spy = vi.spyOn(Object, "getOwnPropertyDescriptor");
      engineWith(template).engine.renderString(page, { items, shop: { items }, chosen: items.slice(1) });
      const reads = spy.mock.calls.filter(
        ([object, key]) => object === items.at(-1) || (object === items && key === "0"),
      ).length;
      spy.mockRestore();
      return reads;
    };
    expect(readsOfLast(150)).toBeGreaterThan(0);
    expect(readsOfLast(300)).toBe(readsOfLast(150));
  });

  test.each([
    ["the default store", () => undefined],
    ["a Map", () => new Map()],
  ])("are hits for an equal list, and misses for a changed one, in %s", (_, store) => {
    const { engine, count } = engineWith("{{ items.149.name }}", { cache: store() });
    const items = listOf(150);
    expect(engine.renderString(ROWS, { items })).toBe("Lamp 149;".repeat(150));
    expect(engine.renderString(ROWS, { items: listOf(150) })).toBe("Lamp 149;".repeat(150));
    expect(count.renders).toBe(150);
    items[149].name = "Stool";
    expect(engine.renderString(ROWS, { items })).toBe("Stool;".repeat(150));
  });

  test.each([
    ["grows", "{{ log|length }}", (log, turn) => turn === 100 && log.push({})],
    ["changes with each row", "{{ log.0.id }}", (log) => log[0].id++],
  ])("see that it %s during the render", (_, template, change) => {
    const pageOf = (engine) => {
      let turn = 0;
      const log = listOf(150);
      return engine.renderString(ROWS, { items: Array(150).fill(0), log, before: () => void change(log, turn++) });
    };
    const plain = createEngine();
    plain.register("row", defineComponent({ template }));
    expect(pageOf(engineWith(template).engine)).toBe(pageOf(plain));
  });

  test("leave no entry behind that was made after it changed unseen", async () => {
    const { engine } = engineWith("{{ log.0.name }}");
    const log = listOf(150);
    let turn = 0;
    const before = () => void (turn++ === 100 && Object.assign(log[0], { name: "Stool" }));
    const items = listOf(150);
    expect(engine.renderString(ROWS, { items, log, before })).toBe("Lamp 0;".repeat(100) + "Stool;".repeat(50));
    await nextTurn();
    expect(engine.renderString(ROWS, { items, log: listOf(150) })).toBe("Lamp 0;".repeat(150));
  });

  test("tell an item of the list from an equal one, also in a second list", () => {
    const engine = createEngine();
    const { C } = counted({ render: ({ item, all, chosen }) => `${all.indexOf(item)}/${all.indexOf(chosen[0])} ` });
    const all = Array.from({ length: 200 }, () => ({ name: "Lamp" }));
    const row = (item, chosen) => <C item={item} all={all} chosen={chosen} />;
    const rows = [row(all[3], all), row(all[4], all), row({ name: "Lamp" }, all), row(all[3], all.toReversed())];
    const copied = row(all[3], structuredClone(all));
    expect(engine.render([rows, rows, rows, copied])).toBe(`${"3/0 4/0 -1/0 3/199 ".repeat(3)}3/-1 `);
  });

  test("tell long texts apart, down to a lone surrogate", () => {
    const engine = createEngine();
    const { C } = counted({ render: ({ text }) => text.charCodeAt(5000).toString(16) });
    const rows = ["\ud800", "\ud801", "\ud800"].map((last) => <C key={last} text={"a".repeat(5000) + last} />);
    expect(engine.render(rows)).toBe("d800d801d800");
  });
});
