import type { Definition, Props } from "./definition.js";
import type { Position } from "./errors/index.js";
import type { Frame } from "./frame.js";
import type { ComponentHooks } from "./hooks.js";
import type { ComponentLookup, PreparedComponent } from "./host.js";
import type { InputTracker } from "./input-tracker.js";
import type { Output } from "./output.js";
import type { Scope } from "./scope.js";
import { InstanceSelf, type Self } from "./self.js";
import { type Fill, type SlotFunction, slotFunctionOf } from "./slots.js";
import { definitionSource, registeredSource } from "./source-names.js";

export const NO_ARGS: readonly unknown[] = Object.freeze([]);

/** One use of a component, from TSX or from a template. */
export interface Call {
  readonly props: Props;
  readonly args: readonly unknown[];
  readonly fills: readonly Fill[];
  readonly isIsolated: boolean;
  readonly registry: ComponentLookup;
  readonly registeredName?: string | undefined;
  /** The tag, for a call from a template. */
  readonly position?: Position | undefined;
  /** What a calling template hands to the called one. The tree only carries it. */
  readonly handover?: unknown;
}

/** A component while it renders. */
export class Instance {
  readonly parent: Instance | undefined;

  /** Hooks and schemas replace these three as the inputs pass through them. */
  props: Props;
  args: readonly unknown[];
  fills: readonly Fill[];
  /** The variables where the component was used. */
  outerScope: Scope;
  /** The frame inside the component. */
  frame: Frame;
  /** Where the JS and CSS go of what the component's own code renders to text. */
  output: Output;
  defaultSlot: string | undefined = undefined;
  tracker: InputTracker | undefined = undefined;
  private ownSelf: Self | undefined = undefined;
  private slotsOfFills: [readonly Fill[], Record<string, SlotFunction>] | undefined = undefined;

  constructor(
    readonly definition: Definition,
    readonly prepared: PreparedComponent,
    readonly call: Call,
    scope: Scope,
    caller: Frame,
    out: Output,
  ) {
    this.parent = caller.parent;

    this.props = call.props;
    this.args = call.args;
    this.fills = call.fills;
    this.outerScope = scope.snapshot();
    this.frame = caller.deeper(this, this);
    this.output = out;
    if (caller.region.isRecorded) {
      caller.region.noteSource(definitionSource(definition));
      if (call.registeredName !== undefined) caller.region.noteSource(registeredSource(call.registeredName));
    }
  }

  get name(): string {
    return this.call.registeredName ?? this.definition.name ?? "anonymous";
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
    return this.call.isIsolated ? this.outerScope.isolated() : this.outerScope;
  }

  get self(): Self {
    this.ownSelf ??= new InstanceSelf(this);
    return this.ownSelf;
  }

  get slots(): Record<string, SlotFunction> {
    if (this.slotsOfFills?.[0] !== this.fills) {
      this.slotsOfFills = [
        this.fills,
        Object.fromEntries(this.fills.map((fill) => [fill.name, slotFunctionOf(fill, this)])),
      ];
    }
    return this.slotsOfFills[1];
  }

  fill(name: string): Fill | undefined {
    const { fills } = this;
    for (let index = 0; index < fills.length; index++) if ((fills[index] as Fill).name === name) return fills[index];
    return undefined;
  }

  /** As `Output.after`, for what the component's code returns. That code may go on rendering while it is awaited. */
  after<T>(value: T | PromiseLike<T>, out: Output, write: (value: T, out: Output) => void): void {
    if (typeof (value as PromiseLike<T> | undefined)?.then !== "function") {
      write(value as T, out);
      return;
    }
    this.output = out.branch();
    out.wait(value as PromiseLike<T>, `Component '${this.name}'`, this.outerScope, this.frame, (ready, later) => {
      this.output = later;
      write(ready, later);
    });
  }
}
