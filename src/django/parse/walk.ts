// The one walker of the syntax tree.
import { SafeString } from "../../tree/index.js";
import { pathsIn } from "../python/index.js";
import type { Condition, Node, Nodes, Spread, Value } from "./nodes.js";

/** The text that a value always has, or `undefined` if only a render can tell. */
export function fixedText(value: Value | Spread | undefined): string | undefined {
  if (value?.kind !== "literal") return undefined;
  return value.value instanceof SafeString || typeof value.value === "string" ? String(value.value) : undefined;
}

export function isBlockSuper(value: Value | Spread): boolean {
  return value.kind === "variable" && value.path[0] === "block" && value.path[1] === "super";
}

export function operandsOf(condition: Condition | undefined): Value[] {
  if (condition === undefined) return [];
  if (condition.operator === "value") return [condition.value];
  return [...(condition.operator === "not" ? [] : operandsOf(condition.left)), ...operandsOf(condition.right)];
}

/** The values that stand in the node's own tags. */
export function valuesOf(node: Node): readonly (Value | Spread)[] {
  const args = "args" in node ? node.args.map(({ value }) => value) : [];
  switch (node.type) {
    case "print":
      return [node.value];
    case "if":
      return node.branches.flatMap(({ condition }) => operandsOf(condition));
    case "for":
      return [node.sequence];
    case "extends":
    case "include":
      return [node.template, ...args];
    case "call":
      return node.chooser === undefined ? args : [node.chooser, ...args];
    case "portal":
      return node.content === undefined ? [node.name] : [node.name, node.content];
    case "tag":
      return node.expressions.map(({ value }) => value);
    case "broken":
      return node.values;
    default:
      return args;
  }
}

export function bodiesOf(node: Node): readonly Nodes[] {
  switch (node.type) {
    case "if":
      return node.branches.map(({ body }) => body);
    case "for":
      return [node.body, node.empty];
    case "defer":
      return [node.body, node.placeholder];
    case "tag":
    case "broken":
      return node.bodies.map(({ nodes }) => nodes);
    default:
      return "body" in node ? [node.body] : [];
  }
}

function partsOf(value: Value | Spread): readonly (Value | Spread | Node)[] {
  switch (value.kind) {
    case "filtered":
      return [value.input, ...value.filters.flatMap(({ argument }) => argument ?? [])];
    case "spread":
      return [value.value];
    case "list":
      return value.items;
    case "dict":
      return value.entries.flat();
    case "arguments":
      return value.list.map((argument) => argument.value);
    case "template":
    case "branches":
      return value.nodes;
    default:
      return [];
  }
}

/** Visits these and all that is in them, a tag's values before its bodies. `visit` gives `false` to skip what is in one. */
export function walk(items: readonly (Node | Value | Spread)[], visit: (item: Node | Value | Spread) => unknown): void {
  for (const item of items) {
    if (visit(item) === false) continue;
    if ("kind" in item) walk(partsOf(item), visit);
    else for (const inner of [valuesOf(item), ...bodiesOf(item)]) walk(inner, visit);
  }
}

/** The nodes of one type at any depth, also in a string that is a template. It does not look into those that `enters` refuses. */
export function findNodes<Type extends Node["type"]>(
  nodes: Nodes,
  types: readonly Type[],
  enters: (node: Node) => boolean = () => true,
): Extract<Node, { type: Type }>[] {
  const found: Extract<Node, { type: Type }>[] = [];
  walk(nodes, (item) => {
    if ("kind" in item) return true;
    if (types.includes(item.type as Type)) found.push(item as Extract<Node, { type: Type }>);
    return enters(item);
  });
  return found;
}

/** The paths that a value reads itself. */
export function pathsOf(value: Value | Spread): readonly (readonly string[])[] {
  if (value.kind === "python") return pathsIn(value.expression);
  return "path" in value ? [value.path] : [];
}
