import { type ComponentChildren, h } from "preact";
import type { Instance, SlotData } from "../component/index.js";
import { SafeString, type Writer, withOwnViews } from "../output/index.js";
import { Place, type PreactContext, type PreactInstance, placeOf, providePlace, runWriter } from "../preact/index.js";
import { DEFAULT_SLOT, type Fill, NO_DATA, ownedWriter, ValueFill, writeSlot } from "./slots.js";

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
function outletWriter(props: SlotProps, instance?: Instance): Writer {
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

function isNodeFill(fill: Fill | undefined): fill is ValueFill {
  return fill instanceof ValueFill && typeof fill.contents !== "function";
}

/** The short way for TSX inside TSX: the component returns the fill's nodes, as their caller's code. */
function showNodes(
  { contents, owner }: ValueFill,
  self: unknown,
  context: PreactContext,
  at: Place,
): ComponentChildren {
  if (typeof contents !== "object") return contents as ComponentChildren;
  providePlace(self as PreactInstance, new Place(at.scope, at.frame.ownedBy(owner), at.deps, at.canWait), context);
  return withOwnViews(contents as ComponentChildren);
}

/** The body of `<Slot>`. */
export function renderSlot(
  props: SlotProps,
  instance: Instance | undefined,
  self: unknown,
  context: unknown,
): ComponentChildren {
  const place = placeOf(context, "<Slot>");
  const owner = instance ?? place.frame.owner;
  const { name = DEFAULT_SLOT } = props;
  // A default slot with a name of its own has rules to check.
  const isSimple =
    self !== undefined && owner?.hooks.onSlotRendered.length === 0 && (name === DEFAULT_SLOT || !props.default);
  const fill = isSimple ? owner.fill(name) : undefined;
  if (isNodeFill(fill)) return showNodes(fill, self, context as PreactContext, place);
  return runWriter(outletWriter(props, instance), context, "<Slot>", self);
}

export function writerOfFill(fill: Fill): Writer {
  return (scope, frame, out) => fill.write(NO_DATA, undefined, scope, frame, out);
}

export function FillNode(this: unknown, { fill }: { fill: Fill }, context: PreactContext): ComponentChildren {
  if (isNodeFill(fill)) return showNodes(fill, this, context, placeOf(context, "This content"));
  return runWriter(writerOfFill(fill), context, "This content", this);
}

/** Each element gets a wrapper, so that a `<Slot>` in it stays the caller's. */
function childrenFrom(content: unknown, fill: ValueFill): ComponentChildren {
  if (typeof content !== "object" || content === null || content instanceof SafeString)
    return content as ComponentChildren;
  if (Array.isArray(content)) return content.map((item) => childrenFrom(item, fill));
  return h(FillNode, { fill: content === fill.contents ? fill : new ValueFill(fill.name, content, fill.owner) });
}

/** A fill as `children`. From TSX, text stays text and a list stays a list. */
export function childrenOf(fill: Fill): ComponentChildren {
  return isNodeFill(fill) ? childrenFrom(fill.contents, fill) : h(FillNode, { fill });
}
