import { FORMATTERS, type TagFormatter } from "../django/index.js";
import { type AnyComponent, type ContextBehavior, definitionOf, errors } from "../tree/index.js";
import { checkOptions, isObject, oneOf, type Rules } from "./check-options.js";
import { host } from "./host/index.js";

/** How a registry's components are called from templates. What is left out follows the engine. */
export interface RegistrySettings {
  /** Default: `"django"`. */
  readonly contextBehavior?: ContextBehavior;
  /** `"component"` (default) for `{% component "card" %}`, `"shorthand"` for `{% card %}`, or your own. */
  readonly tagFormatter?: "component" | "shorthand" | TagFormatter;
}

function isFormatter(value: unknown): boolean {
  if (typeof value === "string") return Object.hasOwn(FORMATTERS, value);
  return isObject(value) && ["startTag", "endTag", "parse"].every((method) => typeof value[method] === "function");
}

export const REGISTRY_RULES: Rules<RegistrySettings> = {
  contextBehavior: oneOf(["django", "isolated"]),
  tagFormatter: [isFormatter, '"component", "shorthand" or an object with startTag, endTag and parse'],
};

/** An engine that uses a registry. */
export interface RegistryListener {
  /** Throws to refuse the name. */
  check(name: string): void;
  changed(hook: "onComponentRegistered" | "onComponentUnregistered", name: string, component: AnyComponent): void;
}

/**
 * Components by name. Each engine has one; a package can export its own for an engine's `libraries` or `builtins`.
 *
 * @example
 * const ui = new Registry({ tagFormatter: "shorthand" });
 * ui.register("card", Card);
 * createEngine({ builtins: [ui] }).renderString('{% card title="Hi" / %}');
 */
export class Registry {
  readonly settings: RegistrySettings;
  readonly #components = new Map<string, AnyComponent>();
  /** Under a development server, a module that has changed registers its components again. */
  readonly #editions = new Map<string, number | undefined>();
  // Weak, so that a package's registry keeps no engine alive.
  #listeners: { deref(): RegistryListener | undefined }[] = [];

  /** @internal Finds the engine's Cotton file of a name that is not registered. */
  fallback: ((name: string) => AnyComponent | undefined) | undefined;

  constructor(settings: RegistrySettings = {}) {
    checkOptions(settings, REGISTRY_RULES, "a registry's settings");
    this.settings = Object.freeze({ ...settings });
  }

  /** Takes a `defineComponent` result or a plain Preact component. Throws `AlreadyRegistered` if another has the name. */
  register(name: string, component: AnyComponent): void {
    if (typeof name !== "string" || name === "")
      throw errors.invalidValue('register takes a name and then a component, as in register("card", Card).');
    definitionOf(component);
    if (this.#components.get(name) === component) return;
    const edition = host()?.edition;
    if (this.#components.has(name) && this.#editions.get(name) === edition) throw errors.alreadyRegistered(name);
    if (this.#components.has(name)) this.unregister(name);
    this.#editions.set(name, edition);
    const listeners = this.#liveListeners();
    for (const listener of listeners) listener.check(name);
    this.#components.set(name, component);
    for (const listener of listeners) listener.changed("onComponentRegistered", name, component);
  }

  /** Throws `NotRegistered` for an unknown name. */
  unregister(name: string): void {
    const component = this.#components.get(name);
    if (component === undefined) throw errors.notRegistered(String(name), this.#components.keys());
    this.#components.delete(name);
    this.#editions.delete(name);
    for (const listener of this.#liveListeners()) listener.changed("onComponentUnregistered", name, component);
  }

  /** Throws `NotRegistered` for an unknown name. */
  get(name: string): AnyComponent {
    const component = this.#components.get(name) ?? this.fallback?.(String(name));
    if (component === undefined) throw errors.notRegistered(String(name), this.#components.keys());
    return component;
  }

  has(name: string): boolean {
    return this.#components.has(name) || this.fallback?.(String(name)) !== undefined;
  }

  /** @internal `has`, but not for a Cotton file. */
  holds(name: string): boolean {
    return this.#components.has(name);
  }

  /** A new object of the components by name. */
  all(): Record<string, AnyComponent> {
    return Object.fromEntries(this.#components);
  }

  /** Unregisters every component, the built-in ones too. */
  clear(): void {
    for (const name of [...this.#components.keys()]) this.unregister(name);
  }

  /** @internal Tells the listener of the components that are already here, and of later changes. */
  listen(listener: RegistryListener, isOwner: boolean): void {
    for (const [name, component] of this.#components) {
      listener.check(name);
      listener.changed("onComponentRegistered", name, component);
    }
    // A WeakRef holds its target until the event loop turns, which a loop that makes engines never lets it.
    const held = isOwner ? { deref: () => listener } : new WeakRef(listener);
    this.#listeners = [...this.#listeners.filter((each) => each.deref() !== undefined), held];
  }

  #liveListeners(): RegistryListener[] {
    return this.#listeners.flatMap((each) => each.deref() ?? []);
  }
}
