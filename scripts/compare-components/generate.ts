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
  /** The slot data and fallback names that enclosing fills have bound. */
  readonly bound: readonly string[];
}

const COMPONENTS = 3;
const VARIABLES = ["x", "y", "z"];
const SLOTS = ["a", "b"];

class Generator {
  #state: number;
  #labels = 0;

  constructor(
    seed: number,
    private readonly size: number,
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
      if (spot.owner >= 0) kinds.push("slot", "slot", "slot", "slot");
    }
    const kind = this.#pick(kinds);
    if (kind === "text") return `t${this.#labels++}`;
    if (kind === "print") return `({{ ${this.#printed(spot)} }})`;
    if (kind === "component") return this.#component(spot);
    if (kind === "slot") return this.#slot(spot);
    return this.#wrap(kind, this.#content(spot));
  }

  #printed({ bound }: Spot): string {
    const others = [
      "theme",
      "forloop.counter",
      "forloop.parentloop.counter",
      "component_vars.is_filled.a|yesno:'y,n,n'",
    ];
    return this.#pick([...VARIABLES, ...VARIABLES, ...others, ...bound, ...bound, ...bound]);
  }

  #wrap(kind: string, body: string): string {
    const variable = this.#pick(VARIABLES);
    if (kind === "for") return `{% for ${variable} in list %}${body}{% endfor %}`;
    if (kind === "if") return `{% if ${variable} %}${body}{% endif %}`;
    if (kind === "with") return `{% with ${variable}=${this.#value()} %}${body}{% endwith %}`;
    return `{% provide "theme" v=${this.#value()} %}${body}{% endprovide %}`;
  }

  #slot(spot: Spot): string {
    const name = this.#pick(SLOTS);
    const flags = (name === "a" && !this.#chance(3) ? " default" : "") + (this.#chance(30) ? " required" : "");
    const start = `{% slot "${name}"${this.#chance(2) ? ` v=${this.#value()}` : ""}${flags}`;
    return this.#chance(3) ? `${start} / %}` : `${start} %}${this.#content(spot)}{% endslot %}`;
  }

  #fill(name: string, spot: Spot): string {
    const [data, fallback] = [this.#chance(2), this.#chance(3)];
    const [dataName, fallbackName] = [`d${spot.depth}`, `f${spot.depth}`];
    const bound = [...spot.bound, ...(data ? [`${dataName}.v`] : []), ...(fallback ? [fallbackName] : [])];
    const options = (data ? ` data="${dataName}"` : "") + (fallback ? ` fallback="${fallbackName}"` : "");
    return `{% fill ${name}${options} %}${this.#content({ ...spot, bound })}{% endfill %}`;
  }

  #fills(spot: Spot): string {
    if (this.#chance(6)) return `{% for z in names %}${this.#fill("name=z", spot)}{% endfor %}`;
    const fills = SLOTS.filter(() => !this.#chance(4)).map((name) => this.#fill(`"${name}"`, spot));
    return fills.map((fill) => (this.#chance(4) ? this.#wrap(this.#pick(["if", "with"]), fill) : fill)).join("");
  }

  #component(spot: Spot): string {
    const number = spot.owner + 1 + this.#below(COMPONENTS - 1 - spot.owner);
    const props = VARIABLES.filter(() => this.#chance(3)).map((name) => ` ${name}=${this.#value()}`);
    const lists = this.#chance(2) ? " list=list names=names" : "";
    const start = `{% component "c${number}"${props.join("")}${lists}${this.#chance(8) ? " only" : ""}`;
    if (this.#chance(6)) return `${start} / %}`;
    return `${start} %}${this.#chance(3) ? this.#content(spot) : this.#fills(spot)}{% endcomponent %}`;
  }
}

/** The same seed gives the same case. Cases nest from one to four levels. */
export function generate(seed: number): Case {
  return new Generator(seed, 1 + (seed % 4)).case();
}
