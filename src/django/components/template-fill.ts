import type { VNode } from "preact";
import {
  type Fill,
  type Frame,
  needsRegion,
  nodeOf,
  type Output,
  type Scope,
  type Variables,
  type Writer,
  writeInRegion,
} from "../../tree/index.js";
import type { Emitter } from "../compile/index.js";
import type { BodyFunction, FillCollector, TemplateRun } from "../runtime/index.js";
import type { Node } from "../syntax/index.js";

/** What the compiler knows of a fill's content. */
export interface FillShape {
  readonly text: string;
  /** All the variables that it reads, or `undefined` if it runs code that could read others. */
  readonly names: readonly string[] | undefined;
  readonly isLeftover: boolean;
  /** Its output, if it has no tag and no variable. */
  readonly html: string | undefined;
}

export function shapeOf(code: Emitter, nodes: readonly Node[], text: string): FillShape {
  const { names, passesScope, fills } = code.analysis.of(nodes);
  const html = nodes.every((node) => node.kind === "text") ? nodes.map((node) => node.text).join("") : undefined;
  return { text, names: passesScope ? undefined : [...names], isLeftover: fills !== "none", html };
}

/** The names under which a fill sees the slot's data and fallback. */
export interface Aliases {
  readonly data: string | undefined;
  readonly fallback: string | undefined;
}

/** All of a fill that is the same in each render, if its tag is fixed. */
export interface FillPlan {
  readonly name: string;
  readonly body: BodyFunction;
  readonly shape: FillShape;
  /** `undefined` for the whole body of a component's tag. */
  readonly aliases: Aliases | undefined;
  readonly call: Pick<FillCollector, "isLexical" | "isOnly">;
}

/** Content for a slot, written in a template. */
export class TemplateFill implements Fill {
  // No `#` members, for speed: see `Instance`.
  constructor(
    readonly plan: FillPlan,
    /** The variables at the component's tag, and at the fill. They differ where a loop or `with` stands between. */
    readonly callScope: Scope,
    readonly scope: Scope,
    readonly frame: Frame,
    /** Neither it nor the scopes may change any more. */
    readonly run: TemplateRun,
  ) {}

  get name(): string {
    return this.plan.name;
  }

  get contents(): string {
    return this.plan.shape.text;
  }

  get isLeftover(): boolean {
    return this.plan.shape.isLeftover;
  }

  write(data: object, fallback: Writer | undefined, slotScope: Scope, slotFrame: Frame, out: Output): void {
    const { html } = this.plan.shape;
    if (needsRegion(this.frame.owner, slotFrame)) this.writeInOwnRegion(data, fallback, slotScope, slotFrame, out);
    else if (html === undefined) this.runBody(data, fallback, slotScope, slotFrame, out);
    else out.html += html;
  }

  identity(): unknown {
    const { text, names } = this.plan.shape;
    if (names === undefined) return undefined;
    const { plan, frame, scope } = this;
    // These decide whether a variable of the fill's own hides the component's data.
    const carried = plan.call.isLexical || plan.aliases === undefined ? undefined : scope.carried(this.callScope);
    const precedence = names.map(
      (name) => carried !== undefined && name in carried && (frame.parent ? "over" : "under"),
    );
    const variables = names.map((name) => scope.get(name));
    return [text, plan.aliases, frame.environment.autoescape, plan.call.isLexical, variables, precedence];
  }

  writeInOwnRegion(data: object, fallback: Writer | undefined, scope: Scope, frame: Frame, out: Output): void {
    writeInRegion(this.frame.owner, (...point) => this.write(data, fallback, ...point), scope, frame, out);
  }

  runBody(data: object, fallback: Writer | undefined, slotScope: Scope, slotFrame: Frame, out: Output): void {
    const { frame } = this;
    const { aliases, body } = this.plan;
    let scope = this.plan.call.isLexical ? this.scope : aliases === undefined ? slotScope : this.carryTo(slotScope);
    if (aliases?.data !== undefined) scope = scope.push(layerOf(aliases.data, data));
    if (aliases?.fallback !== undefined)
      scope = scope.push(layerOf(aliases.fallback, this.fallbackNode(fallback, slotScope, slotFrame)));
    // The fill's own template decides on escaping, so that no component can turn it off for its callers.
    body(scope, slotFrame.ownedBy(frame.owner, frame.environment.autoescape), out, this.run.forked());
  }

  /**
   * With django behaviour, `{% fill %}` takes along the loops around it and what is bound inside the component's
   * tag. On a page the component's data hides those, and inside another component they hide it.
   */
  carryTo(slotScope: Scope): Scope {
    const isOver = this.frame.parent !== undefined;
    const matters =
      this.scope !== this.callScope || this.plan.call.isOnly || (isOver && slotScope.hidesLoopOf(this.scope));
    const carried = matters ? this.scope.carried(this.callScope) : undefined;
    return carried === undefined ? slotScope : slotScope.besideComponent(carried, isOver);
  }

  /** With django behaviour, a fallback that the fill itself prints sees the fill's variables too. */
  fallbackNode(fallback: Writer | undefined, slotScope: Scope, { parent }: Frame): VNode {
    return nodeOf((scope, frame, out) =>
      fallback?.(this.plan.call.isLexical || frame.parent !== parent ? slotScope : scope, frame, out),
    );
  }
}

function layerOf(name: string, value: unknown): Variables {
  const layer: Record<string, unknown> = {};
  // No template can read a name that starts with an underscore.
  if (name !== "__proto__") layer[name] = value;
  return layer;
}

/** The fills of a tag whose body need not run to find them. */
export function plannedFills(plans: readonly FillPlan[], scope: Scope, frame: Frame, saved: TemplateRun): Fill[] {
  const fills = new Array<Fill>(plans.length);
  for (let index = 0; index < plans.length; index++)
    fills[index] = new TemplateFill(plans[index] as FillPlan, scope, scope, frame, saved);
  return fills;
}
