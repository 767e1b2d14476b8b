import type { Instance } from "../component/index.js";
import type { Position } from "../errors/index.js";
import type { RecordingBoundary } from "../recording/index.js";
import type { Environment } from "./environment.js";
import type { Provided } from "./provided.js";
import type { RenderState } from "./render-state.js";

/** Where in the tree something renders, in either language. Never changed once made. */
export class Frame {
  constructor(
    readonly render: RenderState,
    readonly boundary: RecordingBoundary,
    readonly environment: Environment,
    readonly provided: Provided | undefined,
    /** The nearest component that is rendering. */
    readonly parent: Instance | undefined,
    /** The component whose code this is, and whose fills a slot here shows. Inside a fill, that is the caller. */
    readonly owner: Instance | undefined,
    readonly depth: number,
    /** Where a template printed the node or promise that is rendering, within the nearest component. */
    readonly position?: Position | undefined,
  ) {}

  /** One level further into a component, an include or a parent template. */
  deeper(parent = this.parent, owner = this.owner): Frame {
    if (this.depth >= this.render.checkedDepth) this.render.checkDepth(this.depth);
    return new Frame(this.render, this.boundary, this.environment, this.provided, parent, owner, this.depth + 1);
  }

  /** For code that was written elsewhere: a fill, or a slot's fallback. */
  ownedBy(owner: Instance | undefined, autoescape = this.environment.autoescape): Frame {
    const environment =
      autoescape === this.environment.autoescape ? this.environment : { ...this.environment, autoescape };
    return new Frame(
      this.render,
      this.boundary,
      environment,
      this.provided,
      this.parent,
      owner,
      this.depth,
      this.position,
    );
  }

  at(position: Position): Frame {
    return new Frame(
      this.render,
      this.boundary,
      this.environment,
      this.provided,
      this.parent,
      this.owner,
      this.depth,
      position,
    );
  }

  provide(key: string, value: unknown): Frame {
    return this.within(this.boundary, { key, value, outer: this.provided });
  }

  within(boundary: RecordingBoundary, provided = this.provided): Frame {
    return new Frame(
      this.render,
      boundary,
      this.environment,
      provided,
      this.parent,
      this.owner,
      this.depth,
      this.position,
    );
  }

  withEnvironment(changes: Partial<Environment>): Frame {
    const environment = { ...this.environment, ...changes };
    return new Frame(
      this.render,
      this.boundary,
      environment,
      this.provided,
      this.parent,
      this.owner,
      this.depth,
      this.position,
    );
  }

  get request(): Request | undefined {
    this.boundary.markPrivate();
    return this.render.request;
  }

  get nonce(): string | undefined {
    this.boundary.markPrivate();
    return this.render.nonce;
  }
}
