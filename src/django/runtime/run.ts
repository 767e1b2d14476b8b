import type { Fill, SafeString, Scope } from "../../tree/index.js";
import type { CompiledTemplate } from "./template.js";

/** A block that is rendering, and where in the chain of templates its content came from. */
export interface OpenBlock {
  readonly name: string;
  readonly level: number;
  readonly outer: OpenBlock | undefined;
  /** `block.super`, made beforehand for a tag whose expressions cannot wait. */
  readonly superText?: SafeString | undefined;
}

/** Gathers the fills while the body of a component's tag runs. */
export interface FillCollector {
  readonly component: string;
  /** The scope at the component's tag. */
  readonly scope: Scope;
  /** The component's registry has isolated behaviour, so that a fill sees just the variables around it. */
  readonly isLexical: boolean;
  /** The tag has the `only` flag. */
  readonly isOnly: boolean;
  readonly fills: Fill[];
}

/** What tags remember from one use to the next. */
class Memory {
  loops: WeakMap<object, Map<unknown, unknown>> | undefined;
  /** The outermost template that included this one. It keeps what lasts for a loop. */
  readonly keeper: Memory;
  /** The name that the template was included by. */
  name: string | undefined;

  constructor(
    readonly includer?: Memory,
    public state?: Map<unknown, unknown>,
  ) {
    this.keeper = includer?.keeper ?? this;
  }
}

const NO_CHAIN: readonly CompiledTemplate[] = [];

/** The state of one template while it renders, beside its variables. */
export class TemplateRun {
  /** Shared by all templates whose tags remember nothing. */
  static readonly stateless = new TemplateRun();
  constructor(
    /** The templates that extend each other here, the child first. */
    readonly chain = NO_CHAIN,
    readonly block: OpenBlock | undefined = undefined,
    readonly collector: FillCollector | undefined = undefined,
    /** Made when a tag first needs it. */
    private known: Memory | undefined = undefined,
  ) {}

  get state(): Map<unknown, unknown> {
    this.memory.state ??= new Map();
    return this.memory.state;
  }

  loopState(loop: object): Map<unknown, unknown> {
    const { keeper } = this.memory;
    keeper.loops ??= new WeakMap();
    const state = keeper.loops.get(loop) ?? new Map();
    keeper.loops.set(loop, state);
    return state;
  }

  withBlocks(chain: readonly CompiledTemplate[], block: OpenBlock | undefined): TemplateRun {
    return new TemplateRun(chain, block, this.collector, this.memory);
  }

  /** An included template has its own blocks and cycles. */
  included(): TemplateRun {
    return new TemplateRun(NO_CHAIN, undefined, this.collector, new Memory(this.memory));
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
  forked(collector?: FillCollector): TemplateRun {
    if (this === TemplateRun.stateless && collector === undefined) return this;
    const state = this.known?.state;
    return new TemplateRun(this.chain, this.block, collector, state && new Memory(undefined, new Map(state)));
  }

  private get memory(): Memory {
    if (this === TemplateRun.stateless) return new Memory();
    this.known ??= new Memory();
    return this.known;
  }
}
