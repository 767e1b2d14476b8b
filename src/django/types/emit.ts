// Writes a template as TypeScript with no branches: one constant for each variable and for each thing that a condition tells.
import { type Definition, siteOf } from "../../tree/index.js";
import { type CheckedSource, extendsTagOf, offsetOf, type ParsedTemplate, parseForTools } from "../check/index.js";
import {
  type Argument,
  bodiesOf,
  findNodes,
  fixedText,
  type Node,
  type NodeOf,
  type Nodes,
  operandsOf,
  pathsOf,
  type Value,
  valuesOf,
  walk,
} from "../parse/index.js";
import { variableName } from "../runtime/cotton/index.js";
import { CONSTANTS } from "../values/index.js";
import { CallWriter } from "./calls.js";
import { type Code, joined, literal, type TypedCode, textOf } from "./code.js";
import { checkLiterals, narrow } from "./narrow.js";
import {
  declaredContextOf,
  RELATIVE_IMPORT,
  type TypedProject,
  type TypedTemplate,
  withImportsFrom,
} from "./project.js";
import { bind, inner, type Names, ValueWriter } from "./values.js";

const GIVE_TEXT = /^(?:url|static|now|firstof|trans|translate|widthratio|querystring|component_url)$/;
/** What these set in their bodies is still there afterwards. */
const SHARE_THEIR_SCOPE = /^(?:spaceless|ifchanged|language|localize|localtime|timezone|cache)$/;

type Chain = readonly [ParsedTemplate, ...ParsedTemplate[]];

class TemplateWriter {
  readonly #values: ValueWriter;
  readonly #calls: CallWriter;
  readonly #self: string;
  /** The blocks and partials of its own that have been written, and those that are being. */
  readonly #reached = new Set<Nodes>();
  readonly #open = new Set<Nodes>();
  /** The component that a fill here belongs to. */
  #called = "any";
  readonly #out: TypedCode;
  readonly #project: TypedProject;
  readonly #template: TypedTemplate;
  /** The template, and then its parents. */
  readonly #chain: Chain;
  readonly #others: ReadonlyMap<Node, CheckedSource>;

  constructor(
    out: TypedCode,
    project: TypedProject,
    template: TypedTemplate,
    chain: Chain,
    others: ReadonlyMap<Node, CheckedSource>,
  ) {
    this.#out = out;
    this.#project = project;
    this.#template = template;
    this.#chain = chain;
    this.#others = others;
    this.#values = new ValueWriter(this.#out, project, chain[0], chain[0], (nodes, names) => this.#nodes(nodes, names));
    this.#calls = new CallWriter(this.#out, project, this.#values);
    this.#self = (template.component && project.typeOfComponent(template.component)) ?? "any";
  }

  write(): void {
    const out = this.#out;
    const chain = this.#chain;
    const [own] = chain;
    const type = this.#contextType();
    if (!out.isForEditor) this.#checkResolved(textOf(type));
    const names: Names = {
      root: out.constant("_.any", ["H.Variables<", type, ">"]),
      locals: new Map(),
      bound: new Map(),
    };
    if (mayAddVariables(this.#template.component)) names.root = this.#opened(names);
    bind(names, "component_vars", "_.any");
    this.#addCottonVariables(names);
    const parent = extendsTagOf(own);
    if (parent !== undefined) this.#give(parent, [], names);
    const root = chain.at(-1) as ParsedTemplate;
    this.#section(root.nodes, root, inner(names));
    // Where these are shown is not known, and so neither are the variables around them.
    for (const { type, body } of findNodes(own.nodes, ["block", "partialdef"])) {
      if (this.#reached.has(body)) continue;
      const within = { ...inner(names), root: this.#opened(names) };
      this.#section(body, own, type === "block" ? inBlock(within) : within);
    }
  }

  /** A type that does not resolve is `any`, which would pass every check. */
  #checkResolved(type: string): void {
    const [own] = this.#chain;
    const declared = declaredContextOf(own);
    if (declared === undefined && this.#self === "any") return;
    const read = new Set<string>();
    walk(own.nodes, (item) => {
      if ("kind" in item) for (const name of pathsOf(item).flat()) read.add(literal(name));
    });
    const names = [...read].join(" | ") || "never";
    const paths = `H.Unresolved<${type}, ${names}> | H.UnresolvedGlobals<${names}>`;
    this.#out.line(this.#values.noneUnresolved(paths, declared?.offset ?? 0, { name: "" }));
  }

  /** Those that the declared type lacks can be anything. */
  #addCottonVariables(names: Names): void {
    const { cotton } = this.#template.project.settings;
    const isFile = cotton !== undefined && this.#template.name?.startsWith(`${cotton.dir}/`);
    const [first] = this.#chain[0].nodes;
    const added = [
      ...(isFile ? ["slot", "attrs"] : []),
      ...(first?.type === "vars" ? first.names.map(variableName) : []),
    ];
    const fields = [...new Set(added)].map((name) => `${literal(name)}: _.any`);
    if (fields.length > 0) names.root = this.#out.constant(`_.inFill(${names.root}, _.any, { ${fields.join(", ")} })`);
  }

  #contextType(): Code {
    const declared = declaredContextOf(this.#template);
    if (declared === undefined) return `H.DataOf<${this.#self}>`;
    const { text, offset } = declared;
    const blame = { kind: "context", name: text } as const;
    const code: Code[] = [];
    let copied = 0;
    for (const { 0: specifier, index } of text.matchAll(RELATIVE_IMPORT)) {
      const before = text.slice(copied, index);
      code.push(this.#values.at(before, before, offset + copied, blame));
      code.push(this.#values.at(this.#project.rebase(specifier, this.#template), specifier, offset + index, blame));
      copied = index + specifier.length;
    }
    return [code, this.#values.at(text.slice(copied), text.slice(copied), offset + copied, blame)];
  }

  #opened({ root }: Names): string {
    return this.#out.constant(`_.open(${root})`);
  }

  #nodes(nodes: Nodes, names: Names): void {
    for (const node of nodes) this.#node(node, names);
  }

  #bodies(node: Node, names: Names): void {
    for (const body of bodiesOf(node)) this.#nodes(body, names);
  }

  #known(node: Node, names: Names, result: Code = "_.any"): Code {
    return ["_.known([", joined(valuesOf(node).map((value) => this.#values.value(value, names))), "], ", result, ")"];
  }

  #node(node: Node, names: Names): unknown {
    const { template } = this.#values;
    switch (node.type) {
      case "text":
        return;
      case "print":
        return this.#out.line(this.#values.found(node.value, names));
      case "if":
        return this.#if(node, names);
      case "for":
        return this.#for(node, names);
      case "with":
        return this.#with(node, names);
      case "include":
        this.#out.line(this.#values.value(node.template, names));
        return this.#give(node, node.args, names, node.isOnly);
      case "block": {
        const owner = this.#chain.find(({ blocks }) => blocks.has(node.name)) ?? template;
        return this.#section(owner.blocks.get(node.name), owner, inBlock(inner(names)));
      }
      case "partial":
        return this.#section(template.partials.get(node.name), template, names);
      case "partialdef":
        return node.isInline && this.#section(node.body, template, names);
      case "call":
        return this.#call(node, names);
      case "attribute":
        return this.#calls.giveInBranch
          ? this.#calls.giveInBranch(node.args, names)
          : this.#out.line(this.#known(node, names));
      case "fill":
        return this.#fill(node, names);
      case "slot":
        this.#calls.slot(node, names, this.#self);
        return this.#bodies(node, inner(names));
      case "tag":
        return this.#tag(node, names);
      case "autoescape":
      case "group":
        return this.#bodies(node, names);
      default:
        this.#out.line(this.#known(node, names));
        return this.#bodies(node, inner(names));
    }
  }

  #tag(tag: NodeOf<"tag">, names: Names): void {
    const { target, parse, bodies } = tag;
    const name = tag.token?.name ?? "";
    const isBuiltIn = siteOf(parse) === undefined;
    if (isBuiltIn && name === "regroup") this.#regroup(tag, names);
    else if (tag.tag.bindings !== undefined) this.#message(tag, names);
    else if (isBuiltIn && name === "filter") this.#bodies(tag, inner(names));
    else {
      const type = isBuiltIn ? undefined : this.#project.typeOfEntry(parse, name);
      const text = isBuiltIn && GIVE_TEXT.test(name) && (this.#values.chosenBy(tag, names) ?? "String()");
      const result = type ? this.#calls.simpleTag(tag, type, names) : this.#known(tag, names, text || "_.any");
      const stored = this.#out.constant(result);
      // A tag that parses for itself may give its body any variables.
      const isUnknown = !isBuiltIn && type === undefined;
      const within = isBuiltIn && SHARE_THEIR_SCOPE.test(name) ? names : inner(names);
      if (isUnknown && bodies.length > 0) within.root = this.#opened(names);
      this.#bodies(tag, within);
      if (target !== undefined) bind(names, target, stored);
      else if (isUnknown && tag.tag.setsVariables) names.root = this.#opened(names);
    }
  }

  /** `blocktranslate`, whose message sees the variables that the tag binds. */
  #message({ tag: { bindings = [] }, expressions, target }: NodeOf<"tag">, names: Names): void {
    const within = inner(names);
    for (const expression of expressions) {
      const name = bindings.find(([, bound]) => bound === expression)?.[0];
      const { value, text } = expression;
      if (name !== undefined) bind(within, name, this.#out.constant(this.#values.value(value, within)));
      else if (!CONSTANTS.has(text)) this.#out.line(this.#values.found(value, within));
    }
    if (target !== undefined) bind(names, target, "String()");
  }

  #if({ branches }: NodeOf<"if">, names: Names): void {
    const rest = inner(names);
    const set = new Map<string, string[]>();
    for (const { condition, body } of branches) {
      const branch = inner(rest);
      for (const value of operandsOf(condition)) this.#out.line(this.#values.found(value, rest));
      if (condition !== undefined) {
        checkLiterals(condition, names, this.#values, this.#out);
        narrow(condition, true, branch, this.#values, this.#out);
        narrow(condition, false, rest, this.#values, this.#out);
      }
      const before = new Map(branch.locals);
      this.#nodes(body, branch);
      for (const [name, constant] of branch.locals)
        if (before.get(name) !== constant) set.set(name, [...(set.get(name) ?? []), constant]);
    }
    for (const [name, constants] of set) bind(names, name, this.#out.constant(`_.either(${constants.join(", ")})`));
  }

  /** A constant for a value that must be one to loop over. It is written as `word`, at `offset`. */
  #looped(value: Value, word: string, offset: number, names: Names): string {
    const list = this.#out.constant(this.#values.value(value, names));
    const present = this.#values.blamed("_.present(", list, ")", word, offset, { kind: "loop", name: word });
    this.#out.line("_.loopable(", present, ")");
    return list;
  }

  #for(tag: NodeOf<"for">, names: Names): void {
    const { names: variables, body, token } = tag;
    const word = token?.args.at(tag.isReversed ? -2 : -1) ?? "";
    const list = this.#looped(tag.sequence, word, offsetOf(tag, word, token?.contents.lastIndexOf(word)), names);
    const turn = inner(names);
    // What one turn sets, the next one sees.
    for (const { target } of findNodes(body, ["tag"]))
      if (target && !turn.locals.has(target)) bind(turn, target, "_.any");
    bind(turn, "forloop", "_.forloop");
    for (const [index, name] of variables.entries())
      bind(
        turn,
        name,
        this.#out.constant(variables.length === 1 ? `_.item(${list})` : `_.at(_.pair(${list}), ${index})`),
      );
    this.#nodes(body, turn);
    this.#nodes(tag.empty, inner(names));
  }

  #with({ args, body }: NodeOf<"with">, names: Names): void {
    const within = inner(names);
    for (const { key, value } of args) bind(within, key, this.#out.constant(this.#values.value(value, names)));
    this.#nodes(body, within);
  }

  #regroup(tag: NodeOf<"tag">, names: Names): void {
    const out = this.#out;
    const { args = [], contents = "" } = tag.token ?? {};
    const [word = "", , key = "", , target = ""] = args;
    const [source, keyValue] = valuesOf(tag) as [Value, Value];
    const list = this.#looped(source, word, offsetOf(tag, word), names);
    const item = out.constant(`_.item(${list})`);
    const forKey = inner(names);
    bind(forKey, target, item);
    // The tag reads its key as `target.key`.
    const offset = offsetOf(tag, key, contents.search(/\sby\s/) + 3) - target.length - 1;
    const placed = (value: Value): Value =>
      value.kind === "filtered"
        ? { ...value, input: placed(value.input) }
        : value.kind === "variable"
          ? { ...value, offset }
          : value;
    bind(names, target, out.constant([`_.groups(${item}, `, this.#values.value(placed(keyValue), forKey), ")"]));
  }

  /** Checks what an included or extended template gets against the type that it declares. */
  #give(tag: Node, list: readonly Argument[], names: Names, isOnly = false): void {
    const out = this.#out;
    const other = this.#others.get(tag);
    const declared = other && declaredContextOf(other);
    const type = declared
      ? withImportsFrom(declared.text, (specifier) => this.#project.rebase(specifier, other))
      : "any";
    const word = tag.token?.args[0] ?? "";
    const taker = { owner: `The template '${other?.name}'`, noun: "variable" } as const;
    out.line(`_.takesSome<${type}>(`, this.#calls.object(list, names, tag, word, taker), ")");
    if (declared === undefined) return;
    const locals = [...names.locals].flatMap(([name, constant]) =>
      name.includes(".") ? [] : `${literal(name)}: ${constant}`,
    );
    const given = list.map(({ key }) => literal(key)).join(" | ") || "never";
    const rest = isOnly ? "{}, {}" : `${names.root}, { ${locals.join(", ")} }`;
    const blame = { kind: "inputs", name: word, ...taker } as const;
    out.line(
      `_.takesRest<${type}, ${given}>(`,
      this.#values.blamed("_.overlay(", rest, ")", word, offsetOf(tag, word), blame),
      ")",
    );
  }

  /** Writes a template, a block or a partial, unless that is being written. */
  #section(nodes: Nodes | undefined, template: ParsedTemplate, names: Names): void {
    if (nodes === undefined || this.#open.has(nodes)) return;
    const outer = this.#values.template;
    this.#reached.add(nodes);
    this.#open.add(nodes);
    this.#values.template = template;
    this.#nodes(nodes, names);
    this.#values.template = outer;
    this.#open.delete(nodes);
  }

  #call(tag: NodeOf<"call">, names: Names): void {
    const called = this.#calls.component(tag, names);
    const within = inner(names);
    if (
      tag.body.length > 0 &&
      called?.definition.template &&
      !tag.cotton &&
      tag.registry.contextBehavior !== "isolated"
    ) {
      const given = tag.args.flatMap(({ key }) => (key === undefined ? [] : `[${literal(key)}]: _.any`));
      within.root = this.#out.constant(
        `_.inFill(${names.root}, _.any as H.DataOf<${called.type}>, { ${given.join(", ")} })`,
      );
    }
    const outer = this.#called;
    this.#called = called?.type ?? "any";
    this.#nodes(tag.body, within);
    this.#called = outer;
  }

  #fill(tag: NodeOf<"fill">, names: Names): void {
    const alias = (...keys: (string | undefined)[]): string | undefined =>
      fixedText(tag.args.find(({ key }) => keys.includes(key))?.value);
    this.#out.line(this.#known(tag, names));
    const within = inner(names);
    const [data, fallback] = [alias("data"), alias("fallback", "default")];
    if (data)
      bind(within, data, this.#out.constant("_.any", `H.SlotData<${this.#called}, ${literal(tag.name?.text ?? "")}>`));
    if (fallback) bind(within, fallback, "_.any");
    this.#nodes(tag.body, within);
  }
}

function inBlock(names: Names): Names {
  bind(names, "block", "({ super: String(), name: String() })");
  return names;
}

function mayAddVariables(component: Definition | undefined): boolean {
  return (component?.onRenderBefore ?? component?.onRender) !== undefined;
}

/** Adds a template to `out`. One that does not parse is left out, but for an editor. */
export async function emitTypes(template: TypedTemplate, project: TypedProject, out: TypedCode): Promise<void> {
  const own = parseForTools(template, out.isForEditor);
  if ((own.isDamaged || own.errors.some(({ code }) => code !== "unknown-filter")) && !out.isForEditor) return;
  const others = new Map<Node, CheckedSource>();
  const chain: [ParsedTemplate, ...ParsedTemplate[]] = [own];
  for (const each of chain) {
    for (const tag of findNodes(each.nodes, each === own ? ["extends", "include"] : ["extends"])) {
      const isExtends = tag.type === "extends";
      const sources = tag.name === undefined ? [] : await each.project.find(tag.name).catch(() => []);
      const found = sources.find(
        ({ source }) => !isExtends || chain.every((other) => other.source.name !== source.name),
      );
      if (found !== undefined) others.set(tag, found);
      if (found !== undefined && isExtends) chain.push(parseForTools(found));
    }
  }
  new TemplateWriter(out, project, template, chain, others).write();
}
