import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ComponentChildren } from "preact";
import type { MaybePromise, RenderContent, RenderOutcome, RenderSteps, Self } from "../tree/index.js";
import type { BrowserOptions } from "./browser-options.js";
import type { ExtensionOptions } from "./extension-options.js";
import type { Content, DataOfSlots, FillProps, SlotsOption } from "./slot-types.js";

declare const TYPES: unique symbol;
declare const UNTYPED: unique symbol;

type AnyProps = Readonly<Record<string, unknown>>;
type AnyData = object | undefined;

/** What `Props` is until a schema, an annotation or a type argument says otherwise. */
export interface UntypedProps extends AnyProps {
  readonly [UNTYPED]?: true;
}

/** `any` has every key, but was written on purpose. */
type OrIfUntyped<Props, Otherwise> = typeof UNTYPED extends keyof Props
  ? unknown extends Props
    ? Props
    : Otherwise
  : Props;

/**
 * A Preact component made by `defineComponent`. `Input` is what callers pass, `Props` what it
 * receives, and `Data` what its `getTemplateData` returns.
 */
export interface Component<Input = AnyProps, Slots = undefined, Props = Input, Data = unknown> {
  (props: Input & FillProps<Slots, Input>): ComponentChildren;
  readonly displayName?: string;
  readonly [TYPES]?: { input: Input; slots: Slots; props: Props; data: Data };
}

/** Any `defineComponent` result. */
export interface ParentComponent {
  (props: never, self: never): ComponentChildren;
  readonly [TYPES]?: { input: unknown; slots: unknown; props: unknown; data: unknown };
}

type Inherited<Parent, Part extends "input" | "slots" | "props" | "data", Otherwise> = Parent extends ParentComponent
  ? NonNullable<Parent[typeof TYPES]>[Part]
  : Otherwise;

type PropsOf<Props, Parent> = OrIfUntyped<Props, Inherited<Parent, "props", AnyProps>>;
type SlotsOf<Slots, Parent> = Slots extends undefined ? Inherited<Parent, "slots", undefined> : Slots;
type DataOf<Data, Parent> = [AnyData] extends [Data] ? Inherited<Parent, "data", unknown> : Data;

/** `PropsOf`, in a shape that lets an annotated parameter say what `Props` is. */
type Received<Props, Parent> = typeof UNTYPED extends keyof Props ? NoInfer<PropsOf<Props, Parent>> : Props;

/** Unlike an interface, the copy fits the plain `Self`, whose props are a record. */
type Copy<Props> = { [Name in keyof Props]: Props[Name] };

type SelfOf<Props, Slots, Parent> = NoInfer<Self<Copy<PropsOf<Props, Parent>>, DataOfSlots<SlotsOf<Slots, Parent>>>>;

type RenderInput<Props, Data, Parent> =
  unknown extends DataOf<Data, Parent> ? Received<Props, Parent> : NoInfer<NonNullable<DataOf<Data, Parent>>>;

/** `Type`, in a shape that lets `Source` tell whether the option was given. */
type Noted<Source, Type> = Source extends Type ? Source : Type;

type DefaultsOf<Input, Names extends PropertyKey> = { readonly [Name in Names]: unknown } & NoInfer<
  {
    readonly [Name in keyof Input]?: Exclude<Input[Name], (...args: never[]) => unknown> | (() => Input[Name]);
  } & { readonly [Name in Exclude<Names, Input extends unknown ? keyof Input : never>]: never }
>;

// biome-ignore lint/suspicious/noConfusingVoidType: a hook with no return statement returns void
type HookResult = MaybePromise<ComponentChildren | void>;

/** `HookResult` without `object` and `void`, beside which TypeScript would not know what a `yield` gives. */
type NotSteps = Content<{ readonly next?: never }> | PromiseLike<HookResult>;

/** Lets TypeScript keep a generic `render` whole. Against a plain signature it would fill in the type parameters. */
type IfGeneric<Render> = IsGeneric<Render> extends true ? Render : never;

/** What `defineComponent` takes. Give at most one of `render`, `template` and `templateFile`. */
export interface ComponentOptions<
  Props extends object = UntypedProps,
  Slots extends SlotsOption | undefined = undefined,
  Input extends object = Props,
  Defaulted extends PropertyKey = never,
  Parent extends ParentComponent | undefined = undefined,
  Source = unknown,
  Data extends AnyData = AnyData,
  Render = unknown,
> extends Partial<ExtensionOptions<NoInfer<PropsOf<Props, Parent>>>>,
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
  /** A value for each prop that is missing or `null`. A function makes a new one for each use. */
  readonly defaults?: DefaultsOf<OrIfUntyped<Input, Inherited<Parent, "input", AnyProps>>, Defaulted>;
  /** The component in TSX. It may be async, and may call Preact's hooks before its first `await`. */
  readonly render?:
    | IfGeneric<Render>
    | ((
        props: RenderInput<Props, Data, Parent> & { readonly children?: ComponentChildren },
        self: SelfOf<Props, Slots, Parent>,
      ) => MaybePromise<ComponentChildren>);
  /** The component as a Django template. */
  readonly template?: Noted<Source, string>;
  /** A template's file: beside this module, or else a name for the engine's loaders. */
  readonly templateFile?: Noted<Source, string | URL>;
  /** `import.meta.url` of the module that its files are beside. Default: the module that calls `defineComponent`. */
  readonly moduleUrl?: string | URL;
  /** What the template or `render` sees in place of the props. May be async. Write it above `render`, to have its type there. */
  readonly getTemplateData?: (props: Received<Props, Parent>, self: SelfOf<Props, Slots, Parent>) => MaybePromise<Data>;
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
  ) => RenderSteps | NotSteps;
  /** Sees the HTML or the error. Return a node to replace either, or nothing to keep it. */
  readonly onRenderAfter?: (
    props: NoInfer<Received<Props, Parent>>,
    self: SelfOf<Props, Slots, Parent>,
    outcome: RenderOutcome,
  ) => HookResult;
}

type WithDefaults<Input, Names extends PropertyKey> = [Names] extends [never]
  ? Input
  : Input extends unknown
    ? Copy<
        { [Name in keyof Input as Name extends Names ? never : Name]: Input[Name] } & {
          readonly [Name in Names]?: (Name extends keyof Input ? Input[Name] : unknown) | null | undefined;
        }
      >
    : never;

/** Untyped props are the parent's, or anything for a template, or none for `render`. */
type InputOf<Input, Parent, Source> = OrIfUntyped<
  Input,
  Inherited<Parent, "input", unknown extends Source ? Record<never, never> : AnyProps>
>;

/** Whether a function has type parameters that tie its props together. */
type IsGeneric<Render> = Render extends (...args: infer Args) => infer Result
  ? ((...args: Args) => Result) extends Render
    ? false
    : true
  : false;

/** TypeScript cannot add props to a generic function. So a second signature serves the uses that give fills. */
type WithFills<Input, Slots, Props> = Omit<Component<Input, Slots, Props>, never> &
  ((props: Input & FillProps<Slots, Input> & SomeFill<Input>) => ComponentChildren);

type SomeFill<Input> = { slots: unknown } | ("children" extends keyof Input ? never : { children: unknown });

type ComponentOf<Render, Input, Slots, Props, Data> = [IsGeneric<Render>, unknown, Props] extends [true, Data, Input]
  ? Render & ([Input] extends [Props] ? WithFills<Input, Slots, Props> : Component<Input, Slots, Props>)
  : Component<Input, Slots, Props, Data>;

/** The type of `defineComponent`. Only `Props` and `Slots` are ever worth giving by hand. */
export type DefineComponent = <
  Props extends object = UntypedProps,
  Slots extends SlotsOption | undefined = undefined,
  Input extends object = Props,
  Defaulted extends PropertyKey = never,
  Parent extends ParentComponent | undefined = undefined,
  Source = unknown,
  Data extends AnyData = AnyData,
  Render = unknown,
>(
  options: ComponentOptions<Props, Slots, Input, Defaulted, Parent, Source, Data, Render>,
) => ComponentOf<
  Render,
  WithDefaults<InputOf<Input, Parent, Source>, Defaulted>,
  SlotsOf<Slots, Parent>,
  PropsOf<Props, Parent>,
  DataOf<Data, Parent>
>;
