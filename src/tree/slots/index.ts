export { childrenOf, FillNode, renderSlot, type SlotProps, writerOfFill } from "./slot-outlet.js";
export {
  DEFAULT_SLOT,
  type Fill,
  fillOf,
  isSlotFunction,
  NO_DATA,
  type Outlet,
  type SlotContext,
  type SlotFunction,
  slotFunctionOf,
  writeSlot,
} from "./slots.js";
