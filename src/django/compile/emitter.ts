import { explain, type Position, type Source } from "../../tree/index.js";
import { suspendable, type TemplateStore } from "../runtime/index.js";
import type { Missing, Node, ParsedExpression, Value } from "../syntax/index.js";
import { Analysis } from "./analyse.js";
import { emitNode } from "./nodes.js";
import { emitValue } from "./values.js";

export interface EmitterSettings {
  readonly stringIfInvalid: string;
  readonly strict: boolean;
  readonly templates: TemplateStore;
}

/** What is known at one point of the function being written. */
interface Level {
  /** The JavaScript names of the current scope and frame. */
  readonly scope: string;
  readonly frame: string;
  /** Template variables that live in JavaScript constants, and the code for known paths such as `forloop.first`. */
  readonly locals: ReadonlyMap<string, string>;
}

interface Draft {
  code: string;
  /** Template text that is not written yet, so that neighbouring pieces become one. */
  text: string;
  /** `never` is an expression's function, which cannot be a generator. */
  waits: "no" | "yes" | "never";
  /** The name under which a fill sees the slot's fallback. */
  readonly fallbackName: string | undefined;
}

export interface FunctionOptions {
  /** Variables that it sets go to the caller's scope. */
  readonly sharesScope?: boolean;
  readonly fallbackName?: string | undefined;
}

/** A string as a JavaScript literal. All template text reaches the generated code through this. */
export const quote: (text: string) => string = JSON.stringify;

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export function quoteKey(key: string): string {
  return key === "__proto__" ? `[${quote(key)}]` : quote(key);
}

// Each declaration takes room on the stack, so a huge template reads its later constants from the list.
const MOST_NAMED = 4096;

const FUNCTION_START: Level = { scope: "s", frame: "f", locals: new Map() };

/**
 * Writes one template's JavaScript. Each body becomes a function of the scope `s`, the frame `f`,
 * the output `o` and the template run `t`. In it, `p` is the offset to report an error at, and `v` is scratch.
 */
export class Emitter {
  readonly analysis = new Analysis();
  /** Stands for the compiled template, which does not exist yet. */
  readonly template = "template";
  /** No tag so far remembers anything, or runs another template. */
  isStateless = true;
  readonly #constants = new Map<unknown, string>();
  readonly #functions = new Map<readonly Node[], string>();
  #declarations = "";
  #attachments = "";
  #draft: Draft = { code: "", text: "", waits: "no", fallbackName: undefined };
  #level = FUNCTION_START;
  #names = 0;

  constructor(
    readonly source: Source,
    readonly settings: EmitterSettings,
  ) {}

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
    return this.#draft.fallbackName;
  }

  local(name: string): string | undefined {
    return this.#level.locals.get(name);
  }

  /** A fresh JavaScript name. */
  name(prefix: string): string {
    return `${prefix}${this.#names++}`;
  }

  /** The name by which generated code reaches a value of ours. */
  constant(value: unknown): string {
    let name = this.#constants.get(value);
    if (name === undefined) {
      const index = this.#constants.size;
      name = index < MOST_NAMED ? `k${index}` : `k[${index}]`;
      this.#constants.set(value, name);
    }
    return name;
  }

  call(helper: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.constant(helper)}(${args.join(", ")})`;
  }

  position(offset: number): Position {
    return { source: this.source, offset };
  }

  line(code: string): void {
    const draft = this.#draft;
    if (draft.text !== "") draft.code += `o.html += ${quote(draft.text)};\n`;
    draft.text = "";
    draft.code += `${code}\n`;
  }

  /** Declares a constant here, and gives its name. */
  assign(prefix: string, code: string): string {
    const name = this.name(prefix);
    this.line(`const ${name} = ${code};`);
    return name;
  }

  /** Errors in the code that follows are reported at `offset`. */
  mark(offset: number): void {
    this.line(`p = ${offset};`);
  }

  value(value: Value, missing: Missing): string {
    return emitValue(this, value, missing);
  }

  /** A value that a tag hands to other content, and that may be a component. */
  handedOn(value: Value, missing: Missing): string {
    return emitValue(this, value, missing, { isHandedOn: true });
  }

  get canWait(): boolean {
    return this.#draft.waits !== "never";
  }

  /** Evaluates `code` before the current statement, and pauses the function if it gives a promise. */
  awaited(code: string): string {
    const name = this.name("w");
    this.#draft.waits = "yes";
    this.line(`let ${name} = ${code};\nif (${name} instanceof Promise) ${name} = yield ${name};`);
    return name;
  }

  nodes(nodes: readonly Node[], changes?: Partial<Level>): void {
    const outer = this.#level;
    this.#level = { ...outer, ...changes };
    for (const node of nodes) {
      if (node.kind === "text") this.#draft.text += node.text;
      else if (node.kind === "inline" && this.#names > MOST_NAMED) this.#apart(node);
      else emitNode(this, node);
    }
    this.#level = outer;
  }

  /**
   * Writes nodes that see more variables, given as names and the constants that hold them. The scope
   * gets a layer only if something will look at it.
   */
  nodesWith(
    bindings: readonly (readonly [string, string])[],
    nodes: readonly Node[],
    kind: "plain" | "loop" = "plain",
    paths: readonly (readonly [string, string])[] = [],
  ): void {
    const { holdsAssignment } = this.analysis.of(nodes);
    const layer = `{ ${bindings.map(([name, value]) => `${quoteKey(name)}: ${value}`).join(", ")} }, "${kind}"`;
    if (holdsAssignment) this.nodesIn(this.assign("s", `${this.scope}.writable(${layer})`), nodes);
    else {
      const scope = this.passesScope(nodes) ? this.assign("s", `${this.scope}.push(${layer})`) : this.scope;
      const isRebound = (path: string): boolean => bindings.some(([name]) => path.startsWith(`${name}.`));
      const kept = [...this.#level.locals].filter(([path]) => !isRebound(path));
      this.nodes(nodes, { scope, locals: new Map([...kept, ...paths, ...bindings]) });
    }
  }

  /** Whether code that the compiler cannot see reads the scope, as a slot's fallback does where a fill prints it. */
  passesScope(nodes: readonly Node[]): boolean {
    const { passesScope, names } = this.analysis.of(nodes);
    return passesScope || (this.fallbackName !== undefined && names.has(this.fallbackName));
  }

  /** Writes nodes that look up every variable in `scope`. */
  nodesIn(scope: string, nodes: readonly Node[]): void {
    this.nodes(nodes, { scope, locals: FUNCTION_START.locals });
  }

  /** Compiles nodes to a function of their own, once, and gives its name. */
  function(nodes: readonly Node[], { sharesScope = false, fallbackName }: FunctionOptions = {}): string {
    let name = this.#functions.get(nodes);
    if (name !== undefined) return name;
    name = this.name("body");
    this.#functions.set(nodes, name);
    const { setsVariables, holdsAssignment } = this.analysis.of(nodes);
    const { code, waits } = this.#write({ code: "", text: "", waits: "no", fallbackName }, () => this.nodes(nodes));
    const ownsScope = !(sharesScope && setsVariables);
    if (waits === "yes")
      this.#declare(name, this.call(suspendable, `function* (s, f, o, t) {\n${code}}`, String(ownsScope)));
    else this.#declare(name, `(s, f, o, t) => {\n${ownsScope && holdsAssignment ? "s = s.writable();\n" : ""}${code}}`);
    return name;
  }

  /** Code for a function that evaluates a value, for a tag that the compiler cannot see into. */
  evaluator({ value, missing }: ParsedExpression, offset: number): string {
    const { code } = this.#write({ code: "", text: "", waits: "never", fallbackName: undefined }, () => {
      this.mark(offset);
      this.line(`return ${this.value(value, missing)};`);
    });
    return `(s, f, o, t) => {\n${code}}`;
  }

  /** Sets a field of a value of ours to generated code, once all functions exist. */
  attach(owner: object, field: string, code: string): void {
    this.#attachments += `${this.constant(owner)}.${field} = ${code};\n`;
  }

  /** Runs the declarations, and gives what `result` evaluates to. */
  finish<T>(template: object, result: string): T {
    const constants = [...this.#constants.values()]
      .slice(0, MOST_NAMED)
      .map((name, index) => `const ${name} = k[${index}];\n`)
      .join("");
    const create = new Function(
      "k",
      this.template,
      `"use strict";\n${constants}${this.#declarations}${this.#attachments}return ${result};`,
    );
    return create([...this.#constants.keys()], template) as T;
  }

  /** Writes a tag as an inner function, so that the constants of a huge template do not all share one stack frame. */
  #apart(node: Extract<Node, { kind: "inline" }>): void {
    this.line("");
    const outer = this.#draft;
    this.#draft = { ...outer, code: "", waits: outer.waits === "never" ? "never" : "no" };
    emitNode(this, node);
    this.line("");
    const { code, waits } = this.#draft;
    this.#draft = outer;
    if (waits === "yes") outer.waits = waits;
    this.line(waits === "yes" ? `yield* (function* () {\n${code}})();` : `(() => {\n${code}})();`);
  }

  #declare(name: string, code: string): void {
    this.#declarations += `const ${name} = ${code};\n`;
  }

  #write(draft: Draft, emit: () => void): Draft {
    const outer = [this.#draft, this.#level] as const;
    [this.#draft, this.#level] = [draft, FUNCTION_START];
    emit();
    this.line("");
    [this.#draft, this.#level] = outer;
    const failure = this.call(explain, "e", "f", `{ source: ${this.constant(this.source)}, offset: p }`);
    return { ...draft, code: `let p = 0, v;\ntry {\n${draft.code}} catch (e) {\nthrow ${failure};\n}\n` };
  }
}
