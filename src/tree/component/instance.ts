import type { Frame, PreparedComponent, Scope } from "../context/index.js";
import type { Output } from "../output/index.js";
import { definitionSource, type InputTracker, type RecordingBoundary, registeredSource } from "../recording/index.js";
import { type Fill, type SlotFunction, slotFunctionOf } from "../slots/index.js";
import type { CallSite } from "./call-site.js";
import type { Definition, Props } from "./definition.js";
import type { ComponentHooks } from "./hooks.js";
import { InstanceSelf, type Self } from "./self.js";

export const NO_ARGS: readonly unknown[] = Object.freeze([]);

function noteSources({ definition, registeredName }: CallSite, boundary: RecordingBoundary): void {
  boundary.noteSource(definitionSource(definition));
  if (registeredName !== undefined) boundary.noteSource(registeredSource(registeredName));
}

/** One use of a component, while it renders. */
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
    readonly site: CallSite,
    readonly rawProps: Props,
    readonly rawArgs: readonly unknown[],
    fills: readonly Fill[],
    scope: Scope,
    caller: Frame,
    out: Output,
    /** What a calling template hands to the called one. The tree only carries it. */
    readonly templateProps?: unknown,
  ) {
    this.parent = caller.parent;
    this.props = rawProps;
    this.args = rawArgs;
    this.fills = fills;
    this.outerScope = scope.snapshot();
    this.frame = caller.deeper(this, this);
    this.output = out;
    if (caller.boundary.isRecorded) noteSources(site, caller.boundary);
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
