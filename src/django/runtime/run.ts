import type { FillSearch } from "./components/index.js";
import { Order } from "./order.js";
import type { CompiledTemplate } from "./template.js";

/** A block that is rendering, and where in the chain of templates its content came from. */
export interface OpenBlock {
  readonly name: string;
  readonly level: number;
  readonly outer: OpenBlock | undefined;
}

/** One chain of `{% include %}` tags. Django loads a template anew for each, so its tags remember apart. */
class Inclusion {
  #inner: Map<object, Inclusion> | undefined;
  #loops: WeakMap<object, Map<unknown, unknown>> | undefined;

  inside(tag: object): Inclusion {
    this.#inner ??= new Map();
    const inner = this.#inner.get(tag) ?? new Inclusion();
    this.#inner.set(tag, inner);
    return inner;
  }

  stateOf(loop: object): Map<unknown, unknown> {
    this.#loops ??= new WeakMap();
    const state = this.#loops.get(loop) ?? new Map();
    this.#loops.set(loop, state);
    return state;
  }
}

/** What tags remember from one use to the next. */
class Memory {
  /** The name that the template was included by. */
  name: string | undefined = undefined;
  state: Map<unknown, unknown> | undefined = undefined;
  #known: Inclusion | undefined;
  /** `undefined` for a partial, whose tags are the includer's own. */
  readonly #tag: object | undefined;

  constructor(
    readonly includer?: Memory,
    tag?: object,
  ) {
    this.#tag = tag;
  }

  /** It keeps what lasts for a loop, which may be one around the include. */
  get inclusion(): Inclusion {
    const { includer } = this;
    const tag = this.#tag;
    this.#known ??= (tag === undefined ? includer?.inclusion : includer?.inclusion.inside(tag)) ?? new Inclusion();
    return this.#known;
  }

  copyStateOf({ state }: Memory): void {
    this.state = state && new Map(state);
  }
}

const NO_CHAIN: readonly CompiledTemplate[] = [];

/** The state of one template while it renders, beside its variables. */
export class TemplateRun {
  // No `#` members, for speed: see `Instance`.
  /** Shared by all templates whose tags remember nothing. */
  static readonly stateless = new TemplateRun();
  constructor(
    /** The templates that extend each other here, the child first. */
    readonly chain = NO_CHAIN,
    readonly block: OpenBlock | undefined = undefined,
    /** In the body of a component's tag, the search for its fills if there was one. */
    readonly search: FillSearch | undefined = undefined,
    /** Made when a tag first needs it. */
    public known: Memory | undefined = undefined,
    public ownOrder: Order | undefined = undefined,
  ) {}

  get order(): Order {
    if (this === TemplateRun.stateless) return new Order();
    this.ownOrder ??= new Order();
    return this.ownOrder;
  }

  /** Whether a part of this body has yet to set its variables. */
  get isAssigning(): boolean {
    return this.ownOrder?.assigning !== undefined;
  }

  /** Kept once the tags before this point have changed the state. `undefined` if they have. */
  get earlierTags(): Promise<unknown> | undefined {
    return this.ownOrder?.stateful;
  }

  /** For a part that may run late: it waits for what is unfinished now, and not for what follows it. */
  inOwnOrder(): TemplateRun {
    return new TemplateRun(this.chain, this.block, this.search, this.memory, new Order(this.ownOrder?.stateful));
  }

  get state(): Map<unknown, unknown> {
    this.memory.state ??= new Map();
    return this.memory.state;
  }

  /** The order among the turns of one deferred part. */
  deferredOrder(part: object): Order {
    const orders = this.memory.inclusion.stateOf(part);
    if (!orders.has(Order)) orders.set(Order, new Order());
    return orders.get(Order) as Order;
  }

  loopState(loop: object): Map<unknown, unknown> {
    return this.memory.inclusion.stateOf(loop);
  }

  withBlocks(chain: readonly CompiledTemplate[], block: OpenBlock | undefined): TemplateRun {
    return new TemplateRun(chain, block, this.search, this.memory, this.order);
  }

  withStateOf({ memory, order }: TemplateRun): TemplateRun {
    return new TemplateRun(this.chain, this.block, this.search, memory, order);
  }

  get isIncluded(): boolean {
    return this.known?.includer !== undefined;
  }

  /** An included template has its own blocks and cycles. */
  included(tag?: object): TemplateRun {
    return new TemplateRun(NO_CHAIN, undefined, this.search, new Memory(this.memory, tag), this.order);
  }

  /** Notes the name of the template that is about to run, for `cycle`. */
  start(name: string): void {
    this.memory.name = name;
  }

  /** The latest includes, from the last time that this same template ran. Empty if it has not. */
  cycle(): string[] {
    const names: string[] = [];
    for (let memory = this.known; memory !== undefined; memory = memory.includer) {
      if (memory.name !== undefined) names.unshift(memory.name);
      if (names.length > 1 && names[0] === names.at(-1)) return names;
    }
    return [];
  }

  /** For a fill or a fallback, which may run later and in any order: it changes only a copy of the state. */
  forked(search?: FillSearch): TemplateRun {
    return this === STATELESS && search === undefined ? this : this.copy(search);
  }

  copy(search: FillSearch | undefined): TemplateRun {
    const { known } = this;
    const earlier = this.ownOrder?.stateful;
    if (known === undefined || (known.state ?? earlier) === undefined)
      return new TemplateRun(this.chain, this.block, search);
    const copy = new Memory();
    if (earlier === undefined) copy.copyStateOf(known);
    const order = earlier && new Order(earlier.then(() => copy.copyStateOf(known)));
    return new TemplateRun(this.chain, this.block, search, copy, order);
  }

  get memory(): Memory {
    if (this === TemplateRun.stateless) return new Memory();
    this.known ??= new Memory();
    return this.known;
  }
}

const STATELESS = TemplateRun.stateless;
