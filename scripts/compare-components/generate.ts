/** A page and the components that it can use. Each component also sees its props and the provided `theme`. */
export interface Case {
  readonly source: string;
  readonly context: Record<string, unknown>;
  readonly components: Record<string, { readonly template: string; readonly data: Record<string, string> }>;
}

/** Where in a template a piece is generated. */
interface Spot {
  /** The number of the component, or -1 on the page. A component uses only later ones. */
  readonly owner: number;
  readonly depth: number;
  /** What enclosing loops and fills have bound. */
  readonly bound: readonly string[];
  readonly isInFallback?: boolean;
  readonly isInBody?: boolean;
  readonly isInLoopedFill?: boolean;
  /** How many tags that bind variables have opened since the outermost loop, that one included. */
  readonly sinceLoop?: number;
}

const COMPONENTS = 3;
const VARIABLES = ["x", "y", "z"];
const SLOTS = ["a", "b"];

function further(spot: Spot): Spot {
  return { ...spot, sinceLoop: spot.sinceLoop && spot.sinceLoop + 1 };
}

/**
 * Steers clear of the reference's bugs that docs/differences.md lists: a loop's variable is never bound
 * again further in, `parentloop` is not read, a fallback is not printed in another component's fill, and a fallback
 * inside a fill holds no slot and no `component_vars`. With django behaviour no fallback does, and no
 * other tag stands between a loop and a slot in it.
 */
class Generator {
  #state: number;
  #labels = 0;

  constructor(
    seed: number,
    private readonly size: number,
    private readonly isIsolated: boolean,
  ) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  case(): Case {
    const components = Array.from({ length: COMPONENTS }, (_, owner) => {
      const template = `[${this.#content({ owner, depth: 0, bound: [] })}]`;
      return [`c${owner}`, { template, data: this.#chance(2) ? { [this.#pick(VARIABLES)]: `own${owner}` } : {} }];
    });
    const page = { owner: -1, depth: 0, bound: [] };
    return {
      source: this.#chance(2) ? this.#component(page) : this.#content(page),
      context: { x: "X&", y: "Y", list: ["i", "j"], names: SLOTS },
      components: Object.fromEntries(components),
    };
  }

  #below(limit: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) % limit;
  }

  #chance(oneIn: number): boolean {
    return this.#below(oneIn) === 0;
  }

  #pick<T>(choices: readonly T[]): T {
    return choices[this.#below(choices.length)] as T;
  }

  #value(): string {
    return this.#chance(2) ? `"v${this.#labels++}"` : this.#pick(VARIABLES);
  }

  #content(outer: Spot): string {
    const spot = { ...outer, depth: outer.depth + 1 };
    return Array.from({ length: 1 + this.#below(2) }, () => this.#piece(spot)).join("");
  }

  #piece(spot: Spot): string {
    const kinds = ["text", "print", "print", "print"];
    if (spot.depth <= this.size) {
      kinds.push("for", "if", "with", "provide");
      if (spot.owner < COMPONENTS - 1) kinds.push("component", "component", "component");
      const isBuried = !this.isIsolated && (spot.sinceLoop ?? 0) > 1;
      if (spot.owner >= 0 && !spot.isInFallback && !isBuried) kinds.push("slot", "slot", "slot", "slot");
    }
    const kind = this.#pick(kinds);
    if (kind === "text") return `t${this.#labels++}`;
    if (kind === "print") return `({{ ${this.#printed(spot)} }})`;
    if (kind === "component") return this.#component(spot);
    if (kind === "slot") return this.#slot(spot);
    if (kind === "for") return this.#loop("list", spot, (inner) => this.#content(inner));
    return this.#wrap(kind, this.#content(kind === "if" ? spot : further(spot)));
  }

  #printed({ bound, isInFallback, isInLoopedFill }: Spot): string {
    const others = ["theme", ...(isInLoopedFill && this.isIsolated ? [] : ["forloop.counter"])];
    if (!isInFallback) others.push("component_vars.is_filled.a|yesno:'y,n,n'");
    return this.#pick([...VARIABLES, ...VARIABLES, ...others, ...bound, ...bound, ...bound]);
  }

  #loop(list: string, spot: Spot, body: (inner: Spot, name: string) => string): string {
    const name = `i${this.#labels++}`;
    return `{% for ${name} in ${list} %}${body({ ...spot, bound: [...spot.bound, name], sinceLoop: (spot.sinceLoop ?? 0) + 1 }, name)}{% endfor %}`;
  }

  #wrap(kind: string, body: string): string {
    const variable = this.#pick(VARIABLES);
    if (kind === "if") return `{% if ${variable} %}${body}{% endif %}`;
    if (kind === "with") return `{% with ${variable}=${this.#value()} %}${body}{% endwith %}`;
    return `{% provide "theme" v=${this.#value()} %}${body}{% endprovide %}`;
  }

  #slot(spot: Spot): string {
    const name = this.#pick(SLOTS);
    const flags = (name === "a" && !this.#chance(3) ? " default" : "") + (this.#chance(30) ? " required" : "");
    const start = `{% slot "${name}"${this.#chance(2) ? ` v=${this.#value()}` : ""}${flags}`;
    return this.#chance(3)
      ? `${start} / %}`
      : `${start} %}${this.#content({ ...spot, isInFallback: !this.isIsolated || spot.isInBody })}{% endslot %}`;
  }

  #fill(name: string, spot: Spot): string {
    const [data, fallback] = [this.#chance(2), this.#chance(3)];
    const [dataName, fallbackName] = [`d${spot.depth}`, `f${spot.depth}`];
    const bound = [...spot.bound, ...(data ? [`${dataName}.v`] : []), ...(fallback ? [fallbackName] : [])];
    const options = (data ? ` data="${dataName}"` : "") + (fallback ? ` fallback="${fallbackName}"` : "");
    return `{% fill ${name}${options} %}${this.#content({ ...spot, bound })}{% endfill %}`;
  }

  #fills(spot: Spot): string {
    if (this.#chance(6))
      return this.#loop("names", spot, (inner, name) =>
        this.#fill(`name=${name}`, { ...further(inner), isInLoopedFill: true }),
      );
    const fills = SLOTS.filter(() => !this.#chance(4)).map((slot) => {
      if (this.#chance(6)) return this.#wrap("if", this.#fill(`"${slot}"`, spot));
      if (!this.#chance(6)) return this.#fill(`"${slot}"`, spot);
      const name = `w${this.#labels++}`;
      const fill = this.#fill(`"${slot}"`, { ...spot, bound: [...spot.bound, name] });
      return `{% with ${name}=${this.#value()} %}${fill}{% endwith %}`;
    });
    return fills.join("");
  }

  #component(spot: Spot): string {
    const number = spot.owner + 1 + this.#below(COMPONENTS - 1 - spot.owner);
    const inner = { ...further(spot), isInBody: true, bound: spot.bound.filter((name) => !name.startsWith("f")) };
    const body = this.#chance(6) ? undefined : this.#chance(3) ? this.#content(inner) : this.#fills(inner);
    // A prop that clashes with a variable of the body shows which of the two wins.
    const clashes = spot.isInBody || body?.includes("{% component") ? [] : new Set(body?.match(/\b[iw]\d+/g));
    const props = [...VARIABLES, ...clashes].filter(() => this.#chance(3)).map((name) => ` ${name}=${this.#value()}`);
    const lists = this.#chance(2) ? " list=list names=names" : "";
    const start = `{% component "c${number}"${props.join("")}${lists}${this.#chance(8) ? " only" : ""}`;
    return body === undefined ? `${start} / %}` : `${start} %}${body}{% endcomponent %}`;
  }
}

/** The same seed gives the same case. Cases nest from one to four levels. */
export function generate(seed: number, isIsolated: boolean): Case {
  return new Generator(seed, 1 + (seed % 4), isIsolated).case();
}
