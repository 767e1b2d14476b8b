import type { ComponentChildren } from "preact";
import type { Props } from "./definition.js";
import type { Instance } from "./instance.js";
import { runWriter, writerOf } from "./output.js";
import type { MaybePromise } from "./promises.js";
import { inject } from "./provided.js";
import { SafeString } from "./safe.js";
import type { SlotProps } from "./slot-outlet.js";
import { outletWriter } from "./slot-outlet.js";
import type { SlotFunction } from "./slots.js";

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
  /** The fills that it was given. */
  readonly slots: { readonly [Name in keyof Slots]?: SlotFunction<Slots[Name]> };
  /** `<Slot>`, checked against the declared slots. It shows this component's fills wherever it is put. */
  readonly Slot: (props: SlotProps<Slots>) => ComponentChildren;
  /** The `request` option of the render. */
  readonly request: Request | undefined;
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

  constructor(instance: Instance) {
    this.#instance = instance;
  }

  get id(): string {
    this.#id ??= this.#instance.frame.region.nextId();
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

  get slots(): Record<string, SlotFunction> {
    return this.#instance.slots;
  }

  get Slot(): Self["Slot"] {
    const instance = this.#instance;
    return (props, context?: unknown) => runWriter(outletWriter(props, instance), context, "<Slot>");
  }

  get request(): Request | undefined {
    return this.#instance.frame.request;
  }

  get context(): Props {
    return this.#instance.scope.flatten();
  }

  get outerContext(): Props {
    this.#instance.frame.region.markPrivate();
    return this.#instance.outerScope.flatten();
  }

  get parent(): Self | undefined {
    const { parent, frame } = this.#instance;
    frame.region.markPrivate(parent?.frame.region);
    return parent?.self;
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

  #capture(node: ComponentChildren, canWait: boolean): MaybePromise<string> {
    const { output, scope, frame } = this.#instance;

    return output.branch(canWait).capture(writerOf(node), scope, frame);
  }
}
