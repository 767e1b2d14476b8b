// Small components that pass their children on. Compiled once for the JSX runtime and once for `h()`.
import type { ComponentChildren, VNode } from "preact";
import type { TableData } from "../../pages/data.js";
import type { Pages } from "../../pages/index.js";

type Props = { kind: string; children?: ComponentChildren };
type Part = (props: Props) => ComponentChildren;

const WITH_ATTRIBUTES: Record<"row" | "cell" | "label", Part> = {
  row: ({ kind, children }) => (
    <li class="row" data-kind={kind}>
      {children}
    </li>
  ),
  cell: ({ kind, children }) => (
    <div class="cell" title={kind}>
      {children}
    </div>
  ),
  label: ({ kind, children }) => <span class={kind}>{children}</span>,
};

const BARE: typeof WITH_ATTRIBUTES = {
  row: ({ children }) => <li>{children}</li>,
  cell: ({ children }) => <div>{children}</div>,
  label: ({ children }) => <span>{children}</span>,
};

/** `define` makes a component of a function, as `defineComponent` does. */
export function densePages(define: (part: Part) => Part, toHtml: (node: VNode) => string): Pages {
  const pageOf = (parts: typeof BARE) => () => {
    const [Row, Cell, Label] = [define(parts.row), define(parts.cell), define(parts.label)];
    return ({ customers }: TableData) =>
      toHtml(
        <ul>
          {customers.map(({ id, name, status, address }) => (
            <Row key={id} kind={status}>
              <Cell kind="name">
                <Label kind="strong">{name}</Label>
              </Cell>
              <Cell kind="place">
                <Label kind="city">{address.city}</Label>
                <Label kind="country">{address.country}</Label>
              </Cell>
            </Row>
          ))}
        </ul>,
      );
  };
  return { dense: pageOf(WITH_ATTRIBUTES), bare: pageOf(BARE) };
}
