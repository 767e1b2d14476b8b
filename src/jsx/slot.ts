import type { ComponentChildren } from "preact";
import { ownerOf, type SlotProps, withNumberedNodes, writerComponent, writeSlotNode } from "../tree/index.js";

/**
 * Shows the fill that the component's caller gave for a slot, or else its own children.
 *
 * @example
 * const Card = defineComponent({
 *   render: () => <div><h2><Slot name="title">Untitled</Slot></h2><Slot default /></div>,
 * });
 * <Card slots={{ title: "Tea" }}>Green or black</Card>;
 */
export const Slot: (props: SlotProps, context?: unknown) => ComponentChildren = withNumberedNodes(
  writerComponent<SlotProps>("Slot", "<Slot>", (node, scope, frame, out) =>
    writeSlotNode(node.props, ownerOf(node, frame), scope, frame, out),
  ),
);
