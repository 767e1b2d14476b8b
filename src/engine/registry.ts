import { FORMATTERS, type TagFormatter } from "../django/index.js";
import { Dynamic, ErrorFallback } from "../jsx/index.js";
import { type AnyComponent, COPY, type ContextBehavior, definitionOf, errors, ownCopy } from "../tree/index.js";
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

/** Each engine and kit has these, and they run as a part of whichever calls them. */
export function isBuiltIn(component: unknown): boolean {
  return component === Dynamic || component === ErrorFallback;
}

/** `acme/forms/input` as a kit's key and the name within that kit. */
export function splitKey(name: string): readonly [key: string, rest: string] {
  const slash = name.indexOf("/");
  return [name.slice(0, Math.max(slash, 0)), name.slice(slash + 1)];
}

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
  /** @internal */
  readonly [COPY] = ownCopy;
  readonly #components = new Map<string, AnyComponent>();
  /** Under a development server, a module that has changed registers its components again. */
  readonly #editions = new Map<string, number | undefined>();
  /** Of an engine's kits, by their keys. */
  readonly #kits = new Map<string, Registry>();
  /** @internal Goes up with each change, also one in a kit. */
  version = 0;
  // Weak, so that a package's registry keeps no engine alive.
  #listeners: { deref(): RegistryListener | undefined }[] = [];

  /** @internal Finds the engine's Cotton file of a name that is not registered. */
  fallback: ((name: string) => AnyComponent | undefined) | undefined;

  /** @internal */
  isOfKit = false;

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
    this.version++;
    for (const listener of listeners) listener.changed("onComponentRegistered", name, component);
  }

  /** Throws `NotRegistered` for an unknown name. */
  unregister(name: string): void {
    const component = this.#components.get(name);
    if (component === undefined) throw errors.notRegistered(String(name), this.#components.keys());
    this.#components.delete(name);
    this.#editions.delete(name);
    this.version++;
    for (const listener of this.#liveListeners()) listener.changed("onComponentUnregistered", name, component);
  }

  /** Throws `NotRegistered` for an unknown name. */
  get(name: string): AnyComponent {
    const component = this.#find(name);
    if (component !== undefined) return component;
    const isInKit = this.isOfKit || this.#kits.has(splitKey(String(name))[0]);
    throw (isInKit ? errors.notInKit : errors.notRegistered)(String(name), Object.keys(this.all()));
  }

  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  /** @internal `has`, but not for a Cotton file or a kit's component. */
  holds(name: string): boolean {
    return this.#components.has(name);
  }

  /** A new object of the components by name. An engine's also has those of its kits. */
  all(): Record<string, AnyComponent> {
    return { ...this.allInKits(), ...Object.fromEntries(this.#components) };
  }

  /** @internal Has names that start with `key` and a slash lead to a kit's components, unless they are taken here. */
  mount(key: string, kit: Registry): void {
    this.#kits.set(key, kit);
    kit.listen({ check() {}, changed: () => this.version++ }, true);
  }

  /** @internal */
  findInKits(name: string): AnyComponent | undefined {
    const [key, rest] = splitKey(name);
    const kit = this.#kits.get(key);
    const found = kit === undefined ? undefined : kit.#find(rest);
    return isBuiltIn(found) ? undefined : found;
  }

  /** @internal */
  allInKits(): Record<string, AnyComponent> {
    const entries = [...this.#kits].flatMap(([key, kit]) =>
      [...kit.#components].flatMap(([name, component]) =>
        isBuiltIn(component) ? [] : [[`${key}/${name}`, component]],
      ),
    );
    return Object.fromEntries(entries);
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

  #find(name: string): AnyComponent | undefined {
    return this.#components.get(name) ?? this.fallback?.(String(name)) ?? this.findInKits(String(name));
  }

  #liveListeners(): RegistryListener[] {
    return this.#listeners.flatMap((each) => each.deref() ?? []);
  }
}
