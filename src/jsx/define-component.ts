import type { ComponentChildren } from "preact";
import {
  callSiteOf,
  DEFAULT_SLOT,
  DEFINITION,
  type Definition,
  errors,
  explain,
  type Fill,
  type Frame,
  fillOf,
  type PreactContext,
  type Props,
  placeOf,
  rememberDefinition,
  renderComponent,
} from "../tree/index.js";
import type { DefineComponent } from "./component-types.js";
import { namesFiles, toDefinition } from "./options.js";

/** As in TSX, `null`, `undefined` and `false` stand for nothing, so `{isNew && <Badge />}` can leave the fallback. */
function isGiven(content: unknown): boolean {
  return content !== undefined && content !== null && content !== false;
}

function propsOf(given: Props): Props {
  if (!("children" in given || "slots" in given)) return given;
  const props: Props = {};
  for (const key in given) if (key !== "children" && key !== "slots" && key !== "__proto__") props[key] = given[key];
  return props;
}

function fillsOf(children: unknown, slots: unknown, name: string, frame: Frame): Fill[] {
  const { owner } = frame;
  const fills = isGiven(children) ? [fillOf(DEFAULT_SLOT, children, owner)] : [];
  if (!isGiven(slots)) return fills;
  if (typeof slots !== "object" || Array.isArray(slots))
    throw explain(errors.invalidComponent(name, "takes an object of fills by name as 'slots'."), frame);
  for (const slot of Object.keys(slots as object)) {
    const content = (slots as Props)[slot];
    if (!isGiven(content)) continue;
    if (slot === DEFAULT_SLOT && isGiven(children)) throw explain(errors.slotFilledTwice(slot, name), frame);
    fills.push(fillOf(slot, content, owner));
  }
  return fills;
}

/** The Preact component for a definition, which `define` makes once it has the component. */
export function createComponent(define: (component: (props: Props) => ComponentChildren) => Definition): unknown {
  function component(this: unknown, given: Props, context?: unknown): ComponentChildren {
    const place = placeOf(context, label);
    const { frame } = place;
    const { registry, contextBehavior } = frame.render.services;
    const fills = fillsOf(given.children, given.slots, name, frame);
    const isIsolated = contextBehavior === "isolated";
    const caller = { isIsolated, registry, registeredName: undefined, position: frame.position };
    const site = callSiteOf(definition, caller, frame);
    return renderComponent(site, propsOf(given), fills, this, context as PreactContext, place);
  }
  const definition = define(component);
  rememberDefinition(definition);
  const name = definition.name ?? "anonymous";
  const label = `The component '${name}'`;
  return Object.assign(component, { [DEFINITION]: definition, displayName: name, doNotCallInTemplates: true });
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
  return createComponent((component) => toDefinition(component, given, module)) as never;
};
