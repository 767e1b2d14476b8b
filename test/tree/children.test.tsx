import { createEngine, defineComponent, Slot } from "djsx";
import { toChildArray } from "preact";
import { expect, test } from "vitest";

const engine = createEngine();
const List = defineComponent({
  render: ({ children }) => (
    <ul>
      {toChildArray(children).map((child, at) => (
        <li key={at}>{child}</li>
      ))}
    </ul>
  ),
});

test("text that TSX passes as children arrives as text", () => {
  const Label = defineComponent({ render: ({ children }) => <i title={children}>{children.toUpperCase()}</i> });
  expect(engine.render(<Label>a & b</Label>)).toBe('<i title="a &amp; b">A &amp; B</i>');
});

test("several children arrive as a list", () => {
  expect(
    engine.render(
      <List>
        a<hr />
        {false}
        {[1, <br key="k" />]}
      </List>,
    ),
  ).toBe("<ul><li>a</li><li><hr/></li><li>1</li><li><br/></li></ul>");
});

test("a slot among them is still the caller's", () => {
  const Outer = defineComponent({
    render: () => (
      <List>
        <Slot name="first" />
        <b>
          <Slot />
        </b>
      </List>
    ),
  });
  expect(engine.render(<Outer slots={{ first: "1" }}>2</Outer>)).toBe("<ul><li>1</li><li><b>2</b></li></ul>");
});
