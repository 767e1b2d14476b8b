import type { ComponentChildren } from "preact";
import type { DepsStrategy } from "../../deps/index.js";
import { type DeclaredLocals, type Locale, requestContextAt, type UrlBuilder } from "../app/index.js";
import { type ComponentLookup, inject, type Scope } from "../context/index.js";
import { locate, type SourceLocation } from "../errors/index.js";
import { SafeString } from "../output/index.js";
import { writerComponent, writerOf } from "../preact/index.js";
import type { MaybePromise } from "../promises.js";
import { type SlotFunction, type SlotProps, writeSlotNode } from "../slots/index.js";
import type { TemplateGlobals } from "../template-types.js";
import type { Props } from "./definition.js";
import type { Instance } from "./instance.js";

/** The data of each slot, by name. */
export type SlotData = Record<string, Record<string, unknown>>;

/** The component being rendered, as its own functions see it. */
export interface Self<P = Props, Slots = SlotData> {
  /** Unique to this use of the component, and valid as an HTML id. */
  readonly id: string;
  /** The name that it was called by in a template, or else its own. */
  readonly name: string;
  readonly props: P;
  /** The positional arguments of the tag. */
  readonly args: readonly unknown[];
  /** The props and positional arguments as they were given, before defaults and schemas. */
  readonly rawProps: Readonly<Record<string, unknown>>;
  readonly rawArgs: readonly unknown[];
  /** The name that a template or `<Dynamic>` called it by. */
  readonly registeredName: string | undefined;
  /** The registry of the calling tag, or else the engine's. */
  readonly registry: ComponentLookup;
  /** The render's strategy for JS and CSS. `undefined` where `collectDependencies` gathers them. */
  readonly deps: DepsStrategy | undefined;
  /** The nearest place in a template that called it. */
  readonly location: SourceLocation | undefined;
  /** The fills that it was given. */
  readonly slots: { readonly [Name in keyof Slots]?: SlotFunction<Slots[Name]> };
  /** `<Slot>`, checked against the declared slots. It shows this component's fills wherever it is put. */
  readonly Slot: (props: SlotProps<Slots>) => ComponentChildren;
  /** The `request` option of the render. */
  readonly request: Request | undefined;
  /** The `locals` option of the render. */
  readonly locals: DeclaredLocals;
  /** What `useLocale()` gives. */
  readonly locale: Locale;
  /** What `useUrls()` gives. */
  readonly urls: UrlBuilder;
  /** The `signal` option of the render, to pass on to `fetch` and the like. */
  readonly signal: AbortSignal | undefined;
  /** The variables that the context processors gave. */
  readonly globals: Readonly<TemplateGlobals & Record<string, unknown>>;
  /** The template variables that it sees beside its own data. */
  readonly context: Readonly<Record<string, unknown>>;
  /** The template variables where it was used, also when it is isolated. */
  readonly outerContext: Readonly<Record<string, unknown>>;
  /** The component that it renders inside. */
  readonly parent: Self | undefined;
  /** The outermost component around it, or itself. */
  readonly root: Self;
  /** The components around it, nearest first. */
  readonly ancestors: readonly Self[];
  /** The nearest value provided under `key`. Throws if there is none and no fallback is given. */
  inject<T = unknown>(key: string, fallback?: T): T;
  /** Turns a node into HTML here, with the same context, and collects its JS and CSS. */
  renderToString(node: ComponentChildren): SafeString;
  /** `renderToString` for a node with async components inside. */
  renderToStringAsync(node: ComponentChildren): Promise<SafeString>;
}

export class InstanceSelf implements Self {
  readonly #instance: Instance;
  #id: string | undefined;
  #Slot: Self["Slot"] | undefined;

  constructor(instance: Instance) {
    this.#instance = instance;
  }

  get id(): string {
    this.#id ??= this.#instance.frame.boundary.nextId();
    return this.#id;
  }

  get name(): string {
    return this.#instance.name;
  }

  get props(): Props {
    return this.#instance.props;
  }

  get args(): readonly unknown[] {
    return this.#instance.args;
  }

  get rawProps(): Props {
    this.#dependOnCaller();
    return this.#instance.rawProps;
  }

  get rawArgs(): readonly unknown[] {
    this.#dependOnCaller();
    return this.#instance.rawArgs;
  }

  get registeredName(): string | undefined {
    this.#dependOnCaller();
    return this.#instance.site.registeredName;
  }

  get registry(): ComponentLookup {
    this.#dependOnCaller();
    return this.#instance.site.registry;
  }

  get deps(): DepsStrategy | undefined {
    const { boundary, render } = this.#instance.frame;
    boundary.markPrivate();
    return render.page.strategy;
  }

  get location(): SourceLocation | undefined {
    this.#dependOnCaller();
    const { position } = this.#instance.site;
    return position && locate(position);
  }

  get signal(): AbortSignal | undefined {
    return this.#instance.frame.render.abort?.signal;
  }

  get globals(): Self["globals"] {
    return this.#variablesOf(this.#instance.scope.isolated(false)) as Self["globals"];
  }

  get slots(): Record<string, SlotFunction> {
    return this.#instance.slots;
  }

  get Slot(): Self["Slot"] {
    const instance = this.#instance;
    this.#Slot ??= writerComponent<SlotProps>("Slot", "<Slot>", ({ props }, scope, frame, out) =>
      writeSlotNode(props, instance, scope, frame, out),
    );
    return this.#Slot;
  }

  get request(): Request | undefined {
    return this.#instance.frame.request;
  }

  get locals(): DeclaredLocals {
    return requestContextAt(this.#instance.frame).locals;
  }

  get locale(): Locale {
    const { frame } = this.#instance;
    return frame.render.services.localeAt(frame);
  }

  get urls(): UrlBuilder {
    const { frame } = this.#instance;
    return frame.render.services.urlsAt(frame);
  }

  get context(): Props {
    return this.#variablesOf(this.#instance.scope);
  }

  get outerContext(): Props {
    this.#instance.frame.boundary.markPrivate();
    return this.#variablesOf(this.#instance.outerScope);
  }

  get parent(): Self | undefined {
    this.#dependOnCaller();
    return this.#instance.parent?.self;
  }

  get root(): Self {
    return this.ancestors.at(-1) ?? this;
  }

  get ancestors(): Self[] {
    const ancestors: Self[] = [];
    for (let each = this.parent; each !== undefined; each = each.parent) ancestors.push(each);
    return ancestors;
  }

  // Getters that bind, so that `(props, { inject }) => …` works.
  get inject(): Self["inject"] {
    return <T>(key: string, ...fallback: unknown[]) => inject(this.#instance.frame.provided, key, fallback) as T;
  }

  get renderToString(): Self["renderToString"] {
    return (node) => new SafeString(this.#capture(node, false) as string);
  }

  get renderToStringAsync(): Self["renderToStringAsync"] {
    return async (node) => new SafeString(await this.#capture(node, true));
  }

  /** A cached component with its own key must learn which of them are read, as some may be a visitor's. */
  #variablesOf(scope: Scope): Props {
    const variables = scope.flatten();
    if (!this.#instance.frame.boundary.isRecorded) return variables;
    return new Proxy(variables, {
      get(_, name) {
        if (typeof name === "string") scope.get(name);
        return Reflect.get(variables, name);
      },
    });
  }

  /** What was read differs by caller, so HTML that was cached inside the caller must not be kept. */
  #dependOnCaller(): void {
    const { parent, frame } = this.#instance;
    frame.boundary.markPrivate(parent?.frame.boundary);
  }

  #capture(node: ComponentChildren, canWait: boolean): MaybePromise<string> {
    const { output, scope, frame } = this.#instance;

    return output.branch(canWait).capture(writerOf(node), scope, frame);
  }
}
