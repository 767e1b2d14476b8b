import type { ComponentChildren } from "preact";
import type { Library } from "../../django/index.js";
import type { SlotFill } from "../../jsx/index.js";
import type {
  AnyComponent,
  Environment,
  MaybePromise,
  Recording,
  RenderOutcome,
  SafeString,
  Self,
  TrackedInputs,
} from "../../tree/index.js";
import type { Dependencies, DependenciesEvent } from "../assets/index.js";
import type { Engine } from "../engine.js";
import type { Registry } from "../registry.js";
import type { Route } from "../routes/index.js";
import type { Command } from "./command-types.js";

/** An engine that was just made. */
export interface ExtensionCreatedEvent {
  readonly engine: Engine;
  /** A digest of this engine's version of the templates and components that a recording was made from. */
  fingerprint(recording: Recording): MaybePromise<string>;
}

/** A component, with its options for one extension. */
export interface ComponentEvent<Options = unknown> {
  readonly component: AnyComponent;
  /** The extension's `defaults`, then the engine's `extensionDefaults`, then the component's own. */
  readonly options: Options;
}

/** A component that an engine has loaded. */
export interface ComponentCreatedEvent<Options = unknown> extends ComponentEvent<Options> {
  readonly name: string | undefined;
  /** Its template, JS, CSS and the text of its functions: what changes when the component is edited. */
  readonly sources: readonly string[];
}

/** One use of a component. `self` is the same object in each hook, so it can key a `WeakMap`. */
export interface InstanceEvent<Options = unknown> extends ComponentEvent<Options> {
  readonly self: Self;
}

/** A component's inputs, before they are validated. */
export interface ComponentInputEvent<Options = unknown> extends InstanceEvent<Options> {
  /** May be changed. */
  readonly props: Record<string, unknown>;
  /** May be changed. */
  readonly args: unknown[];
  readonly environment: Environment;
  /** Whether this render can wait for a promise. */
  readonly isAsync: boolean;
  /** How many components or tags around this one are being recorded. */
  readonly recordingDepth: number;
  /** Adds or replaces a fill. `undefined` removes it. */
  setSlot(name: string, fill: SlotFill): void;
  /** By slot, plain data that decides what its fill shows, or `undefined` where that cannot be told. */
  describeSlots(): Record<string, unknown>;
  /** Starts to note what the component takes from the page around it, and gives its ids a prefix of their own. */
  trackInputs(): TrackedInputs;
}

/** A component's data, before its template or `render` sees it. */
export interface ComponentDataEvent<Options = unknown> extends InstanceEvent<Options> {
  /** May be changed. */
  readonly data: Record<string, unknown>;
  /** For its `$onComponent` callbacks. May be changed. */
  readonly jsData: Record<string, unknown>;
  /** Its CSS variables. May be changed. */
  readonly cssData: Record<string, unknown>;
}

/** A component's HTML, with all its children, or its error. */
export type ComponentRenderedEvent<Options = unknown> = InstanceEvent<Options> &
  RenderOutcome & {
    /** The HTML with its JS and CSS, for `replay`. */
    record(): Recording;
  };

/** A slot's HTML. `self` is the component that has the slot. */
export interface SlotRenderedEvent<Options = unknown> extends InstanceEvent<Options> {
  readonly name: string;
  readonly isDefault: boolean;
  readonly isRequired: boolean;
  readonly isFilled: boolean;
  readonly html: SafeString;
}

/** A component that joins or leaves a registry. */
export interface RegistrationEvent {
  readonly registry: Registry;
  readonly name: string;
  readonly component: AnyComponent;
}

/** A template, script or style sheet that was just read. `name` is the template's or the component's. */
export interface LoadedEvent {
  readonly name: string;
  readonly content: string;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a hook with no return statement returns void
type Optionally<T> = T | undefined | void;

/** Adds behaviour to every component of an engine. The four hooks that run in a render may be async. */
export interface Extension<Options = unknown> {
  /** Also the key of its options, in `defineComponent` and in `extensionDefaults`. */
  readonly name: string;
  readonly defaults?: Options;
  /** Tags and filters that it adds, for `{% load %}`. */
  readonly libraries?: Readonly<Record<string, Library>>;
  /** Tags and filters that it adds to every template. */
  readonly builtins?: readonly Library[];
  /** URLs that it answers through `engine.handle`. Read for each request, so it may be a getter. */
  readonly routes?: readonly Route[];
  /** What `djsx ext run <extension> <command>` can run. */
  readonly commands?: readonly Command[];
  /** It records the components that it applies to, so their inputs are tracked from the first hook on. */
  readonly records?: boolean;
  /** Asked once for each component. Without a yes, its render hooks cost that component nothing. */
  appliesTo?(event: ComponentEvent<Options>): boolean;
  onExtensionCreated?(event: ExtensionCreatedEvent): void;
  /** The engine has forgotten its templates and components' files, as one has changed. */
  onReload?(event: { readonly engine: Engine }): void;
  /** The engine starts to use a registry: its own, or one from `libraries` or `builtins`. */
  onRegistryCreated?(event: { readonly registry: Registry }): void;
  /** Such a registry was garbage-collected. */
  onRegistryDeleted?(event: { readonly settings: Registry["settings"] }): void;
  onComponentRegistered?(event: RegistrationEvent): void;
  onComponentUnregistered?(event: RegistrationEvent): void;
  /** The engine has loaded a component, just before its first render. */
  onComponentCreated?(event: ComponentCreatedEvent<Options>): void;
  /** Such a component was garbage-collected. */
  onComponentDeleted?(event: { readonly name: string | undefined }): void;
  /** Return a node to show it instead of the component; no further hook then runs. */
  onComponentInput?(event: ComponentInputEvent<Options>): MaybePromise<Optionally<ComponentChildren>>;
  onComponentData?(event: ComponentDataEvent<Options>): MaybePromise<void>;
  /** Return a node to replace the HTML or the error, or throw to fail. */
  onComponentRendered?(event: ComponentRenderedEvent<Options>): MaybePromise<Optionally<ComponentChildren>>;
  /** Return a node to replace the HTML. */
  onSlotRendered?(event: SlotRenderedEvent<Options>): MaybePromise<Optionally<ComponentChildren>>;
  /** Return a string to replace the content. */
  onTemplateLoaded?(event: LoadedEvent): Optionally<string>;
  onTemplateCompiled?(event: { readonly name: string }): void;
  onJsLoaded?(event: LoadedEvent): Optionally<string>;
  onCssLoaded?(event: LoadedEvent): Optionally<string>;
  /** Has the last word on a render's scripts and styles. Change the lists, or return new ones. */
  onDependencies?(event: DependenciesEvent): Optionally<Partial<Dependencies>>;
}
