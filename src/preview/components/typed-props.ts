// A component's props, as the types in its source declare them. No type checker runs, so only plain types are followed.
import type { AnyNode } from "acorn";
import { nodesIn, parseModule } from "../../cli/index.js";
import { importedPath, nameOf, type Outline, outlineOf } from "../outline.js";

export interface Prop {
  readonly name: string;
  readonly type?: string | undefined;
  readonly isRequired?: boolean | undefined;
  readonly default?: string | undefined;
  readonly description?: string | undefined;
}

/** Acorn has no types for TypeScript's nodes. */
interface TypedNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly optional?: boolean;
  readonly typeAnnotation?: TypedNode;
  readonly typeName?: AnyNode;
  readonly expression?: AnyNode;
  readonly typeArguments?: { readonly params: TypedNode[] };
  readonly typeParameters?: { readonly params: TypedNode[] };
  readonly members?: TypedNode[];
  readonly types?: TypedNode[];
  readonly extends?: TypedNode[];
  readonly body?: { readonly body: TypedNode[] };
  readonly key?: AnyNode;
}

const TAKES_PROPS = ["getTemplateData", "render", "getJsData", "getCssData"];
const PASSES_PROPS_ON = /^(?:Readonly|FC|FunctionComponent|RenderableProps)$/;
const DOC_COMMENT = /\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\s*$/;
const MOST_STEPS = 20;

/** Follows a name through imports to where it is declared. */
function declarationOf(name: string | undefined, outline: Outline, steps = 0): [AnyNode, Outline] | undefined {
  const node = outline.declared.get(name ?? "")?.node;
  if (node !== undefined) return [node, outline];
  const { from = "", key = "" } = outline.imports.get(name ?? "") ?? {};
  const path = importedPath(from, outline);
  if (path === undefined || steps > MOST_STEPS) return undefined;
  const other = outlineOf(path);
  return declarationOf(other.exports.get(key), other, steps + 1);
}

function propsOfType(type: TypedNode | undefined, outline: Outline, steps = 0): Prop[] {
  if (type === undefined || steps > MOST_STEPS) return [];
  const { text } = outline;
  const within = (each: TypedNode | undefined): Prop[] => propsOfType(each, outline, steps + 1);
  const name = nameOf(type.typeName ?? type.expression);
  if (PASSES_PROPS_ON.test(name ?? "")) return within((type.typeArguments ?? type.typeParameters)?.params[0]);
  const [declared, where] = declarationOf(name, outline) ?? [];
  if (where !== undefined) return propsOfType(declared as TypedNode, where, steps + 1);
  if (/^TS(?:TypeAnnotation|TypeAliasDeclaration|ParenthesizedType)$/.test(type.type))
    return within(type.typeAnnotation);
  if (type.type === "TSIntersectionType") return (type.types ?? []).flatMap(within);
  const members = (type.members ?? type.body?.body ?? []).filter(({ key }) => key);
  const own = members.map(({ key, optional, typeAnnotation, start }): Prop => {
    const written = typeAnnotation?.typeAnnotation;
    return {
      name: nameOf(key) ?? "",
      type:
        written &&
        text
          .slice(written.start, written.end)
          .replace(/\s+/g, " ")
          .replace(/import\([^)]*\)\./g, ""),
      isRequired: optional !== true,
      description: DOC_COMMENT.exec(text.slice(type.start, start))?.[1]
        ?.replace(/\s+(?:\*\s)?\s*/g, " ")
        .trim(),
    };
  });
  return [...(type.extends ?? []).flatMap(within), ...own];
}

function propsOfParameter(given: AnyNode | undefined, outline: Outline): Prop[] {
  const parameter = given?.type === "AssignmentPattern" ? given.left : given;
  const named = (parameter?.type === "ObjectPattern" ? parameter.properties : []).flatMap((each): Prop[] => {
    if (each.type !== "Property") return [];
    const fallback = each.value.type === "AssignmentPattern" ? each.value.right : undefined;
    return [{ name: nameOf(each.key) ?? "", default: fallback && outline.text.slice(fallback.start, fallback.end) }];
  });
  return [...propsOfType((parameter as TypedNode | undefined)?.typeAnnotation, outline), ...named];
}

function propsOfValue(node: AnyNode | null | undefined, outline: Outline, steps = 0): Prop[] {
  if (!node || steps > MOST_STEPS) return [];
  const within = (each: AnyNode | null | undefined): Prop[] => propsOfValue(each, outline, steps + 1);
  switch (node.type) {
    case "VariableDeclarator":
      return [...propsOfType((node.id as TypedNode).typeAnnotation, outline), ...within(node.init)];
    case "CallExpression": {
      const { typeArguments, typeParameters } = node as TypedNode;
      return [...propsOfType((typeArguments ?? typeParameters)?.params[0], outline), ...within(node.arguments[0])];
    }
    case "ObjectExpression":
      return node.properties.flatMap((each) =>
        each.type === "Property" && TAKES_PROPS.includes(nameOf(each.key) ?? "") ? within(each.value) : [],
      );
    case "Identifier": {
      const [declared, where = outline] = declarationOf(node.name, outline) ?? [];
      return propsOfValue(declared, where, steps + 1);
    }
    default:
      return "params" in node ? propsOfParameter(node.params[0], outline) : [];
  }
}

/** A prop may come twice: with its type, and with its default. */
export function propsOfExport(path: string, key: string): Prop[] {
  const outline = outlineOf(path);
  const [node, where = outline] = declarationOf(outline.exports.get(key), outline) ?? [];
  return propsOfValue(node, where);
}

/** For a component that no export is known for: the `defineComponent` in its module that has its name, or the only one. */
export function propsOfDefinition(path: string, name: string | undefined): Prop[] {
  const outline = outlineOf(path);
  const calls = [...outline.declared.values()]
    .flatMap(({ node }) => [...nodesIn(node)])
    .filter((node) => node.type === "CallExpression" && nameOf(node.callee) === "defineComponent");
  const isNamed = ({ start, end }: AnyNode): boolean =>
    /\bname:\s*["']([^"']+)/.exec(outline.text.slice(start, end))?.[1] === name;
  return propsOfValue(calls.length === 1 ? calls[0] : calls.find(isNamed), outline);
}

/** The members of the type in a template's `{# @context … #}`. */
export function propsOfContext(type: string, path: string): Prop[] {
  const text = `type Props = ${type}`;
  try {
    const [, alias] = nodesIn(parseModule({ name: "context.ts", text }, []));
    return propsOfType(alias as TypedNode, { path, text, declared: new Map(), imports: new Map(), exports: new Map() });
  } catch {
    // `djsx check --types` tells what is wrong with it.
    return [];
  }
}
