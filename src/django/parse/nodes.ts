// The syntax tree. It is plain data, but for the filters, registries and `TagNode`s that it points to.
import type { AnyTagFunction, Body, Expression, Filter, TagNode, TagToken } from "../library/index.js";
import type { PythonNode } from "../python/index.js";
import type { ComponentSource } from "../runtime/components/index.js";
import type { CottonComponents } from "../runtime/cotton/index.js";

export interface FilterCall {
  readonly name: string;
  readonly filter: Filter;
  readonly argument: Value | undefined;
  /** Left out for a filter that a tag adds itself. */
  readonly offset?: number;
}

export interface Variable {
  readonly kind: "variable";
  readonly path: readonly [string, ...string[]];
  readonly offset: number;
}

export interface Spread {
  readonly kind: "spread";
  readonly value: Value;
}

/** One argument of a tag, or one attribute of a Cotton tag. */
export interface Argument<Given = Value | Spread> {
  readonly key: string | undefined;
  readonly value: Given;
  readonly offset: number;
  /** An attribute whose value is the template's own text, and so already HTML. */
  readonly isHtml?: boolean;
}

export interface Assignment extends Argument<Value> {
  readonly key: string;
}

/** An expression. The kinds after `filtered` occur only in component-style tags and Cotton's. */
export type Value =
  | { readonly kind: "literal"; readonly value: unknown }
  | { readonly kind: "translated"; readonly message: string }
  | Variable
  | { readonly kind: "filtered"; readonly input: Value; readonly filters: readonly FilterCall[] }
  | { readonly kind: "list"; readonly items: readonly (Value | Spread)[] }
  | { readonly kind: "dict"; readonly entries: readonly (readonly [Value, Value] | Spread)[] }
  | { readonly kind: "template"; readonly nodes: Nodes }
  | { readonly kind: "python"; readonly expression: PythonNode; readonly text: string; readonly offset: number }
  | { readonly kind: "arguments"; readonly list: readonly Argument[] }
  /** Cotton's `type=email`: the variable if there is one, and else the word. */
  | { readonly kind: "word"; readonly path: Variable["path"] }
  /** An `{% if %}` among Cotton's attributes. It gives the attributes of the branches that are taken. */
  | { readonly kind: "branches"; readonly nodes: Nodes };

export type Comparison = "in" | "not in" | "is" | "is not" | "==" | "!=" | "<" | "<=" | ">" | ">=";

export type Condition =
  | { readonly operator: "value"; readonly value: Value }
  | { readonly operator: "not"; readonly right: Condition }
  | { readonly operator: Comparison | "and" | "or"; readonly left: Condition; readonly right: Condition };

export interface Branch {
  /** `undefined` for `{% else %}`. */
  readonly condition: Condition | undefined;
  readonly body: Nodes;
  readonly offset: number;
}

/**
 * What a missing variable gives: `invalid` is the `stringIfInvalid` setting, `none` is `null`,
 * `blank` is the empty string, `undefined` stays so, and `error` throws.
 */
export type Missing = "invalid" | "none" | "blank" | "undefined" | "error";

/** An `Expression` as the parser makes it. The generated code adds the function that evaluates it. */
export interface ParsedExpression extends Expression {
  readonly value: Value;
  readonly missing: Missing;
}

/** A `Body` as the parser makes it. The generated code adds the function that runs it. */
export interface ParsedBody extends Body {
  readonly nodes: Nodes;
}

/** What `slot`, `fill` and `provide` share. */
export interface NamedTag {
  /** The name, where it is a literal. `args` then has only the other arguments. */
  readonly name: { readonly text: string; readonly offset: number } | undefined;
  readonly args: readonly Argument[];
  readonly body: Nodes;
  /** The body as it was written. */
  readonly text: string;
}

/** What a built-in tag parses to. */
export type BuiltInTag =
  | { readonly type: "print"; readonly value: Value }
  | { readonly type: "if"; readonly branches: readonly Branch[] }
  | {
      readonly type: "for";
      readonly names: readonly string[];
      readonly sequence: Value;
      readonly isReversed: boolean;
      readonly body: Nodes;
      readonly empty: Nodes;
    }
  | { readonly type: "with"; readonly args: readonly Assignment[]; readonly body: Nodes }
  | { readonly type: "autoescape"; readonly isOn: boolean; readonly body: Nodes }
  /** With `isHead`, it is `{% head %}`. */
  | { readonly type: "defer"; readonly body: Nodes; readonly placeholder: Nodes; readonly isHead?: boolean }
  /** A tag that has done its work in the parser, such as `load`, `comment` or `verbatim`. */
  | { readonly type: "group"; readonly body: Nodes }
  | { readonly type: "block"; readonly name: string; readonly body: Nodes }
  | { readonly type: "partialdef"; readonly name: string; readonly isInline: boolean; readonly body: Nodes }
  | { readonly type: "partial"; readonly name: string }
  /** `name` is there where `template` is a literal. Of `body`, only the blocks and partials count. */
  | { readonly type: "extends"; readonly template: Value; readonly name: string | undefined; readonly body: Nodes }
  | {
      readonly type: "include";
      readonly template: Value;
      readonly name: string | undefined;
      readonly args: readonly Assignment[];
      readonly isOnly: boolean;
    }
  /** A component's tag, in either syntax. */
  | {
      readonly type: "call";
      /** `undefined` where `chooser` gives the component as the page renders. */
      readonly name: string | undefined;
      readonly chooser: Value | undefined;
      readonly registry: ComponentSource;
      /** Only for Cotton's syntax, whose names lead to files first, and whose body has both fills and content. */
      readonly cotton: CottonComponents | undefined;
      readonly args: readonly Argument[];
      readonly isOnly: boolean;
      readonly body: Nodes;
      readonly text: string;
    }
  /** `{% fill %}` or `<c-slot>`. */
  | ({ readonly type: "fill"; readonly isCotton: boolean } & NamedTag)
  | ({ readonly type: "slot"; readonly isDefault: boolean; readonly isRequired: boolean } & NamedTag)
  | ({ readonly type: "provide" } & NamedTag)
  /** `<c-vars>`, around the whole template. `args` are the defaults, and `names` all that it declares. */
  | {
      readonly type: "vars";
      readonly names: readonly string[];
      readonly mergesClass: boolean;
      readonly args: readonly Assignment[];
      readonly body: Nodes;
    }
  /** One attribute in a value of the kind `branches`. */
  | { readonly type: "attribute"; readonly args: readonly [Argument] }
  /** `<c-portal>`: a destination if it has no `content`. Content with the same `identity` shows once. */
  | {
      readonly type: "portal";
      readonly name: Value;
      readonly content: Value | undefined;
      readonly identity: string | undefined;
    };

/** A tag of the public API, which many built-in tags use too. */
export interface CustomTag {
  readonly type: "tag";
  readonly tag: TagNode;
  readonly parse: AnyTagFunction;
  readonly expressions: readonly ParsedExpression[];
  readonly bodies: readonly ParsedBody[];
  /** The variable that it stores its result in, by its `as name`. */
  readonly target: string | undefined;
}

/** What did not parse, with as much of it as did. Only the tools' parser goes on after an error. */
export interface BrokenTag {
  readonly type: "broken";
  readonly values: readonly Value[];
  readonly bodies: readonly ParsedBody[];
}

/** In a search for fills: `body` runs only if `guarded` turns out to lead to a fill. */
export interface Guard {
  readonly type: "guard";
  readonly guarded: Node;
  /** A template whose name is not known yet is no reason to run it. */
  readonly needsFill: boolean;
  readonly body: Nodes;
}

export type Node = ({ readonly type: "text"; readonly text: string } | BuiltInTag | CustomTag | BrokenTag | Guard) & {
  readonly offset: number;
  /** The tag that it was parsed from. */
  readonly token?: TagToken;
  /** It is a copy that only looks for fills: see analyse/search.ts. */
  readonly isSearch?: boolean;
};

export type Nodes = readonly Node[];
export type NodeOf<Type extends Node["type"]> = Extract<Node, { type: Type }>;

export interface SyntaxTree {
  readonly nodes: Nodes;
  readonly blocks: ReadonlyMap<string, Nodes>;
  readonly partials: ReadonlyMap<string, Nodes>;
  /** The `{% load %}` tags, which decide what the text after them means. */
  readonly loads: readonly { readonly offset: number; readonly args: readonly string[] }[];
}
