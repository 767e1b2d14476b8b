import type { VNode } from "preact";
import type { Abort } from "./abort.js";
import type { Environment } from "./environment.js";
import { errors, type Position } from "./errors/index.js";
import type { Host } from "./host.js";
import type { Instance } from "./instance.js";
import type { Provided } from "./provided.js";
import type { Region } from "./region.js";

/** What belongs to one call of a render method. */
export interface RenderState {
  readonly host: Host;
  readonly request: Request | undefined;
  readonly nonce: string | undefined;
  readonly abort?: Abort | undefined;
  /** The method to suggest when a sync render meets a promise. */
  readonly asyncMethod: string;
  /** The counter behind Preact's `useId`, shared so that parts rendered to text repeat no id. */
  readonly preactIds: [prefix: string, next: number];
  /** The Preact component that started last, which is the one to blame for an error. */
  lastNode: VNode | undefined;
}

/** Where in the tree something renders, in either language. Never changed once made. */
export class Frame {
  constructor(
    readonly render: RenderState,
    readonly region: Region,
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
    const { depth } = this.environment.limits;
    if (this.depth >= depth)
      throw errors.limit("depth", depth, "The depth of components, includes and parent templates");
    return new Frame(this.render, this.region, this.environment, this.provided, parent, owner, this.depth + 1);
  }

  /** For code that was written elsewhere: a fill, or a slot's fallback. */
  ownedBy(owner: Instance | undefined, autoescape = this.environment.autoescape): Frame {
    const environment =
      autoescape === this.environment.autoescape ? this.environment : { ...this.environment, autoescape };
    return new Frame(
      this.render,
      this.region,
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
      this.region,
      this.environment,
      this.provided,
      this.parent,
      this.owner,
      this.depth,
      position,
    );
  }

  provide(key: string, value: unknown): Frame {
    return this.within(this.region, { key, value, outer: this.provided });
  }

  within(region: Region, provided = this.provided): Frame {
    return new Frame(
      this.render,
      region,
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
      this.region,
      environment,
      this.provided,
      this.parent,
      this.owner,
      this.depth,
      this.position,
    );
  }

  get request(): Request | undefined {
    this.region.markPrivate();
    return this.render.request;
  }

  get nonce(): string | undefined {
    this.region.markPrivate();
    return this.render.nonce;
  }
}
