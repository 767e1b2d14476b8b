import type { ComponentChildren } from "preact";
import { ownerOf, type SlotProps, withNumberedNodes, writerComponent, writeSlotNode } from "../tree/index.js";

/** Shows the fill that the component's caller gave for a slot, or else its own children. */
export const Slot: (props: SlotProps, context?: unknown) => ComponentChildren = withNumberedNodes(
  writerComponent<SlotProps>("Slot", "<Slot>", (node, scope, frame, out) =>
    writeSlotNode(node.props, ownerOf(node, frame), scope, frame, out),
  ),
);
