import type { ComponentChildren } from "preact";
import {
  DEFAULT_SLOT,
  DEFINITION,
  type Definition,
  errors,
  type Fill,
  fillOf,
  type Instance,
  type Props,
  runWriter,
  writeComponent,
} from "../tree/index.js";
import type {
  ComponentOptions,
  DefaultsOf,
  DefinedComponent,
  ParentComponent,
  UntypedProps,
} from "./component-types.js";
import { namesFiles, toDefinition } from "./options.js";
import type { SlotsOption } from "./slot-types.js";

const NO_ARGS: readonly unknown[] = Object.freeze([]);

/** As in TSX, `null`, `undefined` and `false` stand for nothing, so `{isNew && <Badge />}` can leave the fallback. */
function isGiven(content: unknown): boolean {
  return content !== undefined && content !== null && content !== false;
}

function fillsOf(children: unknown, slots: unknown, name: string, owner: Instance | undefined): Fill[] {
  const fills = isGiven(children) ? [fillOf(DEFAULT_SLOT, children, owner)] : [];
  if (!isGiven(slots)) return fills;
  if (typeof slots !== "object" || Array.isArray(slots))
    throw errors.invalidComponent(name, "takes an object of fills by name as 'slots'.");
  for (const [slot, content] of Object.entries(slots as object)) {
    if (!isGiven(content)) continue;
    if (slot === DEFAULT_SLOT && isGiven(children)) throw errors.slotFilledTwice(slot, name);
    fills.push(fillOf(slot, content, owner));
  }
  return fills;
}

/** The Preact component for a definition, which `define` makes once it has the component. */
export function createComponent(define: (component: (props: Props) => ComponentChildren) => Definition): unknown {
  const component = ({ children, slots, ...props }: Props, context?: unknown): ComponentChildren =>
    runWriter(
      (scope, frame, out) => {
        const { registry, contextBehavior } = frame.render.host;
        const fills = fillsOf(children, slots, name, frame.owner);
        writeComponent(
          definition,
          { props, args: NO_ARGS, fills, isIsolated: contextBehavior === "isolated", registry },
          scope,
          frame,
          out,
        );
      },
      context,
      label,
    );
  const definition = define(component);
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
export function defineComponent<
  Props extends object = UntypedProps,
  Slots extends SlotsOption | undefined = undefined,
  Input extends object = Props,
  Defaults extends DefaultsOf<Input> = Record<never, never>,
  Parent extends ParentComponent | undefined = undefined,
  Source extends string | URL = never,
>(
  options: ComponentOptions<Props, Slots, Input, Defaults, Parent, Source>,
): DefinedComponent<Props, Slots, Input, Defaults, Parent, Source> {
  if (typeof options !== "object" || options === null) {
    throw errors.invalidValue(
      "defineComponent takes an object of options, as in defineComponent({ render: () => <p /> }).",
    );
  }
  const given = { ...options } as Readonly<Record<string, unknown>>;
  const module = namesFiles(given) ? callingModule() : undefined;
  return createComponent((component) => toDefinition(component, given, module)) as DefinedComponent<
    Props,
    Slots,
    Input,
    Defaults,
    Parent,
    Source
  >;
}
