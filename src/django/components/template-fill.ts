import { type Fill, type Frame, nodeOf, type Output, type Scope, type Writer } from "../../tree/index.js";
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

/** Content for a slot, written in a template. */
export class TemplateFill implements Fill {
  private readonly scope: Scope;
  private readonly run: TemplateRun;
  /** What `{% for %}` and `{% with %}` between the component's tag and the fill add. */
  private readonly added: Readonly<Record<string, unknown>> | undefined;

  constructor(
    readonly name: string,
    private readonly body: BodyFunction,
    private readonly shape: FillShape,
    private readonly aliases: Aliases | undefined,
    private readonly call: Pick<FillCollector, "scope" | "isIsolated">,
    scope: Scope,
    private readonly frame: Frame,
    run: TemplateRun,
  ) {
    this.scope = scope.snapshot();
    this.run = run.forked();
    this.added = call.isIsolated || aliases === undefined ? undefined : scope.carried(call.scope);
  }

  get isLeftover(): boolean {
    return this.shape.isLeftover;
  }

  write(data: object, fallback: Writer | undefined, slotScope: Scope, slotFrame: Frame, out: Output): void {
    const { aliases, added, frame } = this;
    const { isIsolated } = this.call;
    let scope = isIsolated ? this.scope : slotScope;
    if (added !== undefined) scope = scope.besideComponent(added, frame.parent !== undefined);
    if (aliases?.data !== undefined) scope = scope.push({ [aliases.data]: data });
    if (aliases?.fallback !== undefined) {
      // With django behaviour, a fallback that the fill itself prints sees the fill's variables too.
      const show: Writer = (here, at, target) =>
        fallback?.(isIsolated || at.parent !== slotFrame.parent ? slotScope : here, at, target);
      scope = scope.push({ [aliases.fallback]: nodeOf(show) });
    }
    // The fill's own template decides on escaping, so that no component can turn it off for its callers.
    this.body(scope, slotFrame.ownedBy(frame.owner, frame.environment.autoescape), out, this.run.forked());
  }

  identity(): unknown {
    const { text, names } = this.shape;
    return names && [text, this.aliases, this.frame.environment.autoescape, names.map((name) => this.scope.get(name))];
  }
}
