import { createEngine, defineComponent, type Self, Slot } from "djsx";
import type { ComponentChildren, ComponentProps } from "preact";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";

// From a schema: callers give its input, and the component gets its output.
const Card = defineComponent({
  name: "card",
  props: z.object({
    title: z.string(),
    size: z.number().default(1),
    tags: z
      .string()
      .transform((t) => [t])
      .optional(),
  }),
  css: ".card { padding: 1rem }",
  render: ({ title, size, tags }, self) => {
    expectTypeOf([size, self.props.size]).toEqualTypeOf<number[]>();
    expectTypeOf(tags).toEqualTypeOf<string[] | undefined>();
    return (
      <article class="card">
        <Slot default />
        <Slot name="footer" data={{ title }}>
          No footer
        </Slot>
      </article>
    );
  },
});
<Card title="a" tags="b" key="c" />;
// @ts-expect-error Type 'number' is not assignable to type 'string'
<Card title={1} />;
// @ts-expect-error Property 'title' is missing
<Card />;
// @ts-expect-error Did you mean 'size'?
<Card title="a" sizee={1} />;
expectTypeOf<ComponentProps<typeof Card>["title"]>().toEqualTypeOf<string>();

const Valibot = defineComponent({ props: v.object({ n: v.number() }), template: "{{ n }}" });
<Valibot n={1} />;
// @ts-expect-error Type 'string' is not assignable to type 'number'
<Valibot n="1" />;

// From the parameter of any of the component's functions.
declare function findDate(id: number): Promise<Date>;
const Calendar = defineComponent({
  template: `{{ date|date:"j F Y" }}`,
  getTemplateData: async ({ id }: { id: number }) => ({ date: await findDate(id) }),
});
createEngine().renderAsync(
  <Card title="Hi">
    <Calendar id={1} />
  </Card>,
);
// @ts-expect-error Property 'id' is missing
<Calendar />;

interface BadgeProps {
  label: string;
  tone?: "good" | "bad";
}
const Badge = defineComponent({ render: async ({ label, tone = "good" }: BadgeProps, self) => [label, tone, self.id] });
<Badge label="a" tone="bad" />;
// @ts-expect-error Type '"ugly"' is not assignable
<Badge label="a" tone="ugly" />;

const Shared = defineComponent({
  template: "",
  getTemplateData: (props: BadgeProps) => props,
  getJsData: ({ label }) => ({ label: label.trim() }),
  onRenderAfter: ({ label }) => label.trim(),
  cache: { key: ({ label }) => label.trim() },
});
// @ts-expect-error Property 'label' is missing
<Shared />;

const WithSelf = defineComponent({ render: (props: BadgeProps, self: Self<BadgeProps>) => props.label + self.id });
const WithPlainSelf = defineComponent({ render: (props: BadgeProps, self: Self) => props.label + self.id });
<WithSelf label="a" />;
<WithPlainSelf label="a" />;

const Panel = defineComponent({
  render: ({ title, children }: { title: string; children: ComponentChildren }) => [title, children],
});
<Panel title="a">
  <br />b
</Panel>;
// @ts-expect-error Property 'children' is missing
<Panel title="a" />;

// From a type argument.
const Typed = defineComponent<BadgeProps>({ template: "{{ label }}" });
const TypedFile = defineComponent<BadgeProps>({ templateFile: new URL("a.html", import.meta.url) });
const TypedRender = defineComponent<BadgeProps>({ render: ({ label }) => label.trim(), defaults: { tone: "bad" } });
<TypedFile label="a" />;
<TypedRender label="a" />;
// @ts-expect-error Property 'label' is missing
<Typed />;

// A union keeps its members apart.
const Action = defineComponent({
  defaults: { size: 1 },
  render: (props: { size: number } & ({ kind: "link"; href: string } | { kind: "button" })) => props.kind,
});
<Action kind="link" href="/" />;
// @ts-expect-error Property 'href' is missing
<Action kind="link" />;

// With no types, a template takes any props, and a render function that reads none takes none.
const Loose = defineComponent({ template: "{{ a }}" });
<Loose a={1} b="c">
  text
</Loose>;
const Rule = defineComponent({ render: () => <hr /> });
<Rule />;
// @ts-expect-error Property 'a' does not exist
<Rule a={1} />;
const OnlyChildren = defineComponent({ render: ({ children }) => <p>{children}</p> });
<OnlyChildren>a</OnlyChildren>;
const Unannotated = defineComponent({ render: ({ title }) => <p>{String(title)}</p> });
// @ts-expect-error Property 'title' does not exist
<Unannotated title="a" />;

// `render` sees what `getTemplateData` returns, as a template does.
const Loaded = defineComponent({
  getTemplateData: async ({ id }: { id: number }) => ({ date: await findDate(id) }),
  render: ({ date }) => date.toISOString(),
});
<Loaded id={1} />;
// @ts-expect-error Property 'date' does not exist
<Loaded id={1} date={new Date()} />;
defineComponent({
  props: z.object({ id: z.number() }),
  getTemplateData: ({ id }) => ({ next: id + 1 }),
  // @ts-expect-error Property 'id' does not exist
  render: ({ id, next }) => [id, next.toFixed()],
});

// A default makes a prop optional.
const Button = defineComponent({
  defaults: { tone: "good", items: () => [] },
  render: ({ tone, items }: { label: string; tone: "good" | "bad"; items: string[] }) => [tone, items],
});
<Button label="a" />;
<Button label="a" tone="bad" items={["b"]} />;
// @ts-expect-error Property 'label' is missing
<Button />;
// @ts-expect-error Type 'number' is not assignable
defineComponent({ defaults: { label: 1 }, render: ({ label }: BadgeProps) => label });
// @ts-expect-error is not assignable to type 'never'
defineComponent({ defaults: { lable: "a" }, render: ({ label }: BadgeProps) => label });
const LooseDefaults = defineComponent({ template: "", defaults: { size: 1 } });
<LooseDefaults size={2} other="a" />;

// A child has its parent's props, unless it gives its own.
const Child = defineComponent({ extends: Badge, css: "", onRenderAfter: ({ label }) => label.trim() });
<Child label="a" />;
// @ts-expect-error Property 'label' is missing
<Child />;
const Preset = defineComponent({ extends: Badge, defaults: { label: "new" } });
<Preset />;
// @ts-expect-error Type 'number' is not assignable
<Preset label={1} />;
const Redrawn = defineComponent({ extends: Loaded, render: ({ date }) => date.getFullYear() });
<Redrawn id={1} />;

// Options are checked too.
// @ts-expect-error Did you mean to write 'template'?
defineComponent({ templat: "" });
// @ts-expect-error Type 'number' is not assignable
defineComponent({ css: 1 });
defineComponent({
  *onRender(_: BadgeProps, __, content) {
    const html = yield content();
    return html.toString().trim();
  },
});

defineComponent({ onRender: ({ node }: { node: ComponentChildren }) => node });
defineComponent({ onRender: async (_, self) => self.id });
defineComponent({
  onRender({ isHidden }: { isHidden: boolean }) {
    if (isHidden) return null;
  },
});
// @ts-expect-error is not assignable
defineComponent({ template: "", getTemplateData: () => "text" });

// A component may use itself.
const Tree = defineComponent({
  render: ({ depth }: { depth: number }) => <p>{depth > 0 && <Tree depth={depth - 1} />}</p>,
});
// @ts-expect-error Property 'depth' is missing
<Tree />;

const Clock = defineComponent({
  getTemplateData: () => ({ now: new Date() }),
  render: ({ now }) => now.toISOString(),
});
<Clock />;

for (const component of [Card, Calendar, Loose, Loaded, () => <p />]) createEngine().register("name", component);
// @ts-expect-error Argument of type 'string' is not assignable
createEngine().register("name", "<p>");

// biome-ignore lint/suspicious/noExplicitAny: the case under test
const TakesAny = defineComponent({ render: (props: any) => props.tone });
<TakesAny tone="a" />;
