import type { ComponentChildren } from "preact";
import { renderSlot, type SlotProps } from "../tree/index.js";

/** Shows the fill that the component's caller gave for a slot, or else its own children. */
export function Slot(this: unknown, props: SlotProps, context?: unknown): ComponentChildren {
  return renderSlot(props, undefined, this, context);
}
