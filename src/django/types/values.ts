import { siteOf } from "../../tree/index.js";
import { ANY_FILTER, type ParsedTemplate } from "../check/index.js";
import { unwrap } from "../library/index.js";
import {
  type FilterCall,
  findNodes,
  fixedText,
  type NodeOf,
  type Nodes,
  pathsOf,
  type Spread,
  type Value,
  type Variable,
  valuesOf,
} from "../parse/index.js";
import { type Blame, type Code, joined, literal, type TypedCode, textOf } from "./code.js";
import type { TypedProject } from "./project.js";

/** The variables at one point of a template. */
export interface Names {
  /** The constant that holds the template's own. */
  root: string;
  /** The constants for what tags have set, by name, and for what conditions have told, by dotted path. */
  readonly locals: Map<string, string>;
  /** Only what tags have set. */
  readonly bound: Map<string, string>;
}

export function inner({ root, locals, bound }: Names): Names {
  return { root, locals: new Map(locals), bound: new Map(bound) };
}

export function bind({ locals, bound }: Names, name: string, constant: string): void {
  for (const path of locals.keys()) if (path.startsWith(`${name}.`)) locals.delete(path);
  locals.set(name, constant);
  bound.set(name, constant);
}

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;
const DICT_NAMES = new Set(["items", "keys", "values"]);
/** The built-in filters that typings/helpers.ts describes. Any other that Django has takes anything, and gives text. */
const DESCRIBED = new Set(
  `add apnumber center date default default_if_none dictsort dictsortreversed divisibleby escapeseq filesizeformat first
  floatformat get_digit intcomma intword join last length ljust make_list naturalday naturaltime ordinal pluralize random
  rjust safeseq slice time timesince timeuntil truncatechars truncatechars_html truncatewords truncatewords_html
  unordered_list urlizetrunc wordcount wordwrap`.split(/\s+/),
);
/** More would multiply to more texts than TypeScript can list. */
const MOST_CHOICES = 4;
const KEEP_THEIR_KIND =
  /^(?:localtime|utc|timezone|(?:append_|remove_|add_error_)?attr|add_(?:error_|required_)?class|set_data)$/;

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** The texts that a `yesno` with a literal argument chooses among. */
function choicesOf(call: FilterCall | undefined): string | undefined {
  const choices = call?.name === "yesno" ? fixedText(call.argument)?.split(",") : undefined;
  return choices && choices.length > 1 ? `_.oneOf(${choices.map(literal).join(", ")})` : undefined;
}

/** Writes a template's values as expressions. */
export class ValueWriter {
  readonly #own: ParsedTemplate;
  readonly #writeNodes: (nodes: Nodes, names: Names) => void;
  readonly #out: TypedCode;
  readonly #project: TypedProject;

  constructor(
    out: TypedCode,
    project: TypedProject,
    /** The template that is being read. Only `own` has places in the code's map. */
    public template: ParsedTemplate,
    own: ParsedTemplate,
    writeNodes: (nodes: Nodes, names: Names) => void,
  ) {
    this.#out = out;
    this.#project = project;
    this.#own = own;
    this.#writeNodes = writeNodes;
  }

  /** Code that stands for `text`, which is at `offset` or, after an escape in a string, a little later. */
  at(code: string, text: string, offset: number, blame?: Blame, use?: "none" | "completion"): Code {
    const near = this.template.source.text.slice(offset, offset + text.length + 20);
    // A Cotton file's variable `a_b` is written `a-b`.
    const found = near.includes(text) ? near.indexOf(text) : near.replaceAll("-", "_").indexOf(text);
    return this.template !== this.#own || found === -1
      ? code
      : { code, offset: offset + found, length: text.length, blame, use };
  }

  /** Code that fails, and spells them out, if the type `paths` has any names whose types do not resolve. */
  noneUnresolved(paths: string, offset: number, blame: Omit<Blame, "kind">): Code {
    return ["_.takes<0>(", this.at("_.none<", "", offset, { kind: "unresolved", ...blame }), `${paths}>())`];
  }

  /** TypeScript blames an argument as a whole, so both its ends lead to the place. */
  blamed(open: string, content: Code, close: string, text: string, offset: number, blame: Blame): Code {
    return [this.at(open, text, offset, blame, "none"), content, this.at(close, text, offset, undefined, "none")];
  }

  value(value: Value | Spread, names: Names): Code {
    switch (value.kind) {
      case "literal": {
        const plain = unwrap(value.value);
        return typeof plain === "bigint" ? "0" : literal(plain);
      }
      case "variable":
        return this.#out.constant(["_.get(", this.#found(value, names), ")"]);
      case "filtered":
        return value.filters.reduce<Code>(
          (input, call) => this.#out.constant(this.#filtered(input, call, names)),
          this.found(value.input, names),
        );
      case "spread":
        return ["..._.spread(", this.value(value.value, names), ")"];
      case "list":
        return ["_.whole([", joined(value.items.map((item) => this.value(item, names))), "])"];
      case "dict":
        return ["_.whole({ ", joined(value.entries.map((entry) => this.#entry(entry, names))), " })"];
      case "template":
      case "branches":
        this.#writeNodes(value.nodes, inner(names));
        return value.kind === "template" ? this.#text(value.nodes, names) : "_.any";
      case "python": {
        const variables = pathsOf(value).map((path): Code => {
          const at = new RegExp(`(?<![\\w."'])${path.join("\\.")}\\b`).exec(value.text)?.index;
          return at === undefined
            ? "0"
            : this.#found({ kind: "variable", path: path as Variable["path"], offset: value.offset + at }, names);
        });
        return ["_.known([", joined(variables), "], _.any)"];
      }
      case "arguments":
        return ["_.known([", joined(value.list.map((each) => this.value(each.value, names))), "], _.any)"];
      case "translated":
        return "String()";
      default:
        return "_.any";
    }
  }

  /** `value` where calling and awaiting it can be left out, or left to a helper. */
  found(value: Value | Spread, names: Names): Code {
    return value.kind === "variable" ? this.#found(value, names) : this.value(value, names);
  }

  /** The value of a path, with no place in the map. */
  plain(path: readonly string[], names: Names): Code {
    return this.value({ kind: "variable", path: path as Variable["path"], offset: Number.MAX_SAFE_INTEGER }, names);
  }

  /** The text that some nodes print. Where an `if` or a variable chooses among a few literals, it has their type. */
  #text(nodes: Nodes, names: Names): Code {
    if (findNodes(nodes, ["if", "print", "tag"]).length > MOST_CHOICES) return "String()";
    return nodes.reduce<Code>((before, node) => {
      let text: Code = "String()";
      if (node.type === "text") text = literal(node.text);
      else if (node.type === "if") {
        const otherwise = node.branches.at(-1)?.condition === undefined ? [] : ['""'];
        text = ["_.oneOf(", joined([...node.branches.map(({ body }) => this.#text(body, names)), ...otherwise]), ")"];
      } else if (node.type === "print") text = this.#choice(node.value, names);
      else if (node.type === "tag" && node.target === undefined) text = this.chosenBy(node, names) ?? text;
      return ["_.joined(", before, ", ", text, ")"];
    }, '""');
  }

  /** A printed value, with no place in the map. */
  #choice(value: Value | Spread, names: Names): Code {
    if (value.kind === "variable") return this.plain(value.path, names);
    if (value.kind === "literal") return this.value(value, names);
    if (value.kind !== "filtered") return "String()";
    const [call, another] = value.filters;
    if (another !== undefined || !/^default(?:_if_none)?$/.test(call?.name ?? "") || call?.argument === undefined)
      return choicesOf(value.filters.at(-1)) ?? "String()";
    return this.#firstOf([value.input, call.argument], names);
  }

  #firstOf(values: readonly (Value | Spread)[], names: Names): Code {
    return ["_.oneOf(", joined(values.map((each) => ["_.present(", this.#choice(each, names), ")"])), ")"];
  }

  /** The text that `firstof` or `cycle` chooses, if the tag is one of them. */
  chosenBy(tag: NodeOf<"tag">, names: Names): Code | undefined {
    const values = valuesOf(tag);
    if (siteOf(tag.parse) !== undefined || !/^(?:firstof|cycle)$/.test(tag.token?.name ?? "") || values.length < 2)
      return undefined;
    return ['_.joined("", ', this.#firstOf(values, names), ")"];
  }

  #entry(entry: readonly [Value, Value] | Spread, names: Names): Code {
    if ("kind" in entry) return this.value(entry, names);
    const [key, value] = entry.map((each) => this.value(each, names)) as [Code, Code];
    return entry[0].kind === "literal" ? [key, ": ", value] : ["..._.known([", key, ", ", value, "], _.any)"];
  }

  /** What the lookup finds, before it is called or awaited. */
  #found({ path, offset }: Variable, { root, locals }: Names): Code {
    let code: Code = root;
    let at = offset;
    for (const [index, step] of path.entries()) {
      const owner = path.slice(0, index).join(".");
      const known = locals.get(path.slice(0, index + 1).join("."));
      const view = DICT_NAMES.has(step) ? ["_.dict(_.get(", code, `), "${step}")`] : ["_.on(", code, ")"];
      const object: Code = index === 0 || /^\d+$/.test(step) ? code : this.#out.constant(view);
      const blame: Blame =
        index === 0
          ? { kind: "variable", name: step, among: object, others: [...locals.keys()].filter(isIdentifier) }
          : { kind: "field", name: step, among: object, owner };
      // An object of one field gives the editor the variable's own name to show.
      if (index === 0 && known !== undefined)
        code =
          this.#out.isForEditor && isIdentifier(step)
            ? [`({ ${step}: ${known} } as const).`, this.at(step, step, at)]
            : known;
      else if (/^\d+$/.test(step)) code = ["_.at(_.get(", code, `), ${Number(step)})`];
      else if (step === "")
        code = ["_.known(", object, this.at(".", ".", at - 1, undefined, "completion"), "$, _.any)"];
      else if (isIdentifier(step)) code = [object, ".", this.at(step, step, at, blame)];
      else code = [object, "[", this.at(literal(step), step, at, blame), "]"];
      const written = this.#out.constant(code);
      code = known ?? written;
      at += step.length + 1;
    }
    return code;
  }

  #filtered(input: Code, call: FilterCall, names: Names): Code {
    const { name, filter, argument, offset } = call;
    if (offset === undefined) return ["_.known(", input, ", _.any)"];
    const original = filter === ANY_FILTER ? undefined : filter;
    const present = (code: Code, kind: Blame["kind"]): Code =>
      this.blamed("_.present(", code, ")", name, offset, { kind, name });
    const given =
      argument?.kind === "literal"
        ? this.at(textOf(this.value(argument, names)), name, offset, { kind: "argument", name }, "none")
        : argument && present(this.found(argument, names), "argument");
    const both = joined(given === undefined ? [present(input, "filter")] : [present(input, "filter"), given]);
    if (original !== undefined && siteOf(original) === undefined && !KEEP_THEIR_KIND.test(name))
      return DESCRIBED.has(name) ? [`_.filters.${name}(`, both, ")"] : (choicesOf(call) ?? "String()");
    const type = original && this.#project.typeOfEntry(original, name);
    if (type === undefined) return "_.any";
    const value = filter.text ? "String()" : present(input, "filter");
    return [`_.get(_.filter(_.any as ${type})(`, value, ", ", given ?? "_.any", "))"];
  }
}
