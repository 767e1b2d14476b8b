import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ComponentChildren } from "preact";
import type { MaybePromise, RenderContent, RenderOutcome, RenderSteps, Self } from "../tree/index.js";
import type { BrowserOptions } from "./browser-options.js";
import type { ExtensionOptions } from "./extension-options.js";
import type { DataOfSlots, FillProps, SlotsOption } from "./slot-types.js";

declare const TYPES: unique symbol;
declare const UNTYPED: unique symbol;

/** The props of a component that says nothing about them. */
export interface UntypedProps {
  readonly [name: string]: unknown;
  readonly [UNTYPED]?: true;
}

type NoProps = Record<never, never>;

/** A Preact component made by `defineComponent`. `Input` is what callers pass, and `Props` what it receives. */
export interface Component<Input = UntypedProps, Slots = undefined, Props = Input> {
  (props: Input & FillProps<Slots>): ComponentChildren;
  readonly displayName?: string;
  readonly [TYPES]?: { input: Input; slots: Slots; props: Props };
}

/** Any `defineComponent` result. */
export interface ParentComponent {
  (props: never): ComponentChildren;
  readonly [TYPES]?: { input: unknown; slots: unknown; props: unknown };
}

type Inherited<Parent, Part extends "input" | "slots" | "props", Otherwise> = Parent extends ParentComponent
  ? NonNullable<Parent[typeof TYPES]>[Part]
  : Otherwise;

/** A value for each prop that is missing or `null`. A function makes a new one for each use. */
export type DefaultsOf<Input> = {
  readonly [Name in keyof Input]?: Exclude<Input[Name], (...args: never[]) => unknown> | (() => Input[Name]);
};

type Received<Props, Parent> = Props & NoInfer<Inherited<Parent, "props", unknown>>;
type SlotsOf<Slots, Parent> = Slots extends undefined ? Inherited<Parent, "slots", undefined> : Slots;
type SelfOf<Props, Slots, Parent> = NoInfer<Self<Received<Props, Parent>, DataOfSlots<SlotsOf<Slots, Parent>>>>;

// biome-ignore lint/suspicious/noConfusingVoidType: a hook with no return statement returns void
type HookResult = MaybePromise<ComponentChildren | void>;

/** What `defineComponent` takes. Give at most one of `render`, `template` and `templateFile`. */
export interface ComponentOptions<
  Props extends object = UntypedProps,
  Slots extends SlotsOption | undefined = undefined,
  Input extends object = Props,
  Defaults = DefaultsOf<Input>,
  Parent extends ParentComponent | undefined = undefined,
  Source extends string | URL = string | URL,
> extends Partial<ExtensionOptions<NoInfer<Props>>>,
    BrowserOptions<Received<Props, Parent>, SelfOf<Props, Slots, Parent>> {
  /** For errors and `self.name`. */
  readonly name?: string;
  /** Takes every option that is not given here from another component. */
  readonly extends?: Parent;
  /** Checks the props, and gives their types. */
  readonly props?: StandardSchemaV1<Input, Props>;
  /** Checks the list of positional arguments. */
  readonly args?: StandardSchemaV1;
  /** With declared slots, a fill for any other is an error. */
  readonly slots?: Slots;
  /** Checks what `getTemplateData` returns. */
  readonly templateData?: StandardSchemaV1;
  readonly defaults?: Defaults;
  /** The component in TSX. It may be async, and may call Preact's hooks before its first `await`. */
  readonly render?: (
    props: Received<Props, Parent> & { readonly children?: ComponentChildren },
    self: SelfOf<Props, Slots, Parent>,
  ) => MaybePromise<ComponentChildren>;
  /** The component as a Django template. */
  readonly template?: Source & string;
  /** A template's file: beside this module, or else a name for the engine's loaders. */
  readonly templateFile?: Source;
  /** The template's variables. Without it the template sees the props. May be async. */
  readonly getTemplateData?: (
    props: Received<Props, Parent>,
    self: SelfOf<Props, Slots, Parent>,
  ) => MaybePromise<object | undefined>;
  /** Runs once in the browser, on pages that use the component. */
  readonly js?: string;
  readonly jsFile?: string | URL;
  /** Goes once into pages that use the component. */
  readonly css?: string;
  readonly cssFile?: string | URL;
  /** Runs before the template or `render`, and may change the `data` that they see. */
  readonly onRenderBefore?: (
    props: NoInfer<Received<Props, Parent>>,
    self: SelfOf<Props, Slots, Parent>,
    data: Record<string, unknown>,
  ) => unknown;
  /** Decides what renders. Return a node, or be a generator and `yield` nodes to get their HTML or error. */
  readonly onRender?: (
    props: Received<Props, Parent>,
    self: SelfOf<Props, Slots, Parent>,
    content: RenderContent,
  ) => RenderSteps | HookResult;
  /** Sees the HTML or the error. Return a node to replace either, or nothing to keep it. */
  readonly onRenderAfter?: (
    props: NoInfer<Received<Props, Parent>>,
    self: SelfOf<Props, Slots, Parent>,
    outcome: RenderOutcome,
  ) => HookResult;
}

type WithDefaults<Input, Defaults> = [keyof Defaults] extends [never]
  ? Input
  : { [Name in keyof Input as Name extends keyof Defaults ? never : Name]: Input[Name] } & {
      readonly [Name in keyof Defaults]?: (Name extends keyof Input ? Input[Name] : unknown) | null | undefined;
    };

/** Untyped props are the parent's, or anything for a template, or none for `render`. */
type InputOf<Input, Parent, Source> = typeof UNTYPED extends keyof Input
  ? Inherited<Parent, "input", [Source] extends [never] ? NoProps : UntypedProps>
  : Input;

export type DefinedComponent<Props, Slots, Input, Defaults, Parent, Source> = Component<
  WithDefaults<InputOf<Input, Parent, Source>, Defaults>,
  SlotsOf<Slots, Parent>,
  typeof UNTYPED extends keyof Props ? Inherited<Parent, "props", Props> : Props
>;
