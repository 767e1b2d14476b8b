import type { Instance } from "../component/index.js";
import type { Position } from "../errors/index.js";
import type { RecordingBoundary } from "../recording/index.js";
import type { Environment } from "./environment.js";
import { observeFields } from "./observe.js";
import type { Provided } from "./provided.js";
import type { RenderState } from "./render-state.js";
import type { Unit } from "./services.js";

/** Preact's whole context, as a component's second parameter holds it. */
export type PreactContext = Readonly<Record<string, unknown>>;

/** The nodes and promises that some content came out of, nearest first. They tell whose code a `<Slot>` in it is. */
export interface Trail {
  readonly origin: object | undefined;
  readonly outer: Trail | undefined;
}

type Draft = { -readonly [Key in keyof Frame]: Frame[Key] };

/** Where in the tree something renders, in either language. Never changed once made. */
export class Frame {
  // No `#` members, for speed: see `Instance`.
  constructor(
    readonly render: RenderState,
    readonly boundary: RecordingBoundary,
    readonly environment: Environment,
    readonly context: PreactContext,
    readonly provided: Provided | undefined,
    /** The nearest component that is rendering. */
    readonly parent: Instance | undefined,
    /** The component whose code this is, and whose fills a slot here shows. Inside a fill, that is the caller. */
    readonly owner: Instance | undefined,
    readonly depth: number,
    /** Inside a component with scoped CSS, the label that elements get here. */
    readonly scopeLabel?: string | undefined,
    /** Where a template printed the node or promise that is rendering, within the nearest component. */
    readonly position?: Position | undefined,
    /** Since the owner's own code. */
    readonly trail?: Trail | undefined,
  ) {}

  /** One level further into an include or a parent template. */
  deeper(unit?: Unit): Frame {
    return this.inside(this.parent, this.owner, unit);
  }

  inside(parent: Instance | undefined, owner: Instance | undefined, unit: Unit | undefined): Frame {
    const { render, depth } = this;
    const environment = unit === this.environment.unit ? this.environment : this.environmentIn(unit);
    if (depth >= render.checkedDepth) render.checkDepth(depth);
    return new Frame(
      render,
      this.boundary,
      environment,
      this.context,
      this.provided,
      parent,
      owner,
      depth + 1,
      this.scopeLabel,
    );
  }

  /** For code that was written elsewhere: a fill, or a slot's fallback. A template gives the environment there. */
  ownedBy(owner: Instance | undefined, written?: Environment, trail?: Trail): Frame {
    const environment = written === this.environment ? written : this.environmentOf(owner, written);
    const { render, boundary, context, provided, parent, depth, scopeLabel, position } = this;
    return new Frame(
      render,
      boundary,
      environment,
      context,
      provided,
      parent,
      owner,
      depth,
      scopeLabel,
      position,
      trail,
    );
  }

  environmentOf(owner: Instance | undefined, written: Environment | undefined): Environment {
    const environment = this.environmentIn((written ?? owner?.frame.environment ?? this.render.page.environment).unit);
    const isSame = written === undefined || written.autoescape === environment.autoescape;
    return isSame ? environment : { ...environment, autoescape: written.autoescape };
  }

  /** For code of the app inside a kit's, or the other way round. */
  inUnit(unit: Unit | undefined): Frame {
    if (unit === undefined || unit === this.environment.unit) return this;
    const frame = this.copy();
    frame.environment = this.environmentIn(unit);
    return frame as Frame;
  }

  environmentIn(unit: Unit | undefined): Environment {
    const { environment } = this;
    return unit === undefined || unit === environment.unit ? environment : this.render.environmentIn(unit, environment);
  }

  /** For what a plain component returns, or a promise gives. */
  through(origin: object): Frame {
    if (this.owner === undefined && this.trail === undefined) return this;
    const frame = this.copy();
    frame.trail = { origin, outer: this.trail };
    return frame as Frame;
  }

  at(position: Position): Frame {
    const frame = this.copy();
    frame.position = position;
    return frame as Frame;
  }

  provide(key: string, value: unknown): Frame {
    if (this.render.page.canWait) observeFields(value, 1);
    return this.within(this.boundary, { key, value, outer: this.provided });
  }

  within(boundary: RecordingBoundary, provided = this.provided): Frame {
    const frame = this.copy();
    frame.boundary = boundary;
    frame.provided = provided;
    return frame as Frame;
  }

  withEnvironment(changes: Partial<Environment>): Frame {
    const frame = this.copy();
    frame.environment = { ...this.environment, ...changes };
    return frame as Frame;
  }

  withScopeLabel(scopeLabel: string | undefined): Frame {
    const frame = this.copy();
    frame.scopeLabel = scopeLabel;
    return frame as Frame;
  }

  withContext(context: PreactContext): Frame {
    const frame = this.copy();
    frame.context = context;
    return frame as Frame;
  }

  get request(): Request | undefined {
    this.boundary.markPrivate();
    return this.render.request;
  }

  get nonce(): string | undefined {
    this.boundary.markPrivate();
    return this.render.nonce;
  }

  copy(): Draft {
    const { render, boundary, environment, context, provided, parent, owner, depth, scopeLabel, position, trail } =
      this;
    return new Frame(
      render,
      boundary,
      environment,
      context,
      provided,
      parent,
      owner,
      depth,
      scopeLabel,
      position,
      trail,
    );
  }
}
