import type { ComponentAssets } from "../../deps/index.js";
import type { Locale, UrlBuilder } from "../app/index.js";
import type { AnyComponent, ComponentHooks, ComponentSteps, Definition, Instance } from "../component/index.js";
import type { Output } from "../output/index.js";
import type { Translator } from "./environment.js";
import type { Frame } from "./frame.js";
import type { Scope } from "./scope.js";

/** Whether a component's template, and the fills given to it, see the variables around them. */
export type ContextBehavior = "django" | "isolated";

/** Where components are found by name. */
export interface ComponentLookup {
  /** Throws `NotRegistered`. */
  get(name: string): AnyComponent;
  has(name: string): boolean;
}

export type ComponentTemplate = (instance: Instance, data: object, frame: Frame, out: Output) => void;

/** The app, or one kit, in one engine: the names and settings that its code runs with. */
export interface Unit {
  /** What the app writes before a kit's names, such as `acme/`. Empty for the app. */
  readonly prefix: string;
  readonly autoescape: boolean;
  readonly translator: Translator;
  readonly contextBehavior: ContextBehavior;
  readonly registry: ComponentLookup;
  /** Its own, and those among its libraries. */
  readonly registries: readonly ComponentLookup[];
  /** Only in development, or with `strict: "all"`. */
  readonly reportMistake: ((reason: string, frame: Frame) => void) | undefined;
  /** What `{% static %}` gives. */
  readonly staticUrl: (path: string) => string;
}

/** A component as one engine runs it: its files read, its template compiled, its extensions chosen. */
export interface PreparedComponent {
  /** `undefined` for a built-in component, which runs as a part of its caller. */
  readonly unit: Unit | undefined;
  readonly template: ComponentTemplate | undefined;
  readonly assets: ComponentAssets | undefined;
  readonly hooks: ComponentHooks;
  readonly steps: ComponentSteps;
}

export type TemplateReference = { readonly name: string | readonly string[] } | { readonly source: string };

/** What the tree needs from the engine that renders it. */
export interface RenderServices {
  readonly app: Unit;
  readonly fieldComponent: string | AnyComponent | undefined;
  /** Only in development. */
  readonly warn: ((message: string) => void) | undefined;
  /** Is replaced whenever `prepare` may give something new, and is never the same for two engines. */
  readonly edition: object;
  localeAt(frame: Frame): Locale;
  urlsAt(frame: Frame): UrlBuilder;
  prepare(definition: Definition, name: string): PreparedComponent;
  /** The sheets that a server module imports, as its bundler has built them. */
  stylesOf(module: string): ComponentAssets | undefined;
  /** `frame` in the unit of the nearest plain component of a kit. */
  inNearestKit(frame: Frame): Frame;
  unitOf(definition: Definition): Unit | undefined;
  /** What the `overrides` setting puts in a component's place. */
  replacementOf(definition: Definition): Definition | undefined;
  /** A template of the frame's unit. It sees `variables` over `scope`, or nothing else without one. */
  writeTemplate(
    template: TemplateReference,
    variables: object,
    scope: Scope | undefined,
    frame: Frame,
    out: Output,
  ): void;
}
