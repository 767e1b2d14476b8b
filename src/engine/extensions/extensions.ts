import { CORE_OPTIONS } from "../../jsx/index.js";
import {
  browserDataOf,
  type ComponentHooks,
  copyProps,
  type Definition,
  errors,
  fillOf,
  InputTracker,
  type Instance,
  suggest,
} from "../../tree/index.js";
import { isObject, withoutUndefined } from "../check-options.js";
import { checkExtensions } from "./check-extensions.js";
import type { ComponentEvent, ComponentInputEvent, Extension } from "./extension-types.js";

type Notice =
  | "onExtensionCreated"
  | "onReload"
  | "onRegistryCreated"
  | "onComponentRegistered"
  | "onComponentUnregistered"
  | "onTemplateCompiled";

/** The app's `extensionDefaults` for these would change what a kit shows, also through a built-in component. */
const NOT_FOR_KITS = ["defaults", "cache"];

/** Runs the hooks about things that were garbage-collected. It outlives engines, as those hooks must. */
const whenCollected = new FinalizationRegistry<() => void>((notify) => notify());

function mergeOptions(layers: readonly unknown[]): unknown {
  const given = layers.filter((layer) => layer !== undefined && layer !== null);
  return given.length > 0 && given.every(isObject) ? Object.assign({}, ...given.map(withoutUndefined)) : given.at(-1);
}

// No event starts with a spread, for the reason that `copyProps` gives.
function inputEvent(
  { component, options }: ComponentEvent,
  instance: Instance,
  isRecorded: boolean,
): ComponentInputEvent {
  if (isRecorded) instance.tracker ??= new InputTracker(instance);
  const { rawProps, frame, self } = instance;
  // The caller's own objects are left as they were.
  const props = instance.props === rawProps ? copyProps(rawProps) : instance.props;
  const args = [...instance.args];
  instance.props = props;
  instance.args = args;
  return {
    component,
    options,
    self,
    props,
    args,
    environment: frame.environment,
    isAsync: instance.output.canWait,
    recordingDepth: frame.boundary.depth - (instance.tracker ? 1 : 0),
    setSlot(name, content) {
      const others = instance.fills.filter((fill) => fill.name !== name);
      instance.fills = content === undefined ? others : [...others, fillOf(name, content, undefined)];
    },
    describeSlots: () => Object.fromEntries(instance.fills.map((fill) => [fill.name, fill.identity()])),
    trackInputs() {
      instance.tracker ??= new InputTracker(instance);
      return instance.tracker;
    },
  };
}

/** One engine's extensions, and the calling of their hooks. */
export class Extensions {
  readonly all: readonly Extension[];
  readonly #defaults: Readonly<Record<string, unknown>>;

  constructor(extensions: readonly Extension[], defaults: object) {
    checkExtensions(extensions, defaults);
    this.all = extensions;
    this.#defaults = defaults as Record<string, unknown>;
  }

  notify<Hook extends Notice>(hook: Hook, event: Parameters<NonNullable<Extension[Hook]>>[0]): void {
    for (const extension of this.all) extension[hook]?.(event as never);
  }

  notifyWhenCollected<Hook extends "onRegistryDeleted" | "onComponentDeleted">(
    target: object,
    hook: Hook,
    event: Parameters<NonNullable<Extension[Hook]>>[0],
  ): void {
    for (const extension of this.all) {
      if (extension[hook] !== undefined)
        whenCollected.register(target, (extension[hook] as (event: unknown) => void).bind(extension, event));
    }
  }

  transform(hook: "onTemplateLoaded" | "onJsLoaded" | "onCssLoaded", name: string, text: string): string {
    return this.all.reduce((content, extension) => extension[hook]?.({ name, content }) ?? content, text);
  }

  /** An extension's defaults, then the engine's, then those among a component's `options`. */
  optionsOf(options: Definition["options"], name: string, isOfApp: boolean): unknown {
    const extension = this.all.find((each) => each.name === name);
    if (extension === undefined) {
      const names = this.all.map((each) => each.name);
      throw errors.invalidValue(`The engine has no extension '${name}'.${suggest(String(name), names)}`);
    }
    const ofEngine = isOfApp || !NOT_FOR_KITS.includes(name) ? this.#defaults[name] : undefined;
    return mergeOptions([extension.defaults, ofEngine, options[name]]);
  }

  /** Announces a component, and gives the render hooks that apply to it. */
  hooksFor({ component, name, options }: Definition, sources: readonly string[], isOfApp: boolean): ComponentHooks {
    const known = [...CORE_OPTIONS, ...this.all.map((extension) => extension.name)];
    const stray = Object.keys(options).find((key) => options[key] !== undefined && !known.includes(key));
    if (stray !== undefined) {
      throw errors.invalidComponent(
        name ?? "anonymous",
        `has the unknown option '${stray}'.${suggest(stray, known) || " Add its extension to the engine, or remove it."}`,
      );
    }
    const applying = this.all.flatMap((extension) => {
      const base = { component, options: this.optionsOf(options, extension.name, isOfApp) };
      extension.onComponentCreated?.({ ...base, name, sources });
      return (extension.appliesTo?.(base) ?? true) ? [{ extension, base }] : [];
    });
    this.notifyWhenCollected(component, "onComponentDeleted", { name });
    const isRecorded = applying.some(({ extension }) => extension.records);
    const having = (hook: keyof ComponentHooks): typeof applying =>
      applying.filter(({ extension }) => extension[hook] !== undefined);
    return {
      onComponentInput: having("onComponentInput").map(
        ({ extension, base }) =>
          (instance) =>
            extension.onComponentInput?.(inputEvent(base, instance, isRecorded)),
      ),
      onComponentData: having("onComponentData").map(({ extension, base: { options } }) => (instance, data) => {
        const { jsData, cssData } = browserDataOf(instance);
        return extension.onComponentData?.({ component, options, jsData, cssData, self: instance.self, data });
      }),
      onComponentRendered: having("onComponentRendered").map(
        ({ extension, base: { options } }) =>
          ({ self }, outcome, record) =>
            extension.onComponentRendered?.({ component, options, self, record, ...outcome }),
      ),
      onSlotRendered: having("onSlotRendered").map(
        ({ extension, base: { options } }) =>
          ({ self }, { name: slot, isDefault, isRequired }, isFilled, html) =>
            extension.onSlotRendered?.({ component, options, self, name: slot, isDefault, isRequired, isFilled, html }),
      ),
    };
  }
}
