import type { Node, Spread, Value } from "../syntax/index.js";

/** What a run of nodes does to its surroundings. The emitter picks the cheapest code that allows it. */
export interface Facts {
  /** It sets variables that outlive it. */
  setsVariables: boolean;
  /** It, or a scope inside it, sets variables. */
  holdsAssignment: boolean;
  /** It may hold a tag that keeps state. */
  remembers: boolean;
  /** It may set a variable, also from inside another template. */
  assigns: boolean;
  /** It hands the scope to code that the compiler cannot see. */
  passesScope: boolean;
  /** It holds a `{% fill %}`, or runs another template's nodes, which might. */
  fills: "none" | "opaque" | "fill";
  /** The variables that it reads by name. */
  readonly names: Set<string>;
  /** It reads more of `forloop` than the counters of the loop around it. */
  readsWholeLoop: boolean;
}

const LOOP_COUNTER = /^forloop\.(?:(?:rev)?counter0?|first|last|length)$/;

function runsOtherNodes(value: Value): boolean {
  if (value.kind === "filtered") return runsOtherNodes(value.input);
  return value.kind === "variable" && value.path[0] === "block" && value.path[1] === "super";
}

function noFacts(): Facts {
  return {
    setsVariables: false,
    holdsAssignment: false,
    remembers: false,
    assigns: false,
    passesScope: false,
    fills: "none",
    names: new Set(),
    readsWholeLoop: false,
  };
}

export class Analysis {
  readonly #known = new Map<readonly Node[], Facts>();

  of(nodes: readonly Node[]): Facts {
    let facts = this.#known.get(nodes);
    if (facts === undefined) {
      facts = noFacts();
      // Stored first, as a partial can use itself.
      this.#known.set(nodes, facts);
      for (let index = 0; index < nodes.length; index++) this.#addNode(facts, nodes[index] as Node);
    }
    return facts;
  }

  ofNode(node: Node): Facts {
    const facts = noFacts();
    this.#addNode(facts, node);
    return facts;
  }

  forget(): void {
    this.#known.clear();
  }

  #addNode(facts: Facts, node: Node): void {
    if (node.kind === "print") this.#addValue(facts, node.value);
    else if (node.kind === "tag") {
      facts.passesScope = facts.remembers = true;
      if (node.tag.setsVariables) facts.setsVariables = facts.holdsAssignment = facts.assigns = true;
      for (const { value } of node.expressions) if (runsOtherNodes(value)) facts.assigns = true;
      for (const body of node.bodies) this.#addBody(facts, body.nodes, true);
    } else if (node.kind === "inline") {
      const { values, bodies, scopedBodies, passesScope, fills, runsOthers } = node.tag;
      if (passesScope) facts.passesScope = true;
      if (fills !== undefined || runsOthers) facts.remembers = facts.assigns = true;
      if (fills !== undefined && facts.fills !== "fill") facts.fills = fills;
      values?.forEach((value) => void this.#addValue(facts, value));
      bodies?.forEach((body) => void this.#addBody(facts, body, true));
      scopedBodies?.forEach((body) => void this.#addBody(facts, body, false));
    }
  }

  #addBody(facts: Facts, nodes: readonly Node[], sharesScope: boolean): void {
    const inner = this.of(nodes);
    facts.setsVariables ||= sharesScope && inner.setsVariables;
    facts.holdsAssignment ||= inner.holdsAssignment;
    facts.remembers ||= inner.remembers;
    facts.assigns ||= inner.assigns;
    facts.passesScope ||= inner.passesScope;
    facts.readsWholeLoop ||= inner.readsWholeLoop;
    if (inner.fills !== "none" && facts.fills !== "fill") facts.fills = inner.fills;
    if (inner.names.size > 0) for (const name of inner.names) facts.names.add(name);
  }

  #addValue(facts: Facts, value: Value | Spread | undefined): void {
    switch (value?.kind) {
      case "variable":
        facts.names.add(value.path[0]);
        if (value.path[0] === "forloop" && !LOOP_COUNTER.test(value.path.join("."))) facts.readsWholeLoop = true;
        // `block.super` runs the parent's block in the scope that holds here.
        if (value.path[0] === "block" || value.path[0] === "component_vars") facts.passesScope = true;
        if (runsOtherNodes(value)) facts.remembers = facts.assigns = true;
        break;
      case "filtered":
        this.#addValue(facts, value.input);
        for (const { argument } of value.filters) this.#addValue(facts, argument);
        break;
      case "spread":
        this.#addValue(facts, value.value);
        break;
      case "list":
        for (const item of value.items) this.#addValue(facts, item);
        break;
      case "dict":
        for (const part of value.entries.flat()) this.#addValue(facts, part);
        break;
      case "arguments":
        for (const argument of value.list) this.#addValue(facts, argument.value);
        break;
      case "template":
        facts.passesScope = true;
        facts.remembers ||= this.of(value.nodes).remembers;
        facts.assigns ||= this.of(value.nodes).assigns;
        break;
      case "python":
        facts.passesScope = true;
    }
  }
}
