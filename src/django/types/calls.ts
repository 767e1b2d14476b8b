// The tags that give values to something with a type of its own: components, slots, and users' tags.
import { type Definition, definitionOf, ifAtHand } from "../../tree/index.js";
import { type CheckedSource, offsetOf, parseForTools } from "../check/index.js";
import { splitKeyword, splitTarget } from "../library/index.js";
import { type Argument, findNodes, type Node, type NodeOf, pathsOf, walk } from "../parse/index.js";
import { variableName } from "../runtime/cotton/index.js";
import { type Blame, type Code, joined, literal, type TypedCode } from "./code.js";
import { declaredContextOf, type TypedProject, withImportsFrom } from "./project.js";
import { isIdentifier, type Names, type ValueWriter } from "./values.js";

/** A tag's arguments. In Django's style, each word has given the tag one expression. */
function argumentsOf(tag: NodeOf<"tag">): readonly Argument[] {
  const first = tag.expressions[0]?.value;
  if (first?.kind === "arguments") return first.list;
  const words = splitTarget(tag.token?.args ?? []).args;
  let from = tag.token?.name.length;
  return tag.expressions.slice(0, words.length).map(({ value }, index) => {
    const word = words[index] as string;
    const offset = offsetOf(tag, word, from);
    from = offset - tag.offset + word.length;
    return { key: splitKeyword(word).name, value, offset };
  });
}

/** What a Cotton file says of its attributes. */
interface FileAttributes {
  readonly vars: NodeOf<"vars"> | undefined;
  readonly readsAttrs: boolean;
}

/** A Cotton file is read once, however many tags call it. */
const attributesByFile = new WeakMap<CheckedSource, FileAttributes>();

function attributesIn(file: CheckedSource): FileAttributes {
  const { nodes } = parseForTools(file);
  let readsAttrs = false;
  walk(nodes, (item) => {
    readsAttrs ||= "kind" in item && pathsOf(item).some(([name]) => name === "attrs");
  });
  return { vars: nodes[0]?.type === "vars" ? nodes[0] : undefined, readsAttrs };
}

export class CallWriter {
  /** While a call is written: checks attributes that stand in an `{% if %}` among its own. */
  giveInBranch: ((given: readonly Argument[], names: Names) => void) | undefined = undefined;
  readonly #out: TypedCode;
  readonly #project: TypedProject;
  readonly #values: ValueWriter;

  constructor(out: TypedCode, project: TypedProject, values: ValueWriter) {
    this.#out = out;
    this.#project = project;
    this.#values = values;
  }

  /** The keyword arguments as an object. A key that is missing is blamed on `word`. */
  object(
    list: readonly Argument[],
    names: Names,
    tag: Node,
    word: string,
    taker: Pick<Blame, "owner" | "noun" | "among">,
  ): Code {
    const values = this.#values;
    const groups = new Set<string>();
    const entries = list.flatMap(({ key, value, offset }): Code[] => {
      const code = values.value(value, names);
      if (value.kind === "spread") return [code];
      // `attrs:class=…` is part of the prop `attrs`.
      const name = key?.replace(/(?<=.):.*/, "");
      if (name !== key || name === undefined) this.#out.line(code);
      if (name === undefined || groups.size === groups.add(name).size) return [];
      const blame: Blame = { kind: "input", name, ...taker };
      const written = values.at(isIdentifier(name) ? name : literal(name), name, offset, blame);
      return [[written, ": ", name === key ? values.blamed("(", code, ")", name, offset, blame) : "_.any"]];
    });
    return values.blamed("{ ", joined(entries), " }", word, offsetOf(tag, word), {
      kind: "inputs",
      name: word,
      ...taker,
    });
  }

  /** Checks the props, and gives what the tag calls, if that is known. */
  component(tag: NodeOf<"call">, names: Names): { definition: Definition; type: string } | undefined {
    const out = this.#out;
    const project = this.#project;
    const values = this.#values;
    const { name = "component", registry, cotton, chooser, token } = tag;
    if (chooser !== undefined) out.line(values.value(chooser, names));
    const found = cotton ? !chooser && ifAtHand(cotton.find(name)) : registry.has(name) && registry.get(name);
    const definition = found ? definitionOf(found) : undefined;
    const isFile = definition?.cottonFile !== undefined;
    const asProps = (given: readonly Argument[]): Argument[] =>
      given.map((each) => (isFile && each.key ? { ...each, key: variableName(each.key) } : each));
    const list = asProps(tag.args);
    const type = (definition && project.typeOfComponent(definition)) ?? "any";
    const template = definition && !definition.getTemplateData ? project.templateOf(definition, name) : undefined;
    const declared = template && declaredContextOf(template);
    const fallback = declared
      ? `, ${withImportsFrom(declared.text, (specifier) => project.rebase(specifier, template))}`
      : "";
    const own = `H.PropsOf<${type}${fallback}>`;
    const all = isFile && declared ? this.#attributesOf(own, tag, template) : own;
    const props = definition && project.suppliedTo(definition) === "any" ? `Partial<${all}>` : all;
    const taker = { owner: `The component '${name}'`, noun: "prop", among: `_.any as ${props}` } as const;
    const give = (type: string, given: readonly Argument[], at: Names): void =>
      out.line(`_.takes<H.WithHyphenated<${type}>>(`, this.object(given, at, tag, name, taker), ")");
    const outer = this.giveInBranch;
    this.giveInBranch = (given, at) => give(`Partial<${props}>`, asProps(given), at);
    give(props, list, names);
    this.giveInBranch = outer;
    if (!out.isForEditor && type !== "any") this.#checkResolved(type, list, tag, name);
    if (!out.isForEditor || token === undefined) return definition && { definition, type };
    const known = registry.names().map(literal).join(" | ") || "never";
    const quoted = token.args[0] ?? "";
    if (quoted.slice(1, -1) === name)
      out.line(`_.takes<${known}>(`, values.at(quoted, quoted, offsetOf(tag, quoted), undefined, "completion"), ")");
    // A prop that is still being typed reads as a variable, and one that is not begun as a space.
    const begun = list.flatMap(({ key, value, offset }): [string, number][] =>
      key === undefined && value.kind === "variable" && isIdentifier(value.path.join("."))
        ? [[value.path[0], offset]]
        : [],
    );
    const end = token.offset + token.contents.replace(/\s*\/$/, "").length;
    const space = /^ +/.exec(values.template.source.text.slice(end, end + 20))?.[0];
    for (const [text, offset] of space === undefined ? begun : [...begun, [space, end] as const])
      out.line(`_.takes<${props}>({`, values.at(text, text, offset, undefined, "completion"), " })");
    return definition && { definition, type };
  }

  /** Props whose type does not resolve are `any`, which would take every value. */
  #checkResolved(component: string, given: readonly Argument[], tag: Node, name: string): void {
    const keys = given.flatMap(({ key }) => (key === undefined ? [] : literal(key))).join(" | ") || "never";
    const check = this.#values.noneUnresolved(`H.UnresolvedProps<${component}, ${keys}>`, offsetOf(tag, name), {
      name,
      noun: "prop",
    });
    this.#out.line(check);
  }

  /** What a Cotton file takes as attributes, if its variables have the type `variables`. */
  #attributesOf(variables: string, { body }: NodeOf<"call">, file: CheckedSource): string {
    const known = attributesByFile.get(file) ?? attributesIn(file);
    attributesByFile.set(file, known);
    const { names = [], args = [] } = known.vars ?? {};
    const union = (all: readonly string[]): string =>
      all.map((name) => literal(variableName(name))).join(" | ") || "never";
    const filled = findNodes(body, ["fill"]).flatMap(({ name }) => name?.text ?? []);
    const optional = union(["slot", "attrs", ...filled, ...args.map(({ key }) => key)]);
    return `H.Attributes<${variables}, ${optional}, ${known.readsAttrs ? "string" : union(names)}>`;
  }

  /** `self` is the type of the component whose template this is. */
  slot(tag: NodeOf<"slot">, names: Names, self: string): void {
    const name = tag.name?.text;
    const data = this.object(tag.args, names, tag, name ?? "slot", { owner: `The slot '${name}'`, noun: "key" });
    this.#out.line(`_.takes<H.SlotData<${self}, ${literal(name ?? "")}>>(`, data, ")");
  }

  /** A tag that a user's function answers. Gives code for its result. */
  simpleTag(tag: NodeOf<"tag">, type: string, names: Names): Code {
    const { offset } = tag;
    const name = tag.token?.name ?? "";
    const list = argumentsOf(tag);
    const blame: Blame = { kind: "tag", name };
    const args = list
      .filter(({ key }) => key === undefined)
      .map((each) =>
        this.#values.blamed("_.present(", this.#values.value(each.value, names), ")", name, offset, blame),
      );
    const kwargs = this.object(
      list.filter(({ key }) => key !== undefined),
      names,
      tag,
      "",
      { owner: `The tag '${name}'`, noun: "key" },
    );
    const run = list.some(({ value }) => value.kind === "spread") ? "any" : type;
    return [
      `_.get(_.tag(_.any as ${run})(`,
      this.#values.blamed("[", joined(args), "]", name, offset, blame),
      ", ",
      kwargs,
      "))",
    ];
  }
}
