import type { Emitter } from "../compile/index.js";
import type { Body, Expression, Filter, TagNode } from "../library/index.js";
import type { PythonExpression } from "../python/index.js";

export interface FilterCall {
  readonly name: string;
  readonly filter: Filter;
  readonly argument: Value | undefined;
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

/** One argument of a component-style tag. */
export interface Argument {
  readonly key: string | undefined;
  readonly value: Value | Spread;
  readonly offset: number;
}

/** An expression. The kinds after `filtered` occur only in component-style tags. */
export type Value =
  | { readonly kind: "literal"; readonly value: unknown }
  | { readonly kind: "translated"; readonly message: string }
  | Variable
  | { readonly kind: "filtered"; readonly input: Value; readonly filters: readonly FilterCall[] }
  | { readonly kind: "list"; readonly items: readonly (Value | Spread)[] }
  | { readonly kind: "dict"; readonly entries: readonly (readonly [Value, Value] | Spread)[] }
  | { readonly kind: "template"; readonly nodes: readonly Node[] }
  | { readonly kind: "python"; readonly evaluate: PythonExpression["evaluate"] }
  | { readonly kind: "arguments"; readonly list: readonly Argument[] };

/**
 * What a missing variable gives: `invalid` is the `stringIfInvalid` setting, `none` is `null`,
 * `blank` is the empty string, `undefined` stays so, and `error` throws.
 */
export type Missing = "invalid" | "none" | "blank" | "undefined" | "error";

/** An `Expression` as the parser makes it. The compiler adds the function that evaluates it. */
export interface ParsedExpression extends Expression {
  readonly value: Value;
  readonly missing: Missing;
}

/** A `Body` as the parser makes it. The compiler adds the function that runs it. */
export interface ParsedBody extends Body {
  readonly nodes: readonly Node[];
}

/** A built-in tag that generates its own JavaScript. */
export interface InlineTag {
  /** The expressions that it evaluates. */
  readonly values?: readonly Value[];
  /** Bodies that run in the scope around the tag, so that the variables they set outlive it. */
  readonly bodies?: readonly (readonly Node[])[];
  /** Bodies that run in a scope of their own, within the same function. */
  readonly scopedBodies?: readonly (readonly Node[])[];
  /** It hands the scope to code that the compiler cannot see. */
  readonly passesScope?: boolean;
  /** `fill` is a fill; `opaque` runs another template's nodes, which may hold fills. */
  readonly fills?: "fill" | "opaque";
  /** It runs another template, in which no fill counts. */
  readonly runsOthers?: boolean;
  /** All that it does is print this. Alone in a string argument, it gives the value itself. */
  readonly printedValue?: Value;
  emit(code: Emitter, offset: number): void;
}

export type Node =
  | { readonly kind: "text"; readonly text: string; readonly offset: number }
  | { readonly kind: "print"; readonly value: Value; readonly offset: number }
  | { readonly kind: "inline"; readonly name: string; readonly tag: InlineTag; readonly offset: number }
  | {
      readonly kind: "tag";
      readonly name: string;
      readonly tag: TagNode;
      readonly expressions: readonly ParsedExpression[];
      readonly bodies: readonly ParsedBody[];
      readonly offset: number;
    };

export interface SyntaxTree {
  readonly nodes: readonly Node[];
  readonly blocks: ReadonlyMap<string, readonly Node[]>;
  readonly partials: ReadonlyMap<string, readonly Node[]>;
  /** Its one node is that of the parser's `wrapper`. */
  readonly isWrapped: boolean;
}
