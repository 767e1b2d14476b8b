import {
  type AnyComponent,
  type CallSite,
  callSiteOf,
  DEFINITION,
  type Definition,
  errors,
  type Frame,
  Instance,
  type NodeWriter,
  type Props,
  rememberDefinition,
  writeComponent,
  writerComponent,
} from "../tree/index.js";
import type { DefineComponent } from "./component-types.js";
import { namesFiles, toDefinition } from "./options.js";

/** Writes a component's nodes. Uses in a row nearly always have the same call site, so the latest is kept. */
function createWriter(definitionOf: () => Definition): NodeWriter<Props> {
  let site: CallSite | undefined;
  let edition: object | undefined;
  const resolve = (frame: Frame): CallSite => {
    const { services } = frame.render;
    const isIsolated = services.contextBehavior === "isolated";
    const caller = { isIsolated, registry: services.registry, registeredName: undefined, position: frame.position };
    site = callSiteOf(definitionOf(), caller, frame);
    edition = services.edition;
    return site;
  };
  return (node, scope, frame, out) => {
    const isSame = edition === frame.render.services.edition && (site as CallSite).position === frame.position;
    writeComponent(Instance.ofNode(isSame ? (site as CallSite) : resolve(frame), node, scope, frame, out));
  };
}

/** The Preact component for a definition, which `define` makes once it has the component. */
export function createComponent(givenName: unknown, define: (component: AnyComponent) => Definition): unknown {
  const name = typeof givenName === "string" ? givenName : "anonymous";
  const component = writerComponent<Props>(
    name,
    `The component '${name}'`,
    createWriter(() => definition),
  );
  const definition: Definition = define(component);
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
