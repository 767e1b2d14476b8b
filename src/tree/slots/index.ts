export { childrenOf, FillNode, renderSlot, type SlotProps, writerOfFill } from "./slot-outlet.js";
export {
  DEFAULT_SLOT,
  type Fill,
  fillOf,
  isSlotFunction,
  NO_DATA,
  type SlotContext,
  type SlotFunction,
  type SlotUse,
  slotFunctionOf,
  writeSlot,
} from "./slots.js";
