import { type ComponentType, h, type VNode } from "preact";
import type { Frame, PreparedComponent, Scope, Trail } from "../context/index.js";
import type { Output } from "../output/index.js";
import { observePromisesIn, writeNode } from "../preact/index.js";
import { isThenable } from "../promises.js";
import { definitionSource, type InputTracker, registeredSource } from "../recording/index.js";
import {
  DEFAULT_SLOT,
  type Fill,
  fillIn,
  fillsIn,
  NO_DATA,
  ownerOf,
  type Received,
  type SlotFunction,
  slotFunctionOf,
  withoutFills,
} from "../slots/index.js";
import type { BrowserData } from "./browser-data.js";
import type { CallSite } from "./call-site.js";
import type { Definition, Props } from "./definition.js";
import type { ComponentHooks } from "./hooks.js";
import { InstanceSelf, type Self } from "./self.js";

export const NO_ARGS: readonly unknown[] = Object.freeze([]);

export function noteSources(
  { definition, registeredName }: Pick<CallSite, "definition" | "registeredName">,
  { boundary, environment }: Frame,
): void {
  boundary.noteSource(definitionSource(definition));
  if (registeredName !== undefined) boundary.noteSource(registeredSource(environment.unit.prefix + registeredName));
}

/** What few instances have. It stands apart, as the time of a small component is mostly that of filling memory. */
class Extras {
  props: Props | undefined = undefined;
  tracker: InputTracker | undefined = undefined;
  browserData: BrowserData | undefined = undefined;
  /** With the two serials, these tell the instance's own `<Slot>`s from those in its children: see slots/ownership.ts. */
  received: Received | undefined = undefined;
  functionChild: object | undefined = undefined;
  slotsOfFills: [readonly Fill[], Record<string, SlotFunction>] | undefined = undefined;

  constructor(public args: readonly unknown[]) {}
}

/**
 * One use of a component, while it renders. It has no `#` members, nor have frames, scopes and fills, which are as
 * many: V8 sets those up in a call of their own, which makes a page of small components a tenth slower.
 */
export class Instance {
  /** The variables where the component was used. */
  outerScope: Scope;
  /** The frame inside the component. */
  frame: Frame;
  /** Where the JS and CSS go of what the component's own code renders to text. */
  output: Output;
  /** For a use in TSX. Its props and fills are taken from the node only if something asks for them. */
  node: VNode<Props> | undefined = undefined;
  serialBeforeRender = 0;
  serialAfterRender = 0;
  /** The name of the slot that has shown its body. */
  defaultSlot: string | undefined = undefined;
  ownSelf: Self | undefined = undefined;
  ownExtras: Extras | undefined = undefined;

  constructor(
    readonly site: CallSite,
    public givenProps: Props | undefined,
    readonly rawArgs: readonly unknown[],
    public ownFills: readonly Fill[] | undefined,
    scope: Scope,
    readonly caller: Frame,
    out: Output,
    /** What a calling template hands to the called one. The tree only carries it. */
    readonly templateProps?: unknown,
  ) {
    this.outerScope = scope.snapshot();
    this.frame = caller.inside(this, this, site.prepared.unit);
    this.output = out;
    if (caller.boundary.isRecorded) noteSources(site, caller);
  }

  static ofNode(site: CallSite, node: VNode<Props>, scope: Scope, caller: Frame, out: Output): Instance {
    const instance = new Instance(site, undefined, NO_ARGS, undefined, scope, caller, out);
    instance.node = node;
    if (node.props.slots !== undefined) instance.takeFills();
    return instance;
  }

  get parent(): Instance | undefined {
    return this.caller.parent;
  }

  get extras(): Extras {
    this.ownExtras ??= new Extras(this.rawArgs);
    return this.ownExtras;
  }

  get tracker(): InputTracker | undefined {
    return this.ownExtras?.tracker;
  }

  set tracker(tracker: InputTracker | undefined) {
    this.extras.tracker = tracker;
  }

  get rawProps(): Props {
    return this.givenProps ?? this.takeProps();
  }

  /** Hooks and schemas replace `props`, `args` and `fills` as the inputs pass through them. */
  get props(): Props {
    return this.ownExtras?.props ?? this.rawProps;
  }

  set props(props: Props) {
    this.extras.props = props;
  }

  get args(): readonly unknown[] {
    return this.ownExtras === undefined ? this.rawArgs : this.ownExtras.args;
  }

  set args(args: readonly unknown[]) {
    this.extras.args = args;
  }

  get fills(): readonly Fill[] {
    return this.ownFills ?? this.takeFills();
  }

  set fills(fills: readonly Fill[]) {
    this.ownFills = fills;
  }

  get definition(): Definition {
    return this.site.definition;
  }

  get prepared(): PreparedComponent {
    return this.site.prepared;
  }

  get name(): string {
    return this.site.registeredName ?? this.definition.name ?? "anonymous";
  }

  get isInsideItself(): boolean {
    let outer = this.parent;
    while (outer !== undefined && outer.definition !== this.definition) outer = outer.parent;
    return outer !== undefined;
  }

  get hooks(): ComponentHooks {
    return this.prepared.hooks;
  }

  /** The variables that the component sees beside its own data. */
  get scope(): Scope {
    return this.site.isIsolated ? this.outerScope.isolated() : this.outerScope;
  }

  get self(): Self {
    this.ownSelf ??= new InstanceSelf(this);
    return this.ownSelf;
  }

  get slots(): Record<string, SlotFunction> {
    const { extras } = this;
    if (extras.slotsOfFills?.[0] !== this.fills) {
      extras.slotsOfFills = [
        this.fills,
        Object.fromEntries(this.fills.map((fill) => [fill.name, slotFunctionOf(fill, this)])),
      ];
    }
    return extras.slotsOfFills[1];
  }

  fill(name: string): Fill | undefined {
    const { fills } = this;
    for (let index = 0; index < fills.length; index++) if ((fills[index] as Fill).name === name) return fills[index];
    return undefined;
  }

  /** The component whose code made a node that is written at `frame`, which this one owns. */
  makerOf(node: object, frame: Frame): Instance | undefined {
    return ownerOf(node, frame);
  }

  /** A printed function shows if it is a fill: one of `self.slots`, or the `children` of a component around it. */
  writeFunctionChild(child: object, scope: Scope, frame: Frame, out: Output): void {
    let receiver: Instance | undefined = this;
    while (receiver !== undefined && receiver.ownExtras?.functionChild !== child) receiver = receiver.parent;
    const fill = fillIn(child) ?? receiver?.fill(DEFAULT_SLOT);
    if (fill !== undefined) fill.write(NO_DATA, undefined, scope, frame, out);
    else if (this.gotFromTemplate(child)) writeNode(h(child as ComponentType, null), scope, frame, out);
  }

  /** As `Output.after`, for what the component's code returns. That code may go on rendering while it is awaited. */
  after<T>(value: T | PromiseLike<T>, out: Output, write: (value: T, out: Output) => void): void {
    if (!isThenable(value)) {
      write(value as T, out);
      return;
    }
    if (this.node !== undefined) observePromisesIn(this.node);
    this.frame.render.observePromisesIn(this.outerScope);
    this.frame.render.observePromisesIn(this.node === undefined ? this.rawProps : this.node.props);
    this.output = out.branch();
    out.wait(value as PromiseLike<T>, `Component '${this.name}'`, this.frame, (ready, later) => {
      this.output = later;
      write(ready, later);
    });
  }

  /** A template cannot write `icon={<Star />}`, so its `icon=Star` serves both `<Icon />` and `{icon}`. */
  gotFromTemplate(component: object): boolean {
    for (let instance: Instance | undefined = this; instance !== undefined; instance = instance.parent) {
      if (instance.node === undefined && Object.values(instance.rawProps).includes(component)) return true;
    }
    return false;
  }

  takeProps(): Props {
    this.givenProps = withoutFills((this.node as VNode<Props>).props);
    return this.givenProps;
  }

  takeFills(): readonly Fill[] {
    const { node, caller } = this;
    const trail: Trail = { origin: node, outer: caller.trail };
    this.ownFills = fillsIn((node as VNode<Props>).props, this.name, caller.owner, trail);
    return this.ownFills;
  }
}
