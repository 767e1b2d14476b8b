import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ComponentChildren, VNode } from "preact";
import type { MaybePromise, SafeString, SlotContext, SlotData } from "../tree/index.js";

declare const DATA: unique symbol;

/** A slot that a component has, with the type of the data that it passes. Make one with `slot()`. */
export interface SlotDeclaration<Data extends object = object, Required extends boolean = boolean> {
  readonly required: Required;
  readonly [DATA]?: Data;
}

type NoData = Record<never, never>;

/**
 * Declares a slot in a component's `slots` option: `slot()`, `slot<{ row: Row }>()` or `slot({ required: true })`.
 *
 * @example
 * const Greeting = defineComponent({
 *   slots: { text: slot<{ name: string }>() },
 *   render: (_props, { Slot }) => <Slot name="text" data={{ name: "Ada" }} />,
 * });
 * <Greeting slots={{ text: ({ data }) => `Hello, ${data.name}` }} />;
 */
export function slot<Data extends object = NoData>(options?: {
  readonly required?: false;
}): SlotDeclaration<Data, false>;
export function slot<Data extends object = NoData>(options: { readonly required: true }): SlotDeclaration<Data, true>;
export function slot({ required = false }: { readonly required?: boolean } = {}): SlotDeclaration {
  return { required };
}

/** Declared slots by name, or a schema for the object of fills. */
export type SlotsOption = Readonly<Record<string, SlotDeclaration>> | StandardSchemaV1;

/** `ComponentChildren`, with only such objects as fit `Shape`. */
export type Content<Shape> =
  | VNode
  | SafeString
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | readonly ComponentChildren[]
  | (object & Shape);

// Any `object` would let through a function with the wrong data.
type FillContent = Content<{ readonly call?: never }>;

/** What fills a slot: a node, or a function of the slot's data and fallback. */
export type SlotFill<Data = Record<string, unknown>> =
  FillContent | ((context: SlotContext<Data>) => MaybePromise<ComponentChildren>);

// A method's parameter is checked loosely, so a fill may say what data it expects of an undeclared slot.
interface Loose {
  fill(context: { readonly data: SlotData[string]; readonly fallback?: ComponentChildren }): unknown;
}

/** What fills an undeclared slot. Every `SlotFunction` fits the last member. */
type AnyFill = FillContent | Loose["fill"] | (() => VNode);

type Declared<Slots> = Slots extends StandardSchemaV1 | undefined ? undefined : Slots;

/** The data of each slot. */
export type DataOfSlots<Slots> = [Declared<Slots>] extends [undefined]
  ? SlotData
  : { [Name in keyof Slots]: Slots[Name] extends SlotDeclaration<infer Data> ? Data : never };

type RequiredNames<Slots> = {
  [Name in keyof Slots]: Slots[Name] extends { required: true } ? Name : never;
}[keyof Slots];

type FillsByName<Slots, Data> = { readonly [Name in keyof Data]?: SlotFill<Data[Name]> } & {
  readonly [Name in Exclude<RequiredNames<Slots>, "default"> & keyof Data]: SlotFill<Data[Name]>;
};

type ChildrenProp<Slots, Data> = Data extends { default: infer DefaultData }
  ? "default" extends RequiredNames<Slots>
    ? { readonly children: SlotFill<DefaultData> }
    : { readonly children?: SlotFill<DefaultData> }
  : { readonly children?: never };

type SlotsProp<Slots, Data> = [Exclude<RequiredNames<Slots>, "default">] extends [never]
  ? { readonly slots?: FillsByName<Slots, Data> }
  : { readonly slots: FillsByName<Slots, Data> };

// These two are interfaces so that an error about a prop shows their names, and not all that is in them.
interface NamedFills {
  readonly slots?: Readonly<Record<string, AnyFill>>;
}

interface Fills extends NamedFills {
  readonly children?: AnyFill;
}

type TypesOwnChildren<Input> = string extends keyof Input ? false : "children" extends keyof Input ? true : false;

/** The `children` and `slots` that a caller can give. Props that say what `children` are have the last word. */
export type FillProps<Slots, Input = unknown> = [Declared<Slots>] extends [undefined]
  ? TypesOwnChildren<Input> extends true
    ? NamedFills
    : Fills
  : ([TypesOwnChildren<Input>, "default"] extends [true, keyof Slots]
      ? unknown
      : ChildrenProp<Slots, DataOfSlots<Slots>>) &
      SlotsProp<Slots, DataOfSlots<Slots>>;
