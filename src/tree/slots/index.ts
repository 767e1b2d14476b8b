export { childrenOf, fillsIn, withoutFills } from "./children.js";
export {
  DEFAULT_SLOT,
  type Fill,
  fillIn,
  fillOf,
  isSlotFunction,
  NO_DATA,
  type SlotContext,
  type SlotFunction,
  slotFunctionOf,
} from "./fills.js";
export { latestSerial, ownerOf, type Received, withNumberedNodes } from "./ownership.js";
export { type SlotProps, writeSlotNode } from "./slot-node.js";
export { type SlotUse, writeSlot } from "./write-slot.js";
