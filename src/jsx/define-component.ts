import type { VNode } from "preact";
import {
  type AnyComponent,
  callSiteOf,
  DEFINITION,
  type Definition,
  errors,
  type Frame,
  Instance,
  type Output,
  type Props,
  rememberDefinition,
  type Scope,
  writeComponent,
  writerComponent,
} from "../tree/index.js";
import type { DefineComponent } from "./component-types.js";
import { namesFiles, toDefinition } from "./options.js";

function writeUse(definition: Definition, node: VNode<Props>, scope: Scope, frame: Frame, out: Output): void {
  const { registry, contextBehavior } = frame.render.services;
  const isIsolated = contextBehavior === "isolated";
  const site = callSiteOf(
    definition,
    { isIsolated, registry, registeredName: undefined, position: frame.position },
    frame,
  );
  writeComponent(Instance.ofNode(site, node, scope, frame, out));
}

/** The Preact component for a definition, which `define` makes once it has the component. */
export function createComponent(givenName: unknown, define: (component: AnyComponent) => Definition): unknown {
  const name = typeof givenName === "string" ? givenName : "anonymous";
  const component = writerComponent<Props>(name, `The component '${name}'`, (node, scope, frame, out) =>
    writeUse(definition, node, scope, frame, out),
  );
  const definition = define(component);
  rememberDefinition(definition);
  return Object.assign(component, { [DEFINITION]: definition });
}

/** The path or URL of the module that called `defineComponent`, where the runtime tells. */
function callingModule(): string | undefined {
  const holder: { stack?: string } = {};
  Error.captureStackTrace?.(holder, defineComponent);
  return /^\s*at (?:.*? \()?(.+?):\d+:\d+\)?$/m.exec(holder.stack ?? "")?.[1];
}

/** Makes a component that both TSX and Django templates can use. */
export const defineComponent: DefineComponent = (options) => {
  if (typeof options !== "object" || options === null) {
    throw errors.invalidValue(
      "defineComponent takes an object of options, as in defineComponent({ render: () => <p /> }).",
    );
  }
  const given = { ...options } as Readonly<Record<string, unknown>>;
  const module = namesFiles(given) ? callingModule() : undefined;
  return createComponent(given.name, (component) => toDefinition(component, given, module)) as never;
};
