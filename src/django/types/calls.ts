// The tags that give values to something with a type of its own: components, slots, and users' tags.
import { type Definition, definitionOf } from "../../tree/index.js";
import { type CheckedSource, fixedText, isFill, nameArgument, offsetOf } from "../check/index.js";
import { type VarsTag, variableName } from "../cotton/index.js";
import { splitKeyword, splitTarget } from "../library/index.js";
import type { Argument } from "../syntax/index.js";
import { type Blame, type Code, joined, literal, type TypedCode } from "./code.js";
import { declaredContextOf, type TypedProject, withImportsFrom } from "./project.js";
import { declaredIn, Reader, type ReadTag, tagsIn } from "./reader.js";
import { isIdentifier, type Names, type ValueWriter } from "./values.js";

/** A Django-style tag's words as arguments. Each word has given the tag one value. */
export function argumentsOf(tag: ReadTag, words: readonly string[], values = tag.values): Argument[] {
  let from = tag.token.name.length;
  return words.slice(0, values.length).map((word, index) => {
    const offset = offsetOf(tag, word, from);
    from = offset - tag.token.offset + word.length;
    return { key: splitKeyword(word).name, value: values[index] as Argument["value"], offset };
  });
}

/** A Cotton file is read once, however many tags call it. */
const declaredByFile = new WeakMap<CheckedSource, VarsTag["declared"]>();

export class CallWriter {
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
    tag: ReadTag,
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
  component(tag: ReadTag, names: Names): { definition: Definition; type: string } | undefined {
    const out = this.#out;
    const project = this.#project;
    const values = this.#values;
    const { name = "", registry, cotton } = tag.node?.component ?? {};
    const chooser = cotton?.chooses ? tag.arguments?.findLast(({ key }) => key === "is") : undefined;
    if (chooser !== undefined) out.line(values.value(chooser.value, names));
    const definition = registry?.has(name) ? definitionOf(registry.get(name)) : undefined;
    const isFile = definition?.cottonFile !== undefined;
    const list = (tag.arguments ?? []).flatMap((each) =>
      each === chooser ? [] : isFile && each.key ? { ...each, key: variableName(each.key) } : each,
    );
    const type = (definition && project.typeOfComponent(definition)) ?? "any";
    const template = definition && !definition.getTemplateData ? project.templateOf(definition, name) : undefined;
    const declared = template && declaredContextOf(template);
    const fallback = declared
      ? `, ${withImportsFrom(declared.text, (specifier) => project.rebase(specifier, template))}`
      : "";
    const own = `H.PropsOf<${type}${fallback}>`;
    const all = isFile && declared ? this.#attributesOf(own, tag, template) : own;
    const props = definition && project.suppliedTo(definition) === "any" ? `Partial<${all}>` : all;
    out.line(
      `_.takes<${props}>(`,
      this.object(list, names, tag, name, {
        owner: `The component '${name}'`,
        noun: "prop",
        among: `_.any as ${props}`,
      }),
      ")",
    );
    if (!out.isForEditor) return definition && { definition, type };
    const known = (registry?.names() ?? []).map(literal).join(" | ") || "never";
    const quoted = tag.token.args[0] ?? "";
    if (quoted.slice(1, -1) === name)
      out.line(`_.takes<${known}>(`, values.at(quoted, quoted, offsetOf(tag, quoted), undefined, "completion"), ")");
    // A prop that is still being typed reads as a variable, and one that is not begun as a space.
    const begun = list.flatMap(({ key, value, offset }): [string, number][] =>
      key === undefined && value.kind === "variable" && isIdentifier(value.path.join("."))
        ? [[value.path[0], offset]]
        : [],
    );
    const end = tag.token.offset + tag.token.contents.replace(/\s*\/$/, "").length;
    const space = /^ +/.exec(values.reader.source.text.slice(end, end + 20))?.[0];
    for (const [text, offset] of space === undefined ? begun : [...begun, [space, end] as const])
      out.line(`_.takes<${props}>({`, values.at(text, text, offset, undefined, "completion"), " })");
    return definition && { definition, type };
  }

  /** What a Cotton file takes as attributes, if its variables have the type `variables`. */
  #attributesOf(variables: string, { bodies }: ReadTag, file: CheckedSource): string {
    const declared = declaredByFile.get(file) ?? declaredIn(new Reader(file, this.#project.settings, false));
    declaredByFile.set(file, declared);
    const filled = tagsIn(bodies[0]?.items ?? []).flatMap(({ token, arguments: list }) =>
      isFill(token) ? variableName(fixedText(list?.[0]?.value) ?? "") : [],
    );
    const defaults = declared.flatMap(({ name, hasDefault }) => (hasDefault ? name : []));
    const optional = ["slot", "attrs", ...filled, ...defaults].map(literal).join(" | ");
    const others = /\battrs\b/.test(file.source.text)
      ? "string"
      : declared.map(({ name }) => literal(name)).join(" | ");
    return `H.Attributes<${variables}, ${optional}, ${others || "never"}>`;
  }

  /** `self` is the type of the component whose template this is. */
  slot(tag: ReadTag, names: Names, self: string): void {
    const list = tag.arguments ?? [];
    const naming = nameArgument(tag);
    const name = fixedText(naming?.value);
    if (naming !== undefined) this.#out.line("[", this.#values.value(naming.value, names), "]");
    const data = this.object(
      list.filter((each) => each !== naming),
      names,
      tag,
      name ?? "slot",
      { owner: `The slot '${name}'`, noun: "key" },
    );
    this.#out.line(`_.takes<H.SlotData<${self}, ${literal(name ?? "")}>>(`, data, ")");
  }

  /** A tag that a user's function answers. Gives code for its result. */
  simpleTag(tag: ReadTag, type: string, names: Names): Code {
    const { name, offset } = tag.token;
    const list = tag.arguments ?? argumentsOf(tag, splitTarget(tag.token.args).args);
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
