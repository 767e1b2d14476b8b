import { Collector } from "../../deps/index.js";
import {
  andThen,
  type CallSite,
  type ComponentLookup,
  type ContextBehavior,
  callSiteOf,
  DEFAULT_SLOT,
  definitionOf,
  errors,
  explain,
  type Fill,
  type Frame,
  Instance,
  Output,
  type Position,
  type Props,
  type Scope,
  writeComponent,
} from "../../tree/index.js";
import {
  type BodyFunction,
  type FillCollector,
  ONLY_PRINTS,
  type Place,
  type TemplateRun,
  writeAfter,
} from "../runtime/index.js";
import type { FixedFill } from "./fill.js";
import type { TagFormatter } from "./formatters.js";
import { makePlain, toPlain } from "./props.js";
import { type FillPlan, type FillShape, plannedFills } from "./template-fill.js";

/** A registry, as templates need it. */
export interface ComponentSource extends ComponentLookup {
  readonly tagFormatter: TagFormatter;
  readonly contextBehavior: ContextBehavior;
  /** Goes up with each change to the registry. */
  readonly version: number;
  names(): string[];
}

const NO_FILLS: readonly Fill[] = [];

/** One component tag in a compiled template. */
export class ComponentUse {
  readonly isLexical: boolean;
  /** The fixed fills, or else the body as the default fill. */
  #plans: readonly FillPlan[] = [];
  /** An engine drops its templates along with its prepared components, so only the registry can outdate this. */
  #site: CallSite | undefined;
  #siteVersion = -1;
  readonly #name: string;
  readonly #registry: ComponentSource;
  readonly #position: Position;
  readonly #shape: FillShape;
  /** The fills, where the body is nothing but fixed ones and so need not run to find them. */
  readonly #fixed: readonly FixedFill[] | undefined;

  constructor(
    name: string,
    registry: ComponentSource,
    readonly isOnly: boolean,
    position: Position,
    shape: FillShape,
    fixed: readonly FixedFill[] | undefined,
  ) {
    this.#name = name;
    this.#registry = registry;
    this.#position = position;
    this.#shape = shape;
    this.#fixed = fixed;
    this.isLexical = registry.contextBehavior === "isolated";
  }

  /** The generated code gives the compiled body, or those of the fixed fills. */
  set bodies(bodies: readonly BodyFunction[]) {
    this.#plans = bodies.map((body, index) => {
      const { name = DEFAULT_SLOT, shape = this.#shape, aliases } = this.#fixed?.[index] ?? {};
      return { name, body, shape, aliases, call: this };
    });
  }

  write(
    args: readonly unknown[],
    props: Props,
    mayChange: boolean,
    outer: Scope,
    frame: Frame,
    out: Output,
    run: TemplateRun,
  ): void {
    if (run.collector !== undefined) return;
    const scope = outer.snapshot();
    const fills = this.#plans.length === 0 ? NO_FILLS : this.#fillsAt(scope, frame, out, run);
    if (fills instanceof Promise) this.#writeLate(args, props, mayChange, fills, { scope, frame, out, run });
    else this.#writeWith(args, props, mayChange, fills, scope, frame, out);
  }

  #writeLate(args: readonly unknown[], props: Props, mayChange: boolean, fills: Promise<Fill[]>, place: Place): void {
    const located = fills.catch((thrown) => Promise.reject(explain(thrown, place.frame, this.#position)));
    writeAfter(located, "A fill", ONLY_PRINTS, place, (ready, { scope, frame, out }) =>
      this.#writeWith(args, props, mayChange, ready, scope, frame, out),
    );
  }

  #writeWith(
    args: readonly unknown[],
    props: Props,
    mayChange: boolean,
    fills: readonly Fill[],
    scope: Scope,
    frame: Frame,
    out: Output,
  ): void {
    const plainArgs = args.length === 0 ? args : args.map(toPlain);
    const templateProps = mayChange ? makePlain(props) : undefined;
    const site = this.#siteVersion === this.#registry.version ? (this.#site as CallSite) : this.#resolve(frame);
    writeComponent(new Instance(site, props, plainArgs, fills, scope, frame, out, templateProps));
    out.compact();
  }

  #resolve(frame: Frame): CallSite {
    const name = this.#name;
    const registry = this.#registry;
    const position = this.#position;
    const caller = { isIsolated: this.isOnly || this.isLexical, registry, registeredName: name, position };
    this.#site = callSiteOf(definitionOf(registry.get(name)), caller, frame);
    this.#siteVersion = registry.version;
    return this.#site;
  }

  #fillsAt(scope: Scope, frame: Frame, out: Output, run: TemplateRun): Fill[] | Promise<Fill[]> {
    const mustRun = this.#fixed === undefined && this.#shape.isLeftover;
    return mustRun
      ? this.#collect(scope, frame, out, run.forked())
      : plannedFills(this.#plans, scope, frame, run.forked());
  }

  /** Runs the body to find its fills. A body that gives none is the default fill. */
  #collect(scope: Scope, frame: Frame, out: Output, saved: TemplateRun): Fill[] | Promise<Fill[]> {
    const { isLexical, isOnly } = this;
    const name = this.#name;
    const collector: FillCollector = { scope, isLexical, isOnly, component: name, fills: [] };
    const { fills } = collector;
    const scratch = new Output(new Collector(), out.canWait, true);
    const run = saved.forked(collector);
    this.#plans[0]?.body(scope, frame, scratch, run);
    const check = (text: string): Fill[] => {
      if (text.trim() !== "") throw errors.contentBesideFill(name);
      return fills;
    };
    const choose = (): Fill[] | Promise<Fill[]> => {
      if (fills.length > 0) return andThen(scratch.finishedText(), check) as Fill[] | Promise<Fill[]>;
      scratch.drop();
      return plannedFills(this.#plans, scope, frame, saved);
    };
    // With content, it can hold no fills, and need not wait to find that out.
    const mayFindMore = run.isAssigning && (fills.length > 0 || scratch.isBlankSoFar);
    return mayFindMore ? (run.order.assigning as Promise<unknown>).then(choose) : choose();
  }
}
