import type { DepsStrategy } from "../../deps/index.js";
import type { Instance } from "../component/index.js";
import { errors, type TemplateError } from "../errors/index.js";
import { Abort } from "./abort.js";
import { AsyncItems } from "./async-items.js";
import type { Environment, Limits } from "./environment.js";
import { PromiseObserver } from "./observe.js";
import { Scope } from "./scope.js";
import type { RenderServices, Unit } from "./services.js";

// Async components in a cycle multiply, so theirs reach the limit long before a long list does.
const RECURSIVE_WEIGHT = 20;
const USUAL_DEPTH = 48;
// As arguments these take 96 kB of stack. Stopping while that much is left lets the failure be handled in order.
const STACK_RESERVE = new Array<number>(12_000).fill(0);

/** What one call of a render method asks for. */
export interface PageRequest {
  readonly environment: Environment;
  readonly request: Request | undefined;
  readonly locals: object;
  readonly nonce: string | undefined;
  readonly signal: AbortSignal | undefined;
  readonly idPrefix: string | undefined;
  /** What sets the ids of `useId` apart from those of the page's other renders. `undefined` for a random one. */
  readonly preactIdPrefix: string | undefined;
  readonly strategy?: DepsStrategy | undefined;
  readonly canWait: boolean;
  readonly isStreamed?: boolean;
  /** The method to suggest when a sync render meets a promise. */
  readonly asyncMethod: string;
}

/** What belongs to one call of a render method. */
export class RenderState {
  readonly request: Request | undefined;
  readonly nonce: string | undefined;
  readonly abort: Abort | undefined;
  /** What the context processors gave. */
  globals = Scope.empty;
  /** From this depth on, `checkDepth` must be asked. */
  checkedDepth: number;
  readonly #limits: Limits;
  /** How many it has waited for. */
  promises = 0;
  #knownItems: WeakMap<object, AsyncItems> | undefined;
  #observer: PromiseObserver | undefined;
  #knownOutcomes: WeakMap<object, unknown> | undefined;
  #passedLimit: TemplateError | undefined;
  #crossings: Map<Environment, Environment[]> | undefined;
  #latestCrossing: readonly Environment[] = [];

  constructor(
    readonly services: RenderServices,
    readonly page: PageRequest,
  ) {
    this.request = page.request;
    this.nonce = page.nonce;
    this.abort = page.signal && new Abort(page.signal);
    this.#limits = page.environment.limits;
    this.checkedDepth = Math.min(this.#limits.depth, USUAL_DEPTH);
  }

  /** What the promises and async iterables that templates have met came to. */
  get outcomes(): WeakMap<object, unknown> {
    this.#knownOutcomes ??= new WeakMap();
    return this.#knownOutcomes;
  }

  /** `outer` with another unit's settings. Each is made once, as a copy costs more than a small component. */
  environmentIn(unit: Unit, outer: Environment): Environment {
    // Calls and fills mostly go back and forth between the app and one kit.
    const first = this.#latestCrossing[0];
    const second = this.#latestCrossing[1];
    const other = outer === first ? second : outer === second ? first : undefined;
    return other?.unit === unit ? other : this.#cross(unit, outer);
  }

  #cross(unit: Unit, outer: Environment): Environment {
    this.#crossings ??= new Map();
    const known = this.#crossings.get(outer) ?? (outer.autoescape === outer.unit.autoescape ? [outer] : []);
    this.#latestCrossing = known;
    for (const environment of known) if (environment.unit === unit) return environment;
    const inner = { ...outer, unit, autoescape: unit.autoescape, translator: unit.translator };
    known.push(inner);
    this.#crossings.set(outer, known).set(inner, known);
    return inner;
  }

  itemsOf(iterable: AsyncIterable<unknown>): AsyncItems {
    this.#knownItems ??= new WeakMap();
    const items = this.#knownItems.get(iterable) ?? new AsyncItems(iterable);
    this.#knownItems.set(iterable, items);
    return items;
  }

  /** For data or a scope that lookups will reach only after a wait, or never. */
  observePromisesIn(data: unknown): void {
    this.#observer ??= new PromiseObserver();
    this.#observer.observe(data);
  }

  /** Throws unless something may start at `depth`. */
  checkDepth(depth: number): void {
    if (this.#passedLimit !== undefined) throw this.#passedLimit;
    if (depth >= this.#limits.depth) throw this.tooDeep("The depth of components, includes and parent templates");
    if (depth % 8 !== 0) return;
    try {
      Reflect.apply(() => {}, undefined, STACK_RESERVE);
    } catch (overflow) {
      throw this.#stop(errors.stackOverflow(overflow));
    }
  }

  tooDeep(what: string): TemplateError {
    return this.#stop(errors.limit("depth", this.#limits.depth, what));
  }

  /** The error for a promise, which `what` returned, in a part of the page that cannot wait. */
  cannotWait(what: string): TemplateError {
    return this.page.canWait ? errors.textCannotWait(what) : errors.needsAsync(what, this.page.asyncMethod);
  }

  countPromise(instance: Instance | undefined): void {
    const { promises } = this.#limits;
    this.promises += instance?.isInsideItself ? RECURSIVE_WEIGHT : 1;
    if (this.promises > promises)
      throw this.#stop(errors.limit("promises", promises, "The number of promises in this render"));
  }

  /** Lets nothing more start. Other branches of a cycle would otherwise go on doubling while the error travels up. */
  #stop(error: TemplateError): TemplateError {
    this.checkedDepth = 0;
    this.#passedLimit ??= error;
    return this.#passedLimit;
  }
}
