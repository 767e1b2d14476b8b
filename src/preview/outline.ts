// A module's top level, as its source tells it.
import { dirname, join } from "node:path";
import type { AnyNode, Program } from "acorn";
import { nodesIn, parseModule } from "../cli/index.js";
import { kindOf, readCode } from "../engine/index.js";

export interface Outline {
  readonly path: string;
  readonly text: string;
  /** By name, each declaration and the statement that holds it. The default export is among them. */
  readonly declared: Map<string, { readonly node: AnyNode; readonly statement: AnyNode }>;
  /** By local name. `key` is `*` for a namespace. */
  readonly imports: Map<string, { readonly from: string; readonly key: string }>;
  /** The local name of each export. */
  readonly exports: Map<string, string>;
}

export function nameOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === "Literal") return String(node.value);
  return (node as { name?: string } | null | undefined)?.name;
}

/** The identifiers in a node, those of JSX too. */
export function namesIn(root: AnyNode): string[] {
  return [...nodesIn(root)].flatMap((node) => (node.type.endsWith("Identifier") && nameOf(node)) || []);
}

function addStatement(statement: AnyNode, { declared, imports, exports }: Outline): void {
  if (statement.type === "ImportDeclaration") {
    for (const each of statement.specifiers) {
      const key =
        each.type === "ImportSpecifier" ? nameOf(each.imported) : each.type.includes("Default") ? "default" : "*";
      imports.set(each.local.name, { from: String(statement.source.value), key: key as string });
    }
    return;
  }
  const node = ("declaration" in statement ? statement.declaration : statement) as AnyNode | null;
  if (statement.type === "ExportDefaultDeclaration") {
    const local = nameOf(node) ?? nameOf((node as { id?: AnyNode }).id) ?? "default";
    exports.set("default", local);
    if (node?.type !== "Identifier") declared.set(local, { node: node as AnyNode, statement });
    return;
  }
  for (const each of node?.type === "VariableDeclaration" ? node.declarations : [node]) {
    const name = nameOf((each as { id?: AnyNode } | null)?.id);
    if (name === undefined) continue;
    declared.set(name, { node: each as AnyNode, statement });
    if (statement.type === "ExportNamedDeclaration") exports.set(name, name);
  }
  if (statement.type !== "ExportNamedDeclaration") return;
  for (const each of statement.specifiers) {
    const [exported, local] = [nameOf(each.exported) as string, nameOf(each.local) as string];
    exports.set(exported, statement.source ? exported : local);
    if (statement.source) imports.set(exported, { from: String(statement.source.value), key: local });
  }
}

/** Empty for a module that does not parse, whose import then tells why. */
export function outlineOf(path: string): Outline {
  const outline: Outline = { path, text: readCode(path), declared: new Map(), imports: new Map(), exports: new Map() };
  try {
    for (const each of (parseModule({ name: path, text: outline.text }, []) as Program).body)
      addStatement(each, outline);
  } catch {}
  return outline;
}

/** The module that a relative import names. */
export function importedPath(from: string, { path }: Outline): string | undefined {
  if (!from.startsWith(".")) return undefined;
  const stem = join(dirname(path), from.replace(/\.[jt]sx?$/, ""));
  const paths = [stem, join(stem, "index")].flatMap((each) =>
    ["tsx", "ts", "jsx", "js"].map((ending) => `${each}.${ending}`),
  );
  return paths.find((each) => kindOf(each) === "file");
}

/** The identifiers in a node that are not types. */
export function valuesIn(root: AnyNode): string[] {
  const nodes = [...nodesIn(root)];
  const types = new Set(nodes.map((node) => (node as { typeName?: AnyNode }).typeName));
  return nodes.flatMap((node) => (node.type.endsWith("Identifier") && !types.has(node) && nameOf(node)) || []);
}
