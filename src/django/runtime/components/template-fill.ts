import type { VNode } from "preact";
import type { LiteralHtml } from "../../../deps/index.js";
import {
  enterScope,
  type Fill,
  type Frame,
  isThenable,
  type MaybePromise,
  nodeOf,
  type Output,
  type Scope,
  type Variables,
  type Writer,
  watchForPersonal,
} from "../../../tree/index.js";
import type { Nodes } from "../../parse/index.js";
import type { TemplateRun } from "../run.js";
import type { BodyFunction } from "../template.js";
import type { Aliases } from "./aliases.js";

/** What the compiler knows of a fill's content. */
export interface FillContent {
  /** The generated code gives it. */
  readonly body: BodyFunction;
  readonly nodes: Nodes;
  readonly text: string;
  /** What its template has loaded before it. */
  readonly loads: readonly string[];
  /** All the variables that it reads, or `undefined` if it runs code that could read others. */
  readonly names: readonly string[] | undefined;
  /** Its output, if it has no tag and no variable. */
  readonly literal: LiteralHtml | undefined;
  readonly isStateful: boolean;
}

/** All of a fill that is the same in each render. */
export class FillPlan {
  constructor(
    readonly call: { readonly isLexical: boolean; readonly isOnly: boolean },
    readonly name: string,
    /** `undefined` for the rest of the tag's body. */
    readonly aliases: Aliases | undefined,
    readonly content: FillContent,
    readonly isLeftover = false,
    readonly failure: unknown = undefined,
  ) {}

  /** The same, with what a search has found out about it. */
  after(isLeftover: boolean, failure?: unknown): FillPlan {
    return new FillPlan(this.call, this.name, this.aliases, this.content, isLeftover, failure);
  }
}

/**
 * The state of tags such as `cycle`, as the fills of one Cotton tag share it with the template around them. Only the
 * first showing of a fill changes it, as Cotton renders a body once.
 */
export class SharedState {
  readonly #run: TemplateRun;
  readonly #shown = new Set<Fill>();
  #onShown: (() => void) | undefined = undefined;

  constructor(run: TemplateRun) {
    this.#run = run.inOwnOrder();
  }

  /** The run for a fill's first showing. */
  take(fill: TemplateFill): TemplateRun | undefined {
    if (this.#shown.has(fill)) return undefined;
    this.#shown.add(fill);
    this.#onShown?.();
    return fill.run.withStateOf(this.#run);
  }

  /** Has later stateful tags wait until the fills have run, or until `out` is written without them. */
  holdUp(run: TemplateRun, out: Output, fills: MaybePromise<readonly Fill[]>): void {
    const areShown = (): boolean =>
      !isThenable(fills) &&
      fills.every((fill) => !(fill instanceof TemplateFill && fill.plan.content.isStateful) || this.#shown.has(fill));
    if (!out.hasLateParts || areShown()) {
      run.order.continueFrom(this.#run.order);
      return;
    }
    const done = new Promise<unknown>((resolve) => {
      this.#onShown = () => areShown() && resolve(undefined);
      out.whenWhole().then(resolve, resolve);
    });
    run.order.add(done, this.#run.order, false);
  }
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
    readonly shared: SharedState | undefined,
  ) {}

  get name(): string {
    return this.plan.name;
  }

  get contents(): string {
    return this.plan.content.text;
  }

  get isLeftover(): boolean {
    return this.plan.isLeftover;
  }

  get isLexical(): boolean {
    return this.plan.call.isLexical;
  }

  get failure(): unknown {
    return this.plan.failure;
  }

  write(data: object, fallback: Writer | undefined, slotScope: Scope, slotFrame: Frame, out: Output): void {
    const frame = enterScope(this.frame.owner, slotFrame, out);
    try {
      const { literal, body } = this.plan.content;
      if (literal === undefined) {
        const scope = this.scopeAt(data, fallback, slotScope, frame);
        const run = this.shared?.take(this) ?? this.run.forked(this.run.search);
        // The fill's own template decides on escaping, so that no component can turn it off for its callers.
        body(scope, frame.ownedBy(this.frame.owner, this.frame.environment), out, run);
      } else if (out.regions === 0) out.html += literal.html;
      else out.add(literal);
    } finally {
      if (frame !== slotFrame) out.endRegion();
    }
  }

  identity(): unknown {
    const { text, loads, names } = this.plan.content;
    if (names === undefined) return undefined;
    const { plan, frame, scope } = this;
    // These decide whether a variable of the fill's own hides the component's data.
    const carried = plan.call.isLexical || plan.aliases === undefined ? undefined : scope.carried(this.callScope);
    const precedence = names.map(
      (name) => carried !== undefined && name in carried && (frame.parent ? "over" : "under"),
    );
    const variables = names.map((name) => scope.get(name));
    const scopeLabel = frame.owner?.prepared.assets?.scopeLabel;
    return [
      text,
      loads,
      scopeLabel,
      plan.aliases,
      frame.environment.autoescape,
      frame.environment.unit.prefix,
      plan.call.isLexical,
      variables,
      precedence,
    ];
  }

  scopeAt(data: object, fallback: Writer | undefined, slotScope: Scope, slotFrame: Frame): Scope {
    const { aliases } = this.plan;
    let scope = this.isLexicalAt(slotFrame) ? this.scope : aliases === undefined ? slotScope : this.carryTo(slotScope);
    if (slotFrame.boundary !== this.frame.boundary) scope = watchForPersonal(scope, slotFrame.boundary);
    if (aliases === undefined) return scope;
    if (aliases.data !== undefined) scope = scope.push(layerOf(aliases.data, data));
    if (aliases.fallback === undefined) return scope;
    return scope.push(layerOf(aliases.fallback, this.fallbackNode(fallback, slotScope, slotFrame)));
  }

  /** The slots of another unit that is isolated have none of the caller's variables. */
  isLexicalAt({ environment: { unit } }: Frame): boolean {
    return this.plan.call.isLexical || (unit !== this.frame.environment.unit && unit.contextBehavior === "isolated");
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
  fallbackNode(fallback: Writer | undefined, slotScope: Scope, slotFrame: Frame): VNode {
    return nodeOf((scope, frame, out) =>
      fallback?.(this.isLexicalAt(slotFrame) || frame.parent !== slotFrame.parent ? slotScope : scope, frame, out),
    );
  }
}

function layerOf(name: string, value: unknown): Variables {
  const layer: Record<string, unknown> = {};
  // No template can read a name that starts with an underscore.
  if (name !== "__proto__") layer[name] = value;
  return layer;
}

export function plannedFills(
  plans: readonly FillPlan[],
  scope: Scope,
  frame: Frame,
  saved: TemplateRun,
  shared?: SharedState,
): readonly Fill[] {
  const fills = new Array<Fill>(plans.length);
  for (let index = 0; index < plans.length; index++)
    fills[index] = new TemplateFill(plans[index] as FillPlan, scope, scope, frame, saved, shared);
  return fills;
}
