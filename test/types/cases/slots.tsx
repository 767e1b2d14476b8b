import { Dynamic, defineComponent, ErrorFallback, Provide, safe, slot, Template, useInject } from "djsx";
import { expectTypeOf } from "vitest";
import { z } from "zod";

interface Row {
  id: number;
}

const Table = defineComponent({
  slots: { default: slot(), row: slot<{ row: Row }>({ required: true }), footer: slot<{ total: number }>() },
  render: ({ rows }: { rows: Row[] }, { Slot, slots }) => [
    rows.map((row) => <Slot key={row.id} name="row" data={{ row }} />),
    <Slot key="a" />,
    slots.footer?.({ data: { total: 1 } }),
    // @ts-expect-error Did you mean '"footer"'?
    <Slot key="b" name="foter" data={{ total: 1 }} />,
    // @ts-expect-error Type 'string' is not assignable to type 'number'
    <Slot key="c" name="footer" data={{ total: "1" }} />,
    // @ts-expect-error Property 'data' is missing
    <Slot key="d" name="footer" />,
    // @ts-expect-error Did you mean 'footer'?
    slots.foter,
  ],
});

<Table rows={[]} slots={{ row: ({ data, fallback }) => [data.row.id.toFixed(), fallback], footer: <hr /> }} />;
<Table rows={[]} slots={{ row: safe("<hr>"), footer: async ({ data }) => data.total }}>
  a<b>b</b>
</Table>;
// @ts-expect-error Did you mean to write 'footer'?
<Table rows={[]} slots={{ row: "", foter: "" }} />;
// @ts-expect-error Property 'slots' is missing
<Table rows={[]} />;
// @ts-expect-error Property 'row' is missing
<Table rows={[]} slots={{ footer: "" }} />;
// @ts-expect-error Property 'name' does not exist on type 'Row'
<Table rows={[]} slots={{ row: ({ data }) => data.row.name }} />;
// @ts-expect-error is not assignable to type 'SlotFill<{ row: Row; }>
<Table rows={[]} slots={{ row: ({ data }: { data: { row: string } }) => data.row }} />;

// Children fill the default slot.
const List = defineComponent({
  props: z.object({ title: z.string() }),
  slots: { default: slot<{ item: string }>({ required: true }) },
  template: "",
});
<List title="a">{({ data }) => data.item.trim()}</List>;
// @ts-expect-error Property 'children' is missing
<List title="a" />;
// @ts-expect-error Property 'other' does not exist
<List title="a">{({ data }) => data.other}</List>;

const Closed = defineComponent({ slots: { top: slot() }, template: "" });
<Closed any="prop" slots={{ top: "a" }} />;
// @ts-expect-error children
<Closed>text</Closed>;
// @ts-expect-error 'side' does not exist
<Closed slots={{ side: "a" }} />;

// A child has its parent's slots.
const Striped = defineComponent({ extends: Table, css: "" });
<Striped rows={[]} slots={{ row: ({ data }) => data.row.id }} />;
// @ts-expect-error Property 'slots' is missing
<Striped rows={[]} />;

// Without declarations, any slot can be filled.
const Open = defineComponent({ render: (_, self) => <self.Slot name="any" data={{ a: 1 }} /> });
<Open slots={{ any: ({ data }) => String(data.a), other: <hr /> }} />;
<Open slots={{ any: ({ data }: { data: { a: number } }) => data.a }} />;
<Open>{({ fallback }) => fallback}</Open>;

// Fills can be handed on.
defineComponent({ render: (_, self) => <Open slots={self.slots} /> });
defineComponent({ render: ({ children }) => <Open>{children}</Open> });
defineComponent({ render: ({ children }) => <Table rows={[]} slots={{ row: children }} /> });
defineComponent({
  slots: { footer: slot<{ total: number }>() },
  render: (_, self) => <Table rows={[]} slots={{ row: "", footer: self.slots.footer }} />,
});
defineComponent({ slots: { footer: slot<{ total: number }>() }, render: (_, self) => <Open slots={self.slots} /> });

// The built-in components.
<Provide name="theme" value={{ dark: true }}>
  <Template name="page.html" context={{ a: 1 }} />
  {safe("<hr>")}
</Provide>;
// @ts-expect-error Property 'value' is missing
<Provide name="theme" />;
// @ts-expect-error is not assignable
<Template name="a" source="b" />;
<Dynamic is={Table} rows={[]} />;
// @ts-expect-error Property 'is' is missing
<Dynamic />;
<ErrorFallback slots={{ fallback: ({ data }) => data.error.code }}>a</ErrorFallback>;
expectTypeOf(useInject("size", 1)).toEqualTypeOf<number>();
expectTypeOf(useInject("size")).toBeUnknown();
