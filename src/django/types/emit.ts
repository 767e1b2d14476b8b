// Writes a template as TypeScript with no branches: one constant for each variable and for each thing that a condition tells.
import { type Definition, siteOf } from "../../tree/index.js";
import { type CheckedSource, fixedText, offsetOf } from "../check/index.js";
import { splitKeyword } from "../library/index.js";
import { resolveName } from "../runtime/index.js";
import type { Parser, Value } from "../syntax/index.js";
import { parseCondition } from "../tags/index.js";
import { argumentsOf, CallWriter } from "./calls.js";
import { type Code, joined, literal, type TypedCode } from "./code.js";
import { narrow } from "./narrow.js";
import {
  declaredContextOf,
  RELATIVE_IMPORT,
  type TypedProject,
  type TypedTemplate,
  withImportsFrom,
} from "./project.js";
import { declaredIn, type Item, Reader, type ReadTag, tagsIn } from "./reader.js";
import { bind, inner, type Names, ValueWriter } from "./values.js";

const GIVE_TEXT =
  /^(?:url|static|now|firstof|trans|translate|blocktrans|blocktranslate|widthratio|querystring|component_url)$/;
/** What these set in their bodies is still there afterwards. */
const SHARE_THEIR_SCOPE = /^(?:autoescape|spaceless|ifchanged|language|localize|localtime|timezone|cache)$/;

/** The name that a tag stores its result under. */
function targetOf({ token: { name, args } }: ReadTag): string | undefined {
  const at = args.findLastIndex((word) => word === "asvar" || (word === "as" && !/^(?:with|blocktrans)/.test(name)));
  return at === -1 ? undefined : args[at + 1];
}

function namedIn({ values }: ReadTag, from: CheckedSource): string | undefined {
  const name = fixedText(values[0]);
  return name?.startsWith(".") && from.name === undefined ? undefined : name && resolveName(name, from.name);
}

class TemplateWriter {
  readonly #values: ValueWriter;
  readonly #calls: CallWriter;
  readonly #self: string;
  /** The blocks and partials of its own that have been written, and those that are being. */
  readonly #reached = new Set<ReadTag>();
  readonly #open = new Set<ReadTag>();
  /** The component that a fill here belongs to. */
  #called = "any";
  readonly #out: TypedCode;
  readonly #project: TypedProject;
  readonly #template: TypedTemplate;
  /** Its own reader, and then those of its parents. */
  readonly #chain: readonly [Reader, ...Reader[]];
  readonly #others: ReadonlyMap<ReadTag, CheckedSource>;

  constructor(
    out: TypedCode,
    project: TypedProject,
    template: TypedTemplate,
    chain: readonly [Reader, ...Reader[]],
    others: ReadonlyMap<ReadTag, CheckedSource>,
  ) {
    this.#out = out;
    this.#project = project;
    this.#template = template;
    this.#chain = chain;
    this.#others = others;
    this.#values = new ValueWriter(this.#out, project, chain[0], chain[0], (items, names) => this.#items(items, names));
    this.#calls = new CallWriter(this.#out, project, this.#values);
    this.#self = (template.component && project.typeOfComponent(template.component)) ?? "any";
  }

  write(): void {
    const out = this.#out;
    const chain = this.#chain;
    const [own] = chain;
    const names: Names = { root: out.constant("_.any", ["H.Variables<", this.#contextType(), ">"]), locals: new Map() };
    if (mayAddVariables(this.#template.component)) names.root = this.#opened(names);
    bind(names, "component_vars", "_.any");
    this.#addCottonVariables(names);
    for (const tag of own.all) if (tag.token.name === "extends") this.#give(tag, [], names);
    this.#in(chain.at(-1) as Reader, (reader) => this.#items(reader.items, inner(names)));
    // Where these are shown is not known, and so neither are the variables around them.
    for (const tag of own.all) {
      if (!/^(?:block|partialdef)$/.test(tag.token.name) || this.#reached.has(tag)) continue;
      this.#section(tag, own, { ...inner(names), root: this.#opened(names) });
    }
  }

  /** Those that the declared type lacks can be anything. */
  #addCottonVariables(names: Names): void {
    const { cotton } = this.#project.settings;
    const isFile = cotton !== undefined && this.#template.name?.startsWith(`${cotton.dir}/`);
    const added = [...(isFile ? ["slot", "attrs"] : []), ...declaredIn(this.#chain[0]).map(({ name }) => name)];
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

  #in(reader: Reader, write: (reader: Reader) => void): void {
    const outer = this.#values.reader;
    this.#values.reader = reader;
    write(reader);
    this.#values.reader = outer;
  }

  #items(items: readonly Item[], names: Names): void {
    for (const item of items) {
      if ("printed" in item) this.#out.line(this.#values.found(item.printed, names));
      else this.#tag(item, names);
    }
  }

  #bodies({ bodies }: ReadTag, names: Names): void {
    for (const { items } of bodies) this.#items(items, names);
  }

  #tag(tag: ReadTag, names: Names): void {
    const isBuiltIn = siteOf(tag.parse) === undefined;
    if (tag.node?.component !== undefined) this.#component(tag, names);
    else if (!isBuiltIn || tag.node === undefined || !this.#builtIn(tag, names)) this.#other(tag, names, isBuiltIn);
  }

  /** Tells whether the tag has rules of its own. */
  #builtIn(tag: ReadTag, names: Names): boolean {
    const { name, args } = tag.token;
    const rules: Readonly<Record<string, () => void>> = {
      if: () => this.#if(tag, names),
      for: () => this.#for(tag, names),
      with: () => this.#with(tag, names),
      regroup: () => this.#regroup(tag, names),
      include: () => this.#include(tag, names),
      fill: () => this.#fill(tag, names),
      filter: () => this.#bodies(tag, inner(names)),
      block: () => this.#named("block", args[0], this.#chain, inner(names)),
      partial: () => this.#named("partialdef", args[0], [this.#values.reader], names),
      partialdef: () => args[1] === "inline" && this.#section(tag, this.#values.reader, names),
      slot: () => {
        this.#calls.slot(tag, names, this.#self);
        this.#bodies(tag, inner(names));
      },
    };
    if (Object.hasOwn(rules, name)) rules[name]?.();
    return Object.hasOwn(rules, name);
  }

  #other(tag: ReadTag, names: Names, isBuiltIn: boolean): void {
    const out = this.#out;
    const { name } = tag.token;
    const type = isBuiltIn ? undefined : this.#project.typeOfEntry(tag.parse, name);
    const given = [...tag.values, ...(tag.arguments ?? []).map(({ value }) => value)];
    const otherwise = isBuiltIn && GIVE_TEXT.test(name) ? "String()" : "_.any";
    const result = type
      ? this.#calls.simpleTag(tag, type, names)
      : ["_.known([", joined(given.map((value) => this.#values.value(value, names))), `], ${otherwise})`];
    const target = targetOf(tag);
    const stored = target === undefined ? out.line(result) : out.constant(result);
    // A tag that parses for itself may give its body any variables.
    const isUnknown = !isBuiltIn && type === undefined;
    const within = isBuiltIn && SHARE_THEIR_SCOPE.test(name) ? names : inner(names);
    if (isUnknown && tag.bodies.length > 0) within.root = this.#opened(names);
    this.#bodies(tag, within);
    if (target !== undefined) bind(names, target, stored as string);
    else if (isUnknown && tag.node?.setsVariables) names.root = this.#opened(names);
  }

  #if(tag: ReadTag, names: Names): void {
    const left = [...tag.values];
    const rest = inner(names);
    const set = new Map<string, string[]>();
    for (const { opener, items } of tag.bodies) {
      const branch = inner(rest);
      if (opener.name !== "else") {
        const value = (): Value => {
          this.#out.line(this.#values.found(left[0] as Value, rest));
          return left.shift() as Value;
        };
        const condition = parseCondition(opener, { value, checkNesting() {} } as unknown as Parser);
        narrow(condition, true, branch, this.#values, this.#out);
        narrow(condition, false, rest, this.#values, this.#out);
      }
      const before = new Map(branch.locals);
      this.#items(items, branch);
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

  #for(tag: ReadTag, names: Names): void {
    const out = this.#out;
    const { args } = tag.token;
    const at = args.lastIndexOf("in", args.at(-1) === "reversed" ? -3 : -2);
    const [variables, word = ""] = [args.slice(0, at).join("").split(","), args[at + 1]];
    const list = this.#looped(
      tag.values[0] as Value,
      word,
      offsetOf(tag, word, tag.token.contents.lastIndexOf(word)),
      names,
    );
    const [body, whenEmpty] = tag.bodies;
    const turn = inner(names);
    // What one turn sets, the next one sees.
    for (const target of tagsIn(body?.items ?? []).map(targetOf))
      if (target && !turn.locals.has(target)) bind(turn, target, "_.any");
    bind(turn, "forloop", "_.forloop");
    for (const [index, name] of variables.entries())
      bind(turn, name, out.constant(variables.length === 1 ? `_.item(${list})` : `_.at(_.pair(${list}), ${index})`));
    this.#items(body?.items ?? [], turn);
    this.#items(whenEmpty?.items ?? [], inner(names));
  }

  #with(tag: ReadTag, names: Names): void {
    const { args } = tag.token;
    const keys = args.flatMap((word, index) => splitKeyword(word).name ?? (args[index - 1] === "as" ? word : []));
    const within = inner(names);
    for (const [index, value] of tag.values.entries())
      bind(within, keys[index] ?? "", this.#out.constant(this.#values.value(value, names)));
    this.#bodies(tag, within);
  }

  #regroup(tag: ReadTag, names: Names): void {
    const out = this.#out;
    const [word = "", , key = "", , target = ""] = tag.token.args;
    const [source, keyValue] = tag.values as [Value, Value];
    const list = this.#looped(source, word, offsetOf(tag, word), names);
    const item = out.constant(`_.item(${list})`);
    const forKey = inner(names);
    bind(forKey, target, item);
    // The tag reads its key as `target.key`.
    const offset = offsetOf(tag, key, tag.token.contents.search(/\sby\s/) + 3) - target.length - 1;
    const placed = (value: Value): Value =>
      value.kind === "filtered"
        ? { ...value, input: placed(value.input) }
        : value.kind === "variable"
          ? { ...value, offset }
          : value;
    bind(names, target, out.constant([`_.groups(${item}, `, this.#values.value(placed(keyValue), forKey), ")"]));
  }

  #include(tag: ReadTag, names: Names): void {
    const [name, ...values] = tag.values;
    this.#out.line(this.#values.value(name as Value, names));
    const words = tag.token.args.slice(1).filter((word) => splitKeyword(word).name !== undefined);
    this.#give(tag, argumentsOf(tag, words, values), names, tag.token.args.slice(1).includes("only"));
  }

  /** Checks what an included or extended template gets against the type that it declares. */
  #give(tag: ReadTag, list: ReturnType<typeof argumentsOf>, names: Names, isOnly = false): void {
    const out = this.#out;
    const other = this.#others.get(tag);
    const declared = other && declaredContextOf(other);
    const type = declared
      ? withImportsFrom(declared.text, (specifier) => this.#project.rebase(specifier, other))
      : "any";
    const word = tag.token.args[0] ?? "";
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

  #named(kind: string, name: string | undefined, readers: readonly Reader[], names: Names): void {
    for (const reader of readers) {
      const tag = reader.all.find(({ token }) => token.name === kind && token.args[0] === name);
      if (tag === undefined) continue;
      this.#section(tag, reader, names);
      return;
    }
  }

  #section(tag: ReadTag, reader: Reader, names: Names): void {
    if (this.#open.has(tag)) return;
    this.#reached.add(tag);
    this.#open.add(tag);
    if (tag.token.name === "block") bind(names, "block", "({ super: String(), name: String() })");
    this.#in(reader, () => this.#bodies(tag, names));
    this.#open.delete(tag);
  }

  #component(tag: ReadTag, names: Names): void {
    const called = this.#calls.component(tag, names);
    const within = inner(names);
    if (
      tag.bodies.length > 0 &&
      called?.definition.template &&
      tag.node?.component?.registry.contextBehavior !== "isolated"
    ) {
      const given = (tag.arguments ?? []).flatMap(({ key }) => (key === undefined ? [] : `[${literal(key)}]: _.any`));
      within.root = this.#out.constant(
        `_.inFill(${names.root}, _.any as H.DataOf<${called.type}>, { ${given.join(", ")} })`,
      );
    }
    const outer = this.#called;
    this.#called = called?.type ?? "any";
    this.#bodies(tag, within);
    this.#called = outer;
  }

  #fill(tag: ReadTag, names: Names): void {
    const list = tag.arguments ?? [];
    const textOf = (...keys: (string | undefined)[]): string | undefined =>
      fixedText(list.find(({ key }) => keys.includes(key))?.value);
    this.#out.line("[", joined(list.map(({ value }) => this.#values.value(value, names))), "]");
    const within = inner(names);
    const [data, fallback] = [textOf("data"), textOf("fallback", "default")];
    if (data)
      bind(
        within,
        data,
        this.#out.constant("_.any", `H.SlotData<${this.#called}, ${literal(textOf(undefined, "name") ?? "")}>`),
      );
    if (fallback) bind(within, fallback, "_.any");
    this.#bodies(tag, within);
  }
}

function mayAddVariables(component: Definition | undefined): boolean {
  return (component?.onRenderBefore ?? component?.onRender) !== undefined;
}

/** Adds a template to `out`. One that does not parse is left out, but for an editor. */
export async function emitTypes(template: TypedTemplate, project: TypedProject, out: TypedCode): Promise<void> {
  const own = new Reader(template, project.settings, out.isForEditor);
  if (own.hasFailed && !out.isForEditor) return;
  const others = new Map<ReadTag, CheckedSource>();
  const chain: [Reader, ...Reader[]] = [own];
  for (const reader of chain) {
    for (const tag of reader.all) {
      const isExtends = tag.token.name === "extends";
      const name =
        tag.node && (isExtends || (reader === own && tag.token.name === "include"))
          ? namedIn(tag, reader.template)
          : undefined;
      const sources = name === undefined ? [] : await project.find(name).catch(() => []);
      const found = sources.find(({ source }) => !isExtends || chain.every((each) => each.source.name !== source.name));
      if (found !== undefined) others.set(tag, found);
      if (found !== undefined && isExtends) chain.push(new Reader(found, project.settings, false));
    }
  }
  new TemplateWriter(out, project, template, chain, others).write();
}
