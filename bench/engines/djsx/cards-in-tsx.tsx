// The engines for a page of cards as plain functions, and with each of them made a component by `defineComponent`.
import { type AnyComponent, createEngine, defineComponent } from "djsx";
import type { ComponentChildren, VNode } from "preact";
import type { Render } from "../../pages/index.js";
import type { Feature } from "../../pages/shop.js";
import { cardOptions, engineOptions } from "./features.js";

export type With<Props, Content extends string = never> = Props & Record<Content | "children", ComponentChildren>;
export type Define = <Props>(name: string, render: (props: Props) => VNode) => (props: Props) => VNode;
type PageOf<Data> = (define: Define) => (data: Data) => VNode;

export function ofFunctions<Data extends object>(pageOf: PageOf<Data>): Render<Data> {
  const engine = createEngine();
  const Page = pageOf((_name, render) => render);
  return (data) => engine.render(<Page {...data} />);
}

export function ofDefined<Data extends object>(pageOf: PageOf<Data>, feature?: Feature): Render<Data> {
  const components: Record<string, AnyComponent> = {};
  const Page = pageOf((name, render) => {
    const own = name === "item" && feature === "promise" ? async (props: never) => render(props) : render;
    components[name] = defineComponent({ name, render: own as never, ...(name === "item" && cardOptions(feature)) });
    return components[name] as never;
  });
  const engine = createEngine(engineOptions(feature, components));
  if (feature === "promise") return (data) => engine.renderAsync(<Page {...data} />);
  return (data) => engine.render(<Page {...data} />);
}
