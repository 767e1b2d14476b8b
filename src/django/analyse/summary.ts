import {
  bodiesOf,
  findNodes,
  isBlockSuper,
  type Node,
  type NodeOf,
  type Nodes,
  pathsOf,
  type SyntaxTree,
  valuesOf,
  walk,
} from "../parse/index.js";

/** A node that runs other nodes, which may hold fills. A `print` here is `{{ block.super }}`. */
export type FillSource = NodeOf<"include" | "extends" | "block" | "partial" | "print">;

/** What some nodes read, set and give. The code generator picks the cheapest code that allows it. */
export class Summary {
  /** The variables that it reads by name. */
  readonly names = new Set<string>();
  /** Those of them that it does more with than print them. */
  readonly operands = new Set<string>();
  /** Those that it prints as they are. */
  readonly printed = new Set<string>();
  /** Those that may be an operand after they were printed. */
  readonly reread = new Set<string>();
  /** It reads more of `forloop` than the counters of the loop around it. */
  readsWholeLoop = false;
  /** It hands the scope to code that the compiler cannot see. */
  passesScope = false;
  /** It may hold a tag that keeps state, such as `cycle`. */
  isStateful = false;

  /** The variables that it sets and that outlive it. One whose name is not known is `""`. */
  readonly sets: string[] = [];
  /** It, or a scope inside it, sets variables. */
  holdsAssignment = false;
  /** It may set a variable, also from inside another template. */
  assigns = false;

  // The rest is about it as the body of a component's tag, and leaves out the bodies of the components in it.

  hasFill = false;
  readonly sources: FillSource[] = [];
  /** It has more than fills and white space, beside what its sources have. */
  hasContent = false;
  /** Some of that content is text, a variable or a tag that prints. */
  hasText = false;
  /** The variables that its fills read, and the tags around its fills and sources. */
  readonly fillNames = new Set<string>();
  /** Each of its tags that sets variables, in order. */
  readonly setters: Summary[] = [];

  get mayGiveFills(): boolean {
    return this.hasFill || this.sources.length > 0;
  }
}

const LOOP_COUNTER = /^forloop\.(?:(?:rev)?counter0?|first|last|length)$/;
/** What their bodies set is still there after them. */
const SHARE_SCOPE = new Set<Node["type"]>(["if", "autoescape", "group", "partialdef", "tag", "guard"]);
/** The generated code writes these in place, so variables may stay in JavaScript constants. */
const INLINE = new Set<Node["type"]>(["print", "if", "for", "with", "autoescape", "group", "provide", "portal"]);

function addAll<Item>(to: Item[] | Set<Item>, items: Iterable<Item>): void {
  for (const item of items) Array.isArray(to) ? to.push(item) : to.add(item);
}

function addNames(outer: Summary, inner: Summary): void {
  addAll(outer.names, inner.names);
  addAll(outer.operands, inner.operands);
  addAll(outer.printed, inner.printed);
  addAll(outer.reread, inner.reread);
}

/** Adds nodes that run as a part of `outer`. */
function addEffects(outer: Summary, inner: Summary, sharesScope: boolean): void {
  addNames(outer, inner);
  if (sharesScope) addAll(outer.sets, inner.sets);
  outer.readsWholeLoop ||= inner.readsWholeLoop;
  outer.passesScope ||= inner.passesScope;
  outer.isStateful ||= inner.isStateful;
  outer.holdsAssignment ||= inner.holdsAssignment;
  outer.assigns ||= inner.assigns;
}

function addFills(outer: Summary, inner: Summary): void {
  outer.hasFill ||= inner.hasFill;
  outer.hasContent ||= inner.hasContent;
  outer.hasText ||= inner.hasText;
  addAll(outer.sources, inner.sources);
  addAll(outer.fillNames, inner.fillNames);
  addAll(outer.setters, inner.setters);
}

/** Stands for the cycle of a `resetcycle` that names none. */
const ANY_CYCLE = " ";

/** How often some nodes use each cycle, by its name. Those that have none are under `""`. */
function countCycles(nodes: Nodes): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { token } of findNodes(nodes, ["tag"])) {
    if (token?.name !== "cycle" && token?.name !== "resetcycle") continue;
    const { args } = token;
    const name = args.length === 1 ? args[0] : args.includes("as") ? args[args.lastIndexOf("as") + 1] : undefined;
    const key = args.length === 0 ? ANY_CYCLE : (name ?? "");
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

/** Sums up the bodies of one template, each once. */
export class Analysis {
  readonly #known = new WeakMap<Nodes, Summary>();
  readonly #leadsToFills = new WeakMap<Node, boolean>();
  readonly #tree: SyntaxTree;
  #cycles: Map<string, number> | undefined;

  constructor(tree: SyntaxTree) {
    this.#tree = tree;
  }

  /** Whether a cycle may be used both in these nodes and elsewhere in the template. */
  sharesCycle(nodes: Nodes): boolean {
    this.#cycles ??= countCycles(this.#tree.nodes);
    const [all, own] = [this.#cycles, countCycles(nodes)];
    const isOutsideToo = (name: string): boolean => (all.get(name) ?? 0) > (own.get(name) ?? 0);
    if (own.size > 0 && isOutsideToo(ANY_CYCLE)) return true;
    return [...own.keys()].some((name) => (name === ANY_CYCLE ? own.size === 1 : name !== "" && isOutsideToo(name)));
  }

  /** Whether one of its bodies may give fills. It is asked for each variable, and an `if` may have many branches. */
  leadsToFills(node: Node): boolean {
    const leads = this.#leadsToFills.get(node) ?? bodiesOf(node).some((body) => this.of(body).mayGiveFills);
    this.#leadsToFills.set(node, leads);
    return leads;
  }

  of(nodes: Nodes): Summary {
    let summary = this.#known.get(nodes);
    if (summary !== undefined) return summary;
    summary = new Summary();
    // Stored first, as a partial can use itself.
    this.#known.set(nodes, summary);
    for (const node of nodes) {
      if (node.type === "text") summary.hasText ||= /\S/.test(node.text);
      else {
        const own = this.ofNode(node);
        for (const name of own.operands) if (summary.printed.has(name)) summary.reread.add(name);
        addEffects(summary, own, true);
        addFills(summary, own);
      }
    }
    summary.hasContent ||= summary.hasText;
    return summary;
  }

  ofNode(node: Node): Summary {
    if (node.type === "text") return this.of([node]);
    const summary = new Summary();
    if (node.type === "partialdef" && !node.isInline) return summary;
    summary.passesScope = !INLINE.has(node.type);
    this.#addValues(summary, node);
    const ownNames = [...summary.names];
    this.#addNode(summary, node);
    if (summary.mayGiveFills) addAll(summary.fillNames, node.type === "fill" ? summary.names : ownNames);
    if (summary.sets.length > 0) summary.setters.push(summary);
    return summary;
  }

  #addNode(summary: Summary, node: Node): void {
    switch (node.type) {
      case "print":
        if (isBlockSuper(node.value)) summary.sources.push(node);
        else summary.hasContent = summary.hasText = true;
        return;
      case "include":
      case "extends":
      case "block":
        summary.isStateful = summary.assigns = true;
        summary.sources.push(node);
        return;
      case "partial":
        addEffects(summary, this.of(this.#tree.partials.get(node.name) ?? []), true);
        summary.sources.push(node);
        return;
      case "call":
      case "slot":
      case "fill": {
        // These bodies run later, with a scope of their own.
        const body = this.of(node.body);
        addNames(summary, body);
        summary[node.type === "fill" ? "hasFill" : "hasContent"] = true;
        // Fills keep their order as stateful tags do. A Cotton tag's body shares the state of the tags around it.
        summary.isStateful ||= node.type === "fill" || (node.type === "call" && !!node.cotton && body.isStateful);
        return;
      }
      case "portal":
        summary.hasContent = true;
        return;
      case "tag":
        summary.isStateful = true;
        if (node.tag.setsVariables) {
          summary.sets.push(node.target ?? "");
          summary.holdsAssignment = summary.assigns = summary.hasContent = true;
          // Its body gives the variable's value, and is no part of the content.
          if (node.target !== undefined) {
            for (const body of bodiesOf(node)) addEffects(summary, this.of(body), true);
            return;
          }
        } else if (!node.tag.isTransparent) summary.hasContent = summary.hasText = true;
    }
    for (const body of bodiesOf(node)) {
      // The rest of the template is a function of its own.
      if (node.type !== "vars") addEffects(summary, this.of(body), SHARE_SCOPE.has(node.type));
      else addAll(summary.reread, this.of(body).reread);
      addFills(summary, this.of(body));
    }
  }

  #addValues(summary: Summary, node: Node): void {
    walk(valuesOf(node), (value) => {
      if (!("kind" in value)) return false;
      for (const path of pathsOf(value)) {
        summary.names.add(path[0] as string);
        const isPrinted = node.type === "print" && node.value === value && value.kind === "variable";
        summary[isPrinted && path.length === 1 ? "printed" : "operands"].add(path[0] as string);
        if (path[0] === "forloop" && !LOOP_COUNTER.test(path.join("."))) summary.readsWholeLoop = true;
        // `block.super` runs the parent's block in the scope that holds here.
        if (path[0] === "block" || path[0] === "component_vars") summary.passesScope = true;
      }
      if (isBlockSuper(value)) summary.isStateful = summary.assigns = true;
      if (value.kind === "python" || value.kind === "word") summary.passesScope = true;
      if (!("nodes" in value)) return true;
      const inner = this.of(value.nodes);
      addNames(summary, inner);
      // This is a string, so what it prints is read as text.
      addAll(summary.operands, inner.printed);
      summary.passesScope = true;
      summary.isStateful ||= inner.isStateful;
      summary.assigns ||= inner.assigns;
      return false;
    });
  }
}
