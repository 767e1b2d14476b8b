import { nearestName, TemplateError } from "../../tree/index.js";
import type { AnyTagFunction, Filter, TagToken, Token } from "../library/index.js";
import { findNodes, type Node, type OpenTag, Parser, type SyntaxTree } from "../parse/index.js";
import { type CheckedSource, isNunjucks } from "./project.js";

/** A template as the tools read it. */
export interface ParsedTemplate extends CheckedSource, SyntaxTree {
  readonly errors: readonly TemplateError[];
  /** A tag failed to parse, so the tree may lack a slot or a block. */
  readonly isDamaged: boolean;
}

const HALF_TYPED = /\{([{%])[^{}<>\n]*/g;
const MOST_ERRORS = 100;
const MIDDLE_TAG = /^(else|elif|empty|plural)$/;
/** Django has no such tags, or had none until lately, so many libraries have their own. */
const OFTEN_REDEFINED = "component slot fill provide attrs html_attrs querystring partial partialdef".split(" ");
/** Stands for an unknown filter, so that the parse goes on. */
export const ANY_FILTER: Filter = { argument: "optional", text: false, apply: (value) => value };

/** Ends the parse of a template that is past a limit, or has too many errors to be worth going on with. */
class GiveUp extends TemplateError {}

function broken({ offset }: Token, { values = [], bodies = [] }: Partial<OpenTag> = {}): Node {
  return { type: "broken", values, bodies, offset };
}

/** Goes on after an error, and does not report what merely follows from it. */
class RecoveringParser extends Parser {
  readonly errors: TemplateError[] = [];
  /** For an editor: a tag that is still being typed is read as if it were closed. */
  mends = false;
  /** Tags that failed, whose end tags are still to come. `undefined` stands for an unknown tag. */
  readonly #unclosed: (string | undefined)[] = [];
  /** Once an end tag is missing or misplaced, the later ones all seem so. */
  #isUnbalanced = false;
  #lacksLibrary = false;
  /** Tags of ours for which a library that could not be loaded may have its own. */
  readonly #foreign = new Set<string>();

  override filter(name: string, offset: number): Filter {
    const filter = this.vocabulary.filter(name);
    if (filter === undefined) this.#report(this.locate(this.vocabulary.unknownFilter(name), offset));
    return filter ?? ANY_FILTER;
  }

  protected override unclosed(opener: TagToken, endName: string | undefined, nodes: Node[]): TagToken {
    try {
      super.unclosed(opener, endName, nodes);
    } catch (error) {
      if (!this.#isUnbalanced) this.#report(error as TemplateError);
    }
    this.#isUnbalanced = true;
    // What follows the tag may not really be its own.
    nodes.unshift(broken(opener));
    return { kind: "tag", contents: "", name: endName ?? "", args: [], offset: this.source.text.length };
  }

  protected override parseNode(token: Token | TagToken, endNames: readonly string[]): Node {
    const { kind, offset } = token;
    if (kind === "text" && this.mends && !endNames.includes("endverbatim")) return this.#mend(token);
    try {
      return super.parseNode(token, endNames);
    } catch (error) {
      if (!(error instanceof TemplateError) || error instanceof GiveUp) throw error;
      if (kind === "tag" && error.code !== "limit") this.#strayTag(token, error, endNames);
      else this.#report(error);
      return kind === "tag" ? broken(token) : { type: "print", value: { kind: "literal", value: "" }, offset };
    }
  }

  protected override parseTag(parse: AnyTagFunction, open: OpenTag): Node {
    const { token } = open;
    const { name, args, offset } = token;
    if (name === "load" && args.length > 1 && args.at(-2) !== "from") {
      const body = args.map((each) => this.parseTag(parse, { ...open, token: { ...token, args: [each] } }));
      return { type: "group", body, offset };
    }
    if (this.#foreign.has(name)) {
      this.#unclosed.push(undefined);
      return broken(token);
    }
    try {
      return super.parseTag(parse, open);
    } catch (error) {
      this.#report(error as TemplateError);
      this.#lacksLibrary ||= name === "load";
      if (name === "load")
        for (const each of args.at(-2) === "from" ? args.slice(0, -2) : OFTEN_REDEFINED) this.#foreign.add(each);
      this.#unclosed.push(name);
      return broken(token, open);
    }
  }

  #mend({ contents, offset }: Token): Node {
    const body = [...contents.matchAll(HALF_TYPED)].flatMap(({ 0: text, 1: kind, index }) => {
      const closed = `${text}${text.split('"').length % 2 === 0 ? '"' : ""} ${kind === "{" ? "}}" : "%}"}`;
      return this.nested(
        closed,
        offset + index,
        this.tokensOf(closed, offset + index).filter((each) => each.kind !== "text"),
      );
    });
    return { type: "group", body, offset };
  }

  #strayTag(token: Token, error: TemplateError, endNames: readonly string[]): void {
    const [name = ""] = token.contents.replace(/^<\//, "end<").split(/\s|(?<=<.*)>/, 1);
    if (!/^end./.test(name) && !MIDDLE_TAG.test(name)) {
      this.#report(error);
      this.#unclosed.push(undefined);
      this.#isUnbalanced ||= nearestName(name, endNames) !== undefined;
      return;
    }
    if (MIDDLE_TAG.test(name) && this.#unclosed.length > 0) return;
    const opener = [name.slice("end".length), undefined].map((each) => this.#unclosed.lastIndexOf(each));
    const index = opener.find((each) => each !== -1);
    if (index !== undefined) this.#unclosed.splice(index, 1);
    else if (!this.#isUnbalanced) this.#report(error);
    this.#isUnbalanced ||= index === undefined;
  }

  #report(error: TemplateError): void {
    if (error instanceof GiveUp) throw error;
    // The library that could not be loaded may well have these.
    if (this.#lacksLibrary && (error.code === "unknown-tag" || error.code === "unknown-filter")) return;
    this.errors.push(error);
    if (error.code === "limit" || this.errors.length >= MOST_ERRORS) throw new GiveUp(error.code, error.reason);
  }
}

const NO_TREE: SyntaxTree = { nodes: [], blocks: new Map(), partials: new Map(), loads: [] };

export function parseForTools(template: CheckedSource, mends = false): ParsedTemplate {
  // A Nunjucks template is known to exist, and nothing more.
  if (isNunjucks(template)) return { ...template, ...NO_TREE, errors: [], isDamaged: true };
  const parser = Object.assign(new RecoveringParser(template.source, template.name, template.project.settings), {
    mends,
  });
  const { errors } = parser;
  try {
    const tree = parser.parse();
    return { ...template, ...tree, errors, isDamaged: findNodes(tree.nodes, ["broken"]).length > 0 };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return { ...template, ...NO_TREE, errors: error instanceof GiveUp ? errors : [...errors, error], isDamaged: true };
  }
}

/** The offset of the first error in a tag, past which its children may not really be its own. */
export function damagedFrom(node: Node): number {
  return findNodes([node], ["broken"])[0]?.offset ?? Number.POSITIVE_INFINITY;
}

/** Where `word` stands in a tag, at `from` or later, so that the caret points at it. */
export function offsetOf({ token, offset }: Node, word: string, from = token?.name.length): number {
  return offset + Math.max(0, token?.contents.indexOf(word, from) ?? 0);
}
