import type { VNode } from "preact";
import {
  type Fill,
  type Frame,
  nodeOf,
  type Output,
  type Scope,
  type Variables,
  type Writer,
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
}

export function shapeOf(code: Emitter, nodes: readonly Node[], text: string): FillShape {
  const { names, passesScope, fills } = code.analysis.of(nodes);
  return { text, names: passesScope ? undefined : [...names], isLeftover: fills !== "none" };
}

/** The names under which a fill sees the slot's data and fallback. */
export interface Aliases {
  readonly data: string | undefined;
  readonly fallback: string | undefined;
}

/** How a component was called, as far as its fills depend on that. */
export type FillCall = Pick<FillCollector, "scope" | "isLexical" | "isOnly">;

/** Content for a slot, written in a template. */
export class TemplateFill implements Fill {
  private readonly scope: Scope;
  /** Whether a `{% for %}` or `{% with %}` stands between the component's tag and the fill. */
  private readonly isWrapped: boolean;

  constructor(
    readonly name: string,
    private readonly body: BodyFunction,
    private readonly shape: FillShape,
    /** `undefined` for the tag's whole body. */
    private readonly aliases: Aliases | undefined,
    private readonly call: FillCall,
    scope: Scope,
    private readonly frame: Frame,
    /** Must not change any more. */
    private readonly run: TemplateRun,
  ) {
    this.isWrapped = scope !== call.scope;
    this.scope = scope.snapshot();
  }

  get contents(): string {
    return this.shape.text;
  }

  get isLeftover(): boolean {
    return this.shape.isLeftover;
  }

  write(data: object, fallback: Writer | undefined, slotScope: Scope, slotFrame: Frame, out: Output): void {
    const { aliases, frame } = this;
    let scope = this.call.isLexical ? this.scope : aliases === undefined ? slotScope : this.carryTo(slotScope);
    if (aliases?.data !== undefined) scope = scope.push(layerOf(aliases.data, data));
    if (aliases?.fallback !== undefined)
      scope = scope.push(layerOf(aliases.fallback, this.fallbackNode(fallback, slotScope, slotFrame)));
    // The fill's own template decides on escaping, so that no component can turn it off for its callers.
    this.body(scope, slotFrame.ownedBy(frame.owner, frame.environment.autoescape), out, this.run.forked());
  }

  identity(): unknown {
    const { text, names } = this.shape;
    return names && [text, this.aliases, this.frame.environment.autoescape, names.map((name) => this.scope.get(name))];
  }

  /**
   * With django behaviour, `{% fill %}` takes along the loops around it and what is bound inside the component's
   * tag. On a page the component's data hides those, and inside another component they hide it.
   */
  private carryTo(slotScope: Scope): Scope {
    const isOver = this.frame.parent !== undefined;
    const matters = this.isWrapped || this.call.isOnly || (isOver && slotScope.hidesLoopOf(this.scope));
    const carried = matters ? this.scope.carried(this.call.scope) : undefined;
    return carried === undefined ? slotScope : slotScope.besideComponent(carried, isOver);
  }

  /** With django behaviour, a fallback that the fill itself prints sees the fill's variables too. */
  private fallbackNode(fallback: Writer | undefined, slotScope: Scope, { parent }: Frame): VNode {
    return nodeOf((scope, frame, out) =>
      fallback?.(this.call.isLexical || frame.parent !== parent ? slotScope : scope, frame, out),
    );
  }
}

function layerOf(name: string, value: unknown): Variables {
  const layer: Record<string, unknown> = {};
  // No template can read a name that starts with an underscore.
  if (name !== "__proto__") layer[name] = value;
  return layer;
}
