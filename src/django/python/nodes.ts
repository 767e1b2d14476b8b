export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**" | "<<" | ">>" | "&" | "|" | "^";
export type UnaryOperator = "+" | "-" | "~";
export type Comparator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not in" | "is" | "is not";
export type CollectionType = "list" | "tuple" | "set" | "dict";

/** An item of a list or an argument. A dict's item is a `(key, value)` tuple, so its spread is `**`. */
export interface Item {
  readonly value: Node;
  readonly spread?: "*" | "**";
}

export interface Link<Operator> {
  readonly operator: Operator;
  readonly operand: Node;
}

export type Step =
  | { readonly kind: "attribute"; readonly name: string }
  | { readonly kind: "index"; readonly key: Node }
  | { readonly kind: "slice"; readonly bounds: readonly (Node | undefined)[] }
  | { readonly kind: "call"; readonly positional: readonly Item[]; readonly keywords: readonly Item[] };

/** What a comprehension's `for` assigns to: a name, or several targets to unpack into. */
export type Target = string | readonly Target[];

export interface Loop {
  readonly target: Target;
  readonly source: Node;
  readonly conditions: readonly Node[];
}

export interface Parameter {
  readonly name: string;
  readonly fallback: Node | undefined;
}

/** Chains are lists, not nested nodes, so that their length does not use up the stack. */
export type Node =
  | { readonly kind: "literal"; readonly value: unknown }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "assignment"; readonly name: string; readonly value: Node }
  | { readonly kind: "text"; readonly parts: readonly Node[] }
  | { readonly kind: "field"; readonly value: Node; readonly conversion: string | undefined; readonly spec: Node }
  | { readonly kind: "collection"; readonly type: CollectionType; readonly items: readonly Item[] }
  | {
      readonly kind: "comprehension";
      readonly type: CollectionType;
      readonly item: Node;
      readonly loops: readonly Loop[];
    }
  | { readonly kind: "access"; readonly base: Node; readonly steps: readonly Step[] }
  | { readonly kind: "unary"; readonly operator: UnaryOperator | "not"; readonly operand: Node }
  | { readonly kind: "binary"; readonly first: Node; readonly links: readonly Link<BinaryOperator>[] }
  | { readonly kind: "comparison"; readonly first: Node; readonly links: readonly Link<Comparator>[] }
  | { readonly kind: "logic"; readonly operator: "and" | "or"; readonly operands: readonly Node[] }
  | { readonly kind: "conditional"; readonly test: Node; readonly whenTrue: Node; readonly whenFalse: Node }
  | { readonly kind: "lambda"; readonly parameters: readonly Parameter[]; readonly body: Node };

export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;

export function literal(value: unknown): Node {
  return { kind: "literal", value };
}

export function pair(key: Node, value: Node): Item {
  return { value: { kind: "collection", type: "tuple", items: [{ value: key }, { value }] } };
}
