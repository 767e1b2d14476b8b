import { Collector } from "../../deps/index.js";
import {
  type AnyComponent,
  type Call,
  type ComponentLookup,
  type ContextBehavior,
  DEFAULT_SLOT,
  type Definition,
  definitionOf,
  errors,
  type Fill,
  type Frame,
  Output,
  type Position,
  type PreparedComponent,
  type Props,
  prepare,
  type Scope,
  writeComponent,
} from "../../tree/index.js";
import type { BodyFunction, FillCollector, TemplateRun } from "../runtime/index.js";
import type { FixedFill } from "./fill.js";
import type { TagFormatter } from "./formatters.js";
import { makePlain, toPlain } from "./props.js";
import { type FillShape, TemplateFill } from "./template-fill.js";

/** A registry, as templates need it. */
export interface ComponentSource extends ComponentLookup {
  readonly tagFormatter: TagFormatter;
  readonly contextBehavior: ContextBehavior;
  names(): string[];
}

const NO_FILLS: readonly Fill[] = [];

/** One component tag in a compiled template. */
export class ComponentUse {
  /** The compiled body, or those of the fixed fills. The generated code sets them. */
  bodies: readonly BodyFunction[] = [];
  private readonly isLexical: boolean;
  /** What the name stood for last time. An engine drops its templates along with its prepared components. */
  private last: { component: AnyComponent; definition: Definition; prepared: PreparedComponent } | undefined =
    undefined;

  constructor(
    private readonly name: string,
    private readonly registry: ComponentSource,
    private readonly isOnly: boolean,
    private readonly position: Position,
    private readonly shape: FillShape,
    /** The fills, where the body is nothing but fixed ones and so need not run to find them. */
    private readonly fixed: readonly FixedFill[] | undefined,
  ) {
    this.isLexical = registry.contextBehavior === "isolated";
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
    const { name, registry } = this;
    const component = registry.get(name);
    const scope = outer.snapshot();
    const call: Call = {
      props,
      args: args.length === 0 ? args : args.map(toPlain),
      fills: this.bodies.length === 0 ? NO_FILLS : this.fillsAt(scope, frame, out, run),
      isIsolated: this.isOnly || this.isLexical,
      registry,
      registeredName: name,
      position: this.position,
      handover: mayChange ? makePlain(props) : undefined,
    };
    if (this.last?.component !== component) {
      const definition = definitionOf(component);
      this.last = { component, definition, prepared: prepare(definition, call, frame) };
    }
    writeComponent(this.last.definition, call, scope, frame, out, this.last.prepared);
  }

  /** A body that gives no fill is the default fill. */
  private fillsAt(scope: Scope, frame: Frame, out: Output, run: TemplateRun): Fill[] {
    const { fixed, bodies, shape } = this;
    const call = { scope, isLexical: this.isLexical, isOnly: this.isOnly };
    if (fixed !== undefined) {
      const saved = run.forked();
      const fills = new Array<Fill>(fixed.length);
      for (let index = 0; index < fixed.length; index++) {
        const fill = fixed[index] as FixedFill;
        fills[index] = new TemplateFill(
          fill.name,
          bodies[index] as BodyFunction,
          fill.shape,
          fill.aliases,
          call,
          scope,
          frame,
          saved,
        );
      }
      return fills;
    }
    const found = shape.isLeftover ? this.collect(scope, frame, out, run) : undefined;
    return (
      found ?? [
        new TemplateFill(DEFAULT_SLOT, bodies[0] as BodyFunction, shape, undefined, call, scope, frame, run.forked()),
      ]
    );
  }

  /** Runs the body to find its fills. */
  private collect(scope: Scope, frame: Frame, out: Output, run: TemplateRun): Fill[] | undefined {
    const collector: FillCollector = {
      scope,
      isLexical: this.isLexical,
      isOnly: this.isOnly,
      component: this.name,
      fills: [],
    };
    const scratch = new Output(new Collector(), out.canWait, out.context);
    (this.bodies[0] as BodyFunction)(scope, frame, scratch, run.forked(collector));
    if (collector.fills.length === 0) return undefined;
    if (scratch.hasNodes || scratch.html.trim() !== "") throw errors.contentBesideFill(this.name);
    return collector.fills;
  }
}
