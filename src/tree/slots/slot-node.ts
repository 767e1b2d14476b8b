import type { ComponentChildren } from "preact";
import type { Instance, SlotData } from "../component/index.js";
import type { Frame, Scope } from "../context/index.js";
import type { Output } from "../output/index.js";
import { DEFAULT_SLOT, NO_DATA, ownedWriter } from "./fills.js";
import { writeSlot } from "./write-slot.js";

interface SlotOptions {
  /** Shows the caller's `children`, or the body of the component's tag. */
  readonly default?: boolean;
  /** A missing fill is an error. */
  readonly required?: boolean;
  /** The fallback. */
  readonly children?: ComponentChildren;
}

type DataProp<Data> = Record<never, never> extends Data ? { readonly data?: Data } : { readonly data: Data };
type NameProp<Name> = typeof DEFAULT_SLOT extends Name ? { readonly name?: Name } : { readonly name: Name };

/** The props of `<Slot>`. Without a name it is the default slot. */
export type SlotProps<Slots = SlotData> = SlotOptions &
  (string extends keyof Slots
    ? { readonly name?: string; readonly data?: object }
    : { [Name in keyof Slots]: NameProp<Name> & DataProp<Slots[Name]> }[keyof Slots]);

/** Writes a `<Slot>` of `owner`. */
export function writeSlotNode(
  props: SlotProps,
  owner: Instance | undefined,
  scope: Scope,
  at: Frame,
  out: Output,
): void {
  const { name = DEFAULT_SLOT, data = NO_DATA, children } = props;
  const fallback = children === undefined ? undefined : ownedWriter(children, owner);
  const slot = { name, isDefault: props.default === true, isRequired: props.required === true, data, fallback };
  writeSlot(slot, scope, at.owner === owner ? at : at.ownedBy(owner), out);
}
