import type { Position, Source } from "../../tree/index.js";
import type { Analysis, Summary } from "../analyse/index.js";
import type { Missing, Node, Nodes, ParsedExpression, Value } from "../parse/index.js";
import {
  type BodyFunction,
  type CompiledTemplate,
  type LateTag,
  type Report,
  runWhenSettled,
  suspendable,
} from "../runtime/index.js";
import { Pending } from "../values/index.js";
import { AheadWriter } from "./ahead.js";
import { evaluate } from "./code-store.js";
import type { Compilation, EmitterSettings } from "./compilation.js";
import { makeExplainer, makeReporter } from "./constants.js";
import { objectOf } from "./quote.js";
import { emitText } from "./text.js";
import { emitValue, mayWait, type Use } from "./values.js";

type NodeEmitter = (code: Emitter, node: Exclude<Node, { type: "text" }>) => void;

/** What is known at one point of the function being written. */
interface Level {
  /** The JavaScript names of the current scope and frame. */
  readonly scope: string;
  readonly frame: string;
  /** Template variables that live in JavaScript constants, and the code for known paths such as `forloop.first`. */
  readonly locals: ReadonlyMap<string, string>;
}

interface FunctionInProgress {
  code: string;
  /** Template text that is not written yet, so that neighbouring pieces become one. */
  text: string;
  /** It is a generator, which pauses after a part that sets a variable late. */
  readonly pauses: boolean;
  /** How many scratch variables it declares. */
  scratch: number;
  /** The name under which a fill sees the slot's fallback. */
  readonly fallbackName: string | undefined;
}

export interface FunctionOptions {
  /** Variables that it sets go to the caller's scope. */
  readonly sharesScope?: boolean;
  readonly fallbackName?: string | undefined;
  /** It pauses for what other templates set, even if it sets nothing itself. */
  readonly pauses?: boolean;
}

/** The code for one of a tag's values. */
export interface Operand {
  readonly code: string;
  /** It may give a `Pending`. */
  readonly mayWait: boolean;
}

/** Writes what a tag does with its values, given the code for each. */
export type Action = (code: Emitter, values: readonly string[]) => void;

// Each declaration takes room on the stack, so a huge template reads its later constants from the list.
const MOST_NAMED = 4096;

const SHARE_LOOKUPS = new Set<Node["type"]>(["if", "for", "with", "provide", "include"]);

const FUNCTION_START: Level = { scope: "s", frame: "f", locals: new Map() };

/**
 * Writes one template's JavaScript. Each body becomes a function of the scope `s`, the frame `f`,
 * the output `o` and the template run `t`. In it, `p` is the offset to report an error at, and `v`, `w`, `n` and `a0`… are scratch.
 * A tag that had to wait gets its values as `x`.
 */
export class Emitter {
  readonly template: CompiledTemplate;
  readonly analysis: Analysis;
  readonly settings: EmitterSettings;
  readonly source: Source;
  readonly #compilation: Compilation;
  readonly #emitNode: NodeEmitter;
  /** Only while building. */
  readonly #ahead: AheadWriter | undefined;
  readonly #constants = new Map<unknown, string>();
  readonly #functions = new Map<Nodes, string>();
  #declarations = "";
  #attachments = "";
  #current: FunctionInProgress = { code: "", text: "", pauses: false, scratch: 0, fallbackName: undefined };
  #scratchInUse = 0;
  /** The node being written, and the offset that was marked last. */
  #node: Node | undefined;
  #offset = 0;
  #level = FUNCTION_START;
  #names = 0;
  readonly #explain: unknown;

  constructor(compilation: Compilation, emitNode: NodeEmitter, ahead?: AheadWriter) {
    this.#compilation = compilation;
    this.#emitNode = emitNode;
    this.#ahead = ahead ?? (compilation.settings.code?.add && new AheadWriter(compilation));
    this.template = compilation.template;
    this.analysis = compilation.analysis;
    this.settings = compilation.settings;
    this.source = compilation.template.source;
    this.#explain = this.make(makeExplainer);
  }

  get scope(): string {
    return this.#level.scope;
  }

  get frame(): string {
    return this.#level.frame;
  }

  /** The arguments that a body or a run-time helper takes. */
  get here(): string {
    return `${this.scope}, ${this.frame}, o, t`;
  }

  get fallbackName(): string | undefined {
    return this.#current.fallbackName;
  }

  /** A tag that may lead to a fill runs in the search, and again when the body is shown. The two share their lookups. */
  get lookups(): "remember" | "recall" | undefined {
    const node = this.#node;
    if (node === undefined || !SHARE_LOOKUPS.has(node.type)) return undefined;
    if (node.isSearch) return "remember";
    return node.type === "include" || this.analysis.leadsToFills(node) ? "recall" : undefined;
  }

  local(name: string): string | undefined {
    return this.#level.locals.get(name);
  }

  /** A fresh JavaScript name. */
  name(prefix: string): string {
    return `${prefix}${this.#names++}`;
  }

  /** The name by which generated code reaches a helper, a part of the tree, what `make` gave, or data made of those. */
  constant(value: unknown): string {
    let name = this.#constants.get(value);
    if (name === undefined) {
      const index = this.#constants.size;
      name = index < MOST_NAMED ? `k${index}` : `k[${index}]`;
      this.#constants.set(value, name);
    }
    return name;
  }

  /** Calls a function of constants.ts, in a way that a built app can repeat. */
  make<Args extends unknown[], Made>(maker: (compilation: Compilation, ...args: Args) => Made, ...args: Args): Made {
    const made = maker(this.#compilation, ...args);
    this.#ahead?.noteMade(made, [maker, ...args]);
    return made;
  }

  call(helper: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.constant(helper)}(${args.join(", ")})`;
  }

  position(offset: number): Position {
    return { source: this.source, offset };
  }

  line(code: string): void {
    const current = this.#current;
    if (current.text !== "") current.code += emitText(this, current.text);
    current.text = "";
    current.code += `${code}\n`;
  }

  /** Declares a constant here, and gives its name. */
  assign(prefix: string, code: string): string {
    const name = this.name(prefix);
    this.line(`const ${name} = ${code};`);
    return name;
  }

  /** Errors in the code that follows are reported at `offset`. */
  mark(offset: number): void {
    this.#offset = offset;
    this.line(`p = ${offset};`);
  }

  /** What tells of a swallowed mistake here, if anything does. */
  reporter(): Report | undefined {
    return this.make(makeReporter, this.#offset);
  }

  /** Code for the value, or for a `Pending` of it. */
  value(value: Value, missing: Missing, use?: Use): string {
    return emitValue(this, value, missing, use);
  }

  operand(value: Value, missing: Missing, use?: Use): Operand {
    return { code: this.value(value, missing, use), mayWait: mayWait(value) };
  }

  /** Gives `emit` a variable that no code inside it changes. */
  withScratch(emit: (name: string) => string): string {
    const name = `a${this.#scratchInUse++}`;
    this.#current.scratch = Math.max(this.#current.scratch, this.#scratchInUse);
    const code = emit(name);
    this.#scratchInUse--;
    return code;
  }

  /** Evaluates the current tag's values, and does `action` with them: here, or late if one of them has to wait. */
  whenReady(operands: readonly Operand[], action: Action): void {
    let test = "";
    const values = operands.map(({ code, mayWait }) => {
      if (!mayWait) return code;
      const name = this.assign("value", code);
      test += `${test && " || "}${name} instanceof ${this.constant(Pending)}`;
      return name;
    });
    if (test !== "") {
      this.line(`if (${test})`);
      this.late(values, action);
      this.line("else {");
    }
    action(this, values);
    if (test !== "") this.line("}");
  }

  /** A statement that runs `action` once `values` are at hand, in place of the current tag. */
  late(values: readonly string[], action: Action): void {
    const node = this.#node as Node;
    const summary = this.analysis.ofNode(node);
    const { isStateful, assigns } = summary;
    const options = { sharesScope: true, fallbackName: this.fallbackName, pauses: true };
    const given = values.map((_, index) => `x[${index}]`);
    const body = this.#compileLater((code) =>
      code.#function(summary, options, () =>
        code.#visit(node, () => {
          code.mark(node.offset);
          action(code, given);
        }),
      ),
    );
    const tag: LateTag = { isStateful, assigns, source: this.source, body };
    this.line(
      `${this.call(runWhenSettled, this.constant(tag), `[${values.join(", ")}]`, "p", this.#scopeWithLocals(summary), this.frame, "o", "t")};`,
    );
  }

  /** Code for a function of some of the current tag's nodes, for a case that is rare. */
  rarely(nodes: Nodes): string {
    return this.constant(
      this.lazily(() => nodes, { sharesScope: true, fallbackName: this.fallbackName, pauses: true }),
    );
  }

  /** A function of nodes that is compiled when it is first called. */
  lazily(nodesOf: () => Nodes, options: FunctionOptions): BodyFunction {
    return this.#compileLater((code) => code.function(nodesOf(), options));
  }

  nodes(nodes: Nodes, changes?: Partial<Level>): void {
    const level = this.#level;
    if (changes !== undefined) this.#level = { ...level, ...changes };
    for (const node of nodes) {
      if (node.type === "text") this.#current.text += node.text;
      else this.#visit(node, () => this.#emitNode(this, node));
    }
    this.#level = level;
  }

  /**
   * Writes nodes that see more variables, given as names and the constants that hold them. The scope
   * gets a layer only if something will look at it.
   */
  nodesWith(
    bindings: readonly (readonly [string, string])[],
    nodes: Nodes,
    kind: "plain" | "loop" = "plain",
    paths: readonly (readonly [string, string])[] = [],
  ): void {
    const { holdsAssignment } = this.analysis.of(nodes);
    const layered = (method: string): string =>
      this.assign("s", `${this.scope}.${method}(${objectOf(bindings)}, "${kind}")`);
    if (holdsAssignment) this.nodesIn(layered("writable"), nodes);
    else {
      const locals = new Map<string, string>();
      this.#level.locals.forEach((code, path) => {
        if (!bindings.some(([name]) => path.startsWith(`${name}.`))) locals.set(path, code);
      });
      for (const entry of paths.concat(bindings)) locals.set(entry[0], entry[1]);
      this.nodes(nodes, { scope: this.passesScope(nodes) ? layered("push") : this.scope, locals });
    }
  }

  /** Whether code that the compiler cannot see reads the scope, as a slot's fallback does where a fill prints it. */
  passesScope(nodes: Nodes): boolean {
    const { passesScope, names } = this.analysis.of(nodes);
    return passesScope || (this.fallbackName !== undefined && names.has(this.fallbackName));
  }

  /** Writes nodes that look up every variable in `scope`. */
  nodesIn(scope: string, nodes: Nodes): void {
    this.nodes(nodes, { scope, locals: FUNCTION_START.locals });
  }

  /** Compiles nodes to a function of their own, once, and gives its name. */
  function(nodes: Nodes, options: FunctionOptions = {}): string {
    let name = this.#functions.get(nodes);
    if (name !== undefined) return name;
    name = this.name("body");
    this.#functions.set(nodes, name);
    const summary = this.analysis.of(nodes);
    // Another template that it runs may change a variable of its caller late, and then it has to pause after all.
    const mayHaveToPause = summary.assigns && !summary.holdsAssignment && !options.pauses;
    const pausing = mayHaveToPause && this.constant(this.lazily(() => nodes, { ...options, pauses: true }));
    const check = pausing ? `if (o.canWait && s.mayChange) return ${pausing}(s, f, o, t);\n` : "";
    return this.#function(summary, options, () => this.nodes(nodes), name, check);
  }

  /** Code for a function that evaluates a value, for a tag that the compiler cannot see into. */
  evaluator({ value, missing }: ParsedExpression, offset: number): string {
    const code = this.#write(false, undefined, () => {
      this.mark(offset);
      this.line(`return ${this.value(value, missing)};`);
    });
    return `(function (s, f, o, t) {\n${code}})`;
  }

  /** Sets a field of a value of ours to generated code, once all functions exist. */
  attach(owner: object, field: string, code: string): void {
    this.#attachments += `${this.constant(owner)}.${field} = ${code};\n`;
  }

  /** Runs the template's code, which sets the functions that were attached. While building, it also stores it. */
  finish(): void {
    const [code, constants] = this.#take("true");
    evaluate(code, constants, this.settings.code, this.source);
    this.#ahead?.store(code, constants);
  }

  /** The whole code, which returns `result`, and its constants. */
  #take(result: string): [code: string, constants: unknown[]] {
    const constants = [...this.#constants.keys()];
    let code = "";
    for (let index = 0; index < Math.min(constants.length, MOST_NAMED); index++)
      code += `const k${index} = k[${index}];\n`;
    code += `${this.#declarations}${this.#attachments}return ${result};`;
    // Lazy parts keep this emitter for as long as the template lives.
    this.#declarations = this.#attachments = "";
    this.#constants.clear();
    this.#functions.clear();
    return [code, constants];
  }

  #visit(node: Node, emit: () => void): void {
    const outer = this.#node;
    const { pauses } = this.#current;
    // In an inner function, so that the constants of a huge template do not all share one stack frame.
    const isApart = this.#names > MOST_NAMED && node.type !== "print" && node.type !== "tag";
    this.#node = node;
    if (isApart) this.line(pauses ? "yield* (function* () {" : "(() => {");
    emit();
    if (isApart) this.line("})();");
    if (pauses && this.analysis.ofNode(node).assigns) this.line("if (t.isAssigning) o = yield o;");
    this.#node = outer;
  }

  /** Declares a function whose code `emit` writes. `start` goes before that, unless the function pauses. */
  #function(
    { sets, holdsAssignment, assigns }: Summary,
    options: FunctionOptions,
    emit: () => void,
    name = this.name("body"),
    start = "",
  ): string {
    const pauses = holdsAssignment || (assigns && options.pauses === true);
    const code = this.#write(pauses, options.fallbackName, emit);
    const ownsScope = holdsAssignment && !(options.sharesScope && sets.length > 0);
    // In parentheses, V8 compiles a function at once, where it would otherwise parse it twice.
    const made = pauses
      ? this.call(suspendable, `function* (s, f, o, t, x) {\n${code}}`, String(ownsScope))
      : `(function (s, f, o, t, x) {\n${start}${code}})`;
    this.#declarations += `const ${name} = ${made};\n`;
    return name;
  }

  /** `emit` declares a function in an emitter of its own, and gives its name. */
  #compileLater(emit: (code: Emitter) => string): BodyFunction {
    const ahead = this.#ahead;
    const generate = (): [string, unknown[]] => {
      const code = new Emitter(this.#compilation, this.#emitNode, ahead);
      return code.#take(emit(code));
    };
    let body: BodyFunction | undefined;
    const lazy: BodyFunction = (...args) => {
      body ??= evaluate(...generate(), this.settings.code, this.source) as BodyFunction;
      body(...args);
    };
    ahead?.noteLazy(lazy, () => ahead.store(...generate()));
    return lazy;
  }

  /** Code for a scope that also has the variables of a node that live only in JavaScript constants. */
  #scopeWithLocals({ passesScope, names, readsWholeLoop }: Summary): string {
    const { locals } = this.#level;
    if (locals.size === 0 || passesScope || names.has(this.fallbackName as string)) return this.scope;
    const known: [string, string][] = [];
    names.forEach((name) => {
      const counters =
        name === "forloop" && !readsWholeLoop ? [...locals].filter(([path]) => path.startsWith("forloop.")) : [];
      const code =
        counters.length > 0
          ? objectOf(counters.map(([path, code]) => [path.slice("forloop.".length), code]))
          : locals.get(name);
      if (code !== undefined) known.push([name, code]);
    });
    return known.length === 0 ? this.scope : `${this.scope}.push(${objectOf(known)})`;
  }

  #write(pauses: boolean, fallbackName: string | undefined, emit: () => void): string {
    const outer = { current: this.#current, level: this.#level, scratch: this.#scratchInUse, offset: this.#offset };
    const current: FunctionInProgress = { code: "", text: "", pauses, scratch: 0, fallbackName };
    this.#current = current;
    this.#level = FUNCTION_START;
    this.#scratchInUse = 0;
    emit();
    this.line("");
    this.#current = outer.current;
    this.#level = outer.level;
    this.#scratchInUse = outer.scratch;
    this.#offset = outer.offset;
    let scratch = "";
    for (let index = 0; index < current.scratch; index++) scratch += `, a${index}`;
    const failure = `${this.constant(this.#explain)}(e, f, p)`;
    return `let p = 0, v, w, n${scratch};\ntry {\n${current.code}} catch (e) {\nthrow ${failure};\n}\n`;
  }
}
