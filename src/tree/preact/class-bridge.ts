// A class component is Preact's to render, with its state, Suspense and error boundaries. What it returns comes back here.
import { type Component, type ComponentChildren, h, type VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import type { Frame, PreactContext, Scope } from "../context/index.js";
import type { Output } from "../output/index.js";
import { LINK_KEY, Link, nodeOfComponent, type Point, renderAt } from "../preact-internals.js";
import { isThenable } from "../promises.js";
import { blame, nameOf, suspended, withoutBlame } from "./call-component.js";
import type { ChildWriter, Continuation } from "./continuation.js";
import { nodeOf } from "./writer-components.js";

type ComponentClass = new (...args: unknown[]) => Component;

export function isClass(type: object): boolean {
  return typeof (type as ComponentClass).prototype?.render === "function";
}

/** One render of one class component. */
class ClassRender {
  /** What its content came to. An error boundary renders twice, and then only the second counts. */
  #written: Output | undefined;
  #failure: unknown;
  #pending: PromiseLike<unknown> | undefined;
  readonly #point: Point;
  readonly #writeChild: ChildWriter;

  constructor(point: Point, writeChild: ChildWriter) {
    this.#point = point;
    this.#writeChild = writeChild;
  }

  /** Throws a promise if the class does. */
  run(node: VNode<never>): VNode {
    const type = new Proxy(node.type as unknown as ComponentClass, {
      construct: (Class, args) => this.#adopt(new Class(...args)),
    });
    let fallback: string;
    try {
      fallback = renderAt(this.#point, node, type, renderToString);
    } catch (thrown) {
      const isFromContent = this.#failure !== undefined && thrown === withoutBlame(this.#failure);
      throw isFromContent ? this.#failure : blame(thrown, node.type as object, this.#point.frame);
    }
    if (this.#pending !== undefined) throw this.#pending;
    return nodeOf((_scope, _frame, out) => {
      if (this.#written !== undefined) out.take(this.#written);
      out.html += fallback;
    });
  }

  #adopt(component: Component): Component {
    const { render } = component;
    component.render = (...args) => {
      try {
        return h(Resume, { render: this, component, content: render.apply(component, args) });
      } catch (thrown) {
        if (!isThenable(thrown)) throw thrown;
        this.#pending = thrown;
        return null;
      }
    };
    return component;
  }

  writeContent(content: unknown, component: Component, context: PreactContext): void {
    const { scope, frame, out } = this.#point;
    const link = new Link(nodeOfComponent(component), frame.boundary);
    const branch = out.branch().droppable();
    try {
      this.#writeChild(content, scope, frame.withContext({ ...context, [LINK_KEY]: link }), branch);
      this.#written = branch;
    } catch (thrown) {
      branch.drop();
      this.#failure = thrown;
      throw withoutBlame(thrown);
    }
  }
}

interface ResumeProps {
  readonly render: ClassRender;
  readonly component: Component;
  readonly content: unknown;
}

function Resume({ render, component, content }: ResumeProps, context: PreactContext): ComponentChildren {
  render.writeContent(content, component, context);
  return null;
}

export function writeClassComponent(
  node: VNode<never>,
  scope: Scope,
  outer: Frame,
  out: Output,
  writeChild: ChildWriter,
): void {
  const frame = outer.through(node);
  const render = (point: Point): VNode => new ClassRender(point, writeChild).run(node);
  let content: VNode | Continuation;
  try {
    content = render({ scope, frame, out });
  } catch (thrown) {
    if (!isThenable(thrown)) throw thrown;
    content = suspended(thrown, `Component '${nameOf(node.type as object)}'`, render);
  }
  writeChild(content, scope, frame, out);
}
