import { createEngine, defineComponent, type Self, Slot, slot } from "djsx";
import type { ComponentChildren } from "preact";
import { forwardRef, memo } from "preact/compat";
import { expectTypeOf } from "vitest";
import { z } from "zod";

// Children that are a function have the type that the component gives them.
const Counter = defineComponent({
  render: ({ children }: { children: (count: number) => ComponentChildren }) => children(5),
});
<Counter>{(count) => count.toFixed()}</Counter>;
// @ts-expect-error Property 'trim' does not exist on type 'number'
<Counter>{(count) => count.trim()}</Counter>;
// @ts-expect-error don't accept text as child elements
<Counter>five</Counter>;

// A generic render makes a generic component.
interface ListProps<Item> {
  items: readonly Item[];
  chosen?: NoInfer<Item>;
  children: (item: Item) => ComponentChildren;
}
const List = defineComponent({
  name: "list",
  css: "li { margin: 0 }",
  render: <Item,>({ items, children }: ListProps<Item>) => [items.map(children), <Slot key="a" name="end" />],
});
<List items={[{ id: 1 }]}>{(row) => expectTypeOf(row).toEqualTypeOf<{ id: number }>()}</List>;
<List<string> items={[]}>{(name) => name.trim()}</List>;
<List items={[1]} slots={{ end: "." }}>
  {String}
</List>;
// @ts-expect-error Property 'name' does not exist on type '{ id: number; }'
<List items={[{ id: 1 }]}>{(row) => row.name}</List>;
// @ts-expect-error Type 'string' is not assignable to type 'number
<List items={[1 as number]} chosen="a" children={String} />;
createEngine().register("list", List);
defineComponent({ extends: List, css: "" });

const Select = defineComponent({
  render: async <Row extends { id: number }>(
    { rows, label }: { rows: Row[]; label: (row: Row) => string },
    self: Self,
  ) => rows.map((row) => self.id + label(row)),
});
<Select rows={[{ id: 1, name: "a" }]} label={(row) => row.name} />;
// @ts-expect-error 'name' does not exist in type '{ id: number; }'
<Select rows={[{ name: "a" }]} label={() => ""} />;

// Async components and promises.
const Late = async ({ id }: { id: number }) => <p>{id}</p>;
const Box = defineComponent({ slots: { default: slot(), side: slot() }, template: "" });
<Box slots={{ side: Promise.resolve("a") }}>
  <Late id={1} />
  {Promise.resolve(<hr />)}
</Box>;
<ul>{[1].map(async (id) => id)}</ul>;
createEngine().register("late", Late);

// Preact's wrappers take our components.
const Card = defineComponent({ props: z.object({ title: z.string() }), template: "" });
const [Kept, Forwarded] = [memo(Card), forwardRef(Card)];
<Kept title="a" />;
<Forwarded title="a" />;

// A message names the props, and none of our inner types.
// @ts-expect-error is not assignable to type 'IntrinsicAttributes & { title: string; } & Fills'.
<Card title="a" tone="b" />;
const Badge = defineComponent({ render: ({ label }: { label: string }) => label });
// @ts-expect-error is not assignable to type 'IntrinsicAttributes & { label: string; } & Fills'.
<Badge lable="a" />;
