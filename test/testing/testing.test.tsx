import { createEngine, defineComponent, Slot, Template, useInject } from "djsx";
import { createTestEngine, renderComponent, renderComponentAsync, renderNode, renderNodeAsync } from "djsx/testing";
import { expect, test } from "vitest";

const Card = defineComponent({
  name: "card",
  css: ".card { color: var(--color) }",
  js: "$onComponent(({ title }) => show(title));",
  media: { js: ["/chart.js"], css: ["/chart.css"] },
  getJsData: ({ title }) => ({ title }),
  getCssData: () => ({ color: "red" }),
  render: ({ title }, self) => (
    <div id={self.id}>
      {title}
      <Slot default />
      <Slot name="footer" data={{ n: 1 }} />
    </div>
  ),
});
const Id = defineComponent({ render: (_, self) => `${self.id} ` });

test("a component renders with props and slots, and its parts come apart", () => {
  const result = renderComponent(Card, {
    title: "<",
    children: "Body",
    slots: { footer: ({ data }) => <b>{data.n}</b> },
  });
  expect(result).toEqual({
    html: expect.stringMatching(/^<div[^>]* id="ctest0"[^>]*>&lt;Body<b>1<\/b><\/div>$/),
    page: expect.any(String),
    js: expect.stringContaining("show(title)"),
    css: ".card { color: var(--color) }",
    scriptUrls: ["/chart.js"],
    styleUrls: ["/chart.css"],
    jsData: [{ name: "card", id: "ctest0", data: { title: "<" } }],
    cssVariables: [expect.stringMatching(/^--color: red;?$/)],
  });
});

test.each([{}, { deps: "fragment" }, { deps: "append", nonce: "n" }])(
  "the page is what the engine gives for %j",
  (options) => {
    const node = (
      <html lang="en">
        <head />
        <body>
          <Card title="a" />
        </body>
      </html>
    );
    const { page } = renderNode(node, options);
    expect(page).toContain("/chart.css");
    expect(page).toBe(createTestEngine().render(node, options));
  },
);

test("results are the same in every new engine, also with cached parts and placeholders", () => {
  const Cached = defineComponent({ cache: { enabled: true }, render: () => <Id /> });
  const node = (
    <>
      <Template source="{% component_css_dependencies %}" />
      <Id />
      <Cached />
      <Card title="a" />
      <Cached />
    </>
  );
  const first = renderNode(node);
  expect(renderNode(node)).toEqual(first);
  expect(new Set(first.html.match(/ctest\w+ /g)).size).toBeGreaterThanOrEqual(3);
  expect(createEngine().render(<Id />)).not.toBe(createEngine().render(<Id />));
});

test("test engines have their own components and settings", () => {
  const engine = createTestEngine({ components: { id: Id }, stringIfInvalid: "?" });
  expect(renderComponent("id", {}, { engine }).html).toBe("ctest0 ");
  expect(renderNode(<Template source='{% component "id" / %}{{ a }}' />, { engine }).html).toBe("ctest0 ?");
  expect(() => renderComponent("id")).toThrow(/No component 'id'/);
});

test("a component gets provided values and the request", () => {
  const Plain = () => useInject("theme");
  const Both = defineComponent({ render: (_, self) => [<Plain key="a" />, self.inject("user"), self.request.method] });
  const options = { provide: { theme: "dark ", user: "Ann " }, request: new Request("http://localhost/") };
  expect(renderComponent(Both, {}, options).html).toBe("dark Ann GET");
});

test("async components need the async twins, which the error names", async () => {
  const Slow = defineComponent({ css: "a{}", render: async () => "late" });
  expect(await renderComponentAsync(Slow)).toMatchObject({ html: "late", css: "a{}", js: "" });
  expect((await renderNodeAsync(<Slow />)).html).toBe("late");
  expect(() => renderComponent(Slow)).toThrow(/Call renderComponentAsync/);
  expect(() => renderNode(<Slow />)).toThrow(/Call renderNodeAsync/);
});

test.each([
  [() => renderComponent(<Id />), /use renderNode/],
  [() => renderComponent(Id, {}, { engine: {} }), /createTestEngine/],
  [() => renderComponent(Id, {}, { provide: [] }), /'provide'/],
  [() => renderComponent(Id, {}, { nonse: "n" }), /nonce/],
  [() => createTestEngine({ components: [Id] }), /'components'/],
])("wrong use is explained: %s", (work, message) => expect(work).toThrow(message));
