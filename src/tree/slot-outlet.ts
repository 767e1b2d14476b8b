import type { ComponentChildren } from "preact";
import type { Instance } from "./instance.js";
import type { Writer } from "./output.js";
import type { SlotData } from "./self.js";
import { DEFAULT_SLOT, NO_DATA, ownedWriter, writeSlot } from "./slots.js";

interface OutletOptions {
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
export type SlotProps<Slots = SlotData> = OutletOptions &
  (string extends keyof Slots
    ? { readonly name?: string; readonly data?: object }
    : { [Name in keyof Slots]: NameProp<Name> & DataProp<Slots[Name]> }[keyof Slots]);

/** What `<Slot>` writes: for `instance`, or else for the component whose code it stands in. */
export function outletWriter(props: SlotProps, instance?: Instance): Writer {
  const { name = DEFAULT_SLOT, data = NO_DATA, children } = props;
  return (scope, at, out) => {
    const frame = instance === undefined ? at : at.ownedBy(instance);
    const fallback = children === undefined ? undefined : ownedWriter(children, frame.owner);
    writeSlot(
      { name, isDefault: props.default === true, isRequired: props.required === true, data, fallback },
      scope,
      frame,
      out,
    );
  };
}
