// A component's props and slots, from all that tells of them without a render.
import { inspect } from "node:util";
import { EngineToCheck } from "../../cli/index.js";
import {
  declaredContextOf,
  findNodes,
  fixedText,
  type ParsedTemplate,
  ParsedTemplates,
  pathsOf,
  slotFacts,
  toJsonSchema,
  walk,
} from "../../django/index.js";
import { type Engine, kindOf, pathsOfModule, withoutUndefined } from "../../engine/index.js";
import { DEFAULT_SLOT, type Definition, definitionOf } from "../../tree/index.js";
import type { Subject } from "../examples/index.js";
import { type Prop, propsOfContext, propsOfDefinition, propsOfExport } from "./typed-props.js";

export interface ComponentFacts {
  readonly name: string;
  /** The file that defines it. */
  readonly path: string | undefined;
  readonly props: readonly Prop[];
  readonly slots: readonly { readonly name: string; readonly isRequired: boolean }[];
}

interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly anyOf?: readonly JsonSchema[];
  readonly items?: JsonSchema;
  readonly default?: unknown;
  readonly description?: string;
}

const NOT_PROPS = /^(?:forloop|block|component_vars|csrf_token|request|attrs|slot|children|True|False|None|)$/;
/** `<Slot>` once it is compiled. */
const SLOT_IN_CODE = /\bSlot, ?\{\s*(?:name: ?"([^"]+)"|default\b)/g;

function typeOf(schema: JsonSchema): string {
  const values = schema.enum ?? ("const" in schema ? [schema.const] : undefined);
  if (values !== undefined) return values.map((each) => JSON.stringify(each)).join(" | ");
  if (schema.items !== undefined) return `Array<${typeOf(schema.items) || "unknown"}>`;
  return (schema.anyOf?.map(typeOf) ?? [schema.type ?? []].flat()).join(" | ");
}

function propsOfSchema({ schemas }: Definition): Prop[] {
  if (schemas.props === undefined) return [];
  // Valibot has no JSON Schema of its own, but shows its entries.
  const { entries = {} } = schemas.props as { entries?: Record<string, { expects?: string }> };
  const { properties, required = [] } = toJsonSchema(schemas.props, "input") ?? {};
  if (properties === undefined)
    return Object.entries(entries).map(([name, { expects }]) => ({
      name,
      type: expects,
      isRequired: !expects?.includes("undefined"),
    }));
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, schema]) => ({
    name,
    type: typeOf(schema) || undefined,
    isRequired: required.includes(name),
    default: JSON.stringify(schema.default),
    description: schema.description,
  }));
}

function propsOfDefaults({ options }: Definition): Prop[] {
  return Object.entries(options.defaults ?? {}).map(([name, value]) => ({
    name,
    isRequired: false,
    default: typeof value === "function" ? undefined : inspect(value),
  }));
}

/** The variables that a template reads and does not set. */
function freeVariables({ nodes }: ParsedTemplate): string[] {
  const [read, set] = [new Set<string>(), new Set<string | undefined>()];
  walk(nodes, (item) => {
    if ("kind" in item) for (const [name = ""] of pathsOf(item)) read.add(name);
    else if (item.type === "for") for (const name of item.names) set.add(name);
    else if (item.type === "with") for (const { key } of item.args) set.add(key);
    else if (item.type === "tag") set.add(item.target);
    else if (item.type === "fill")
      for (const { key, value } of item.args) if (key !== undefined) set.add(fixedText(value));
  });
  return [...read].filter((name) => !set.has(name));
}

function propsOfTemplate(template: ParsedTemplate): Prop[] {
  const context = declaredContextOf(template);
  if (context !== undefined) return propsOfContext(context.text, template.source.name);
  const declared = findNodes(template.nodes, ["vars"]).flatMap(({ names, args }): Prop[] => [
    ...names.map((name) => ({ name })),
    ...args.map(({ key, value }) => ({
      name: key,
      default: value.kind === "literal" ? inspect(fixedText(value) ?? value.value) : undefined,
    })),
  ]);
  return [...declared, ...freeVariables(template).map((name) => ({ name }))];
}

/** Of all that is said about one prop, the first counts. */
function merge(props: readonly Prop[]): Prop[] {
  const merged = new Map<string, Prop>();
  for (const prop of props) merged.set(prop.name, { ...prop, ...withoutUndefined(merged.get(prop.name) ?? {}) });
  return [...merged.values()].map((prop) => ({ ...prop, isRequired: prop.isRequired && prop.default === undefined }));
}

export async function factsOf(engine: Engine, { name, component, exported }: Subject): Promise<ComponentFacts> {
  const definition = definitionOf(component);
  const { all } = engine.project.services.units;
  const templates = new ParsedTemplates();
  const source = new EngineToCheck(engine).templateOf(definition, name);
  const template = source && templates.of(source);
  const found = all.map(({ components }) => components.exportOf(component)).find(Boolean) ?? exported;
  // djsx itself defines a component that is only files.
  const hasCode = definition.render ?? definition.getTemplateData ?? definition.schemas.props;
  const module = hasCode && pathsOfModule(definition.modules?.at(-1)).find((path) => kindOf(path) === "file");
  const ofExport = found === undefined ? [] : propsOfExport(found.path, found.key);
  const typed = ofExport.length === 0 && module !== undefined ? propsOfDefinition(module, definition.name) : ofExport;
  // With `getTemplateData` or a schema, a template's variables are not the props.
  const showsProps = template !== undefined && definition.getTemplateData === undefined && !definition.schemas.props;
  const props = merge([
    ...propsOfSchema(definition),
    ...typed,
    ...propsOfDefaults(definition),
    ...(showsProps ? propsOfTemplate(template) : []),
  ]);
  const { names, required } = await slotFacts(definition, template, templates);
  if (definition.slots === undefined) {
    const code = String(definition.render ?? (template === undefined ? component : ""));
    for (const [, slot] of code.matchAll(SLOT_IN_CODE)) names.add(slot ?? DEFAULT_SLOT);
    if (props.some((each) => each.name === "children" || (each.name === "slot" && definition.cottonFile)))
      names.add(DEFAULT_SLOT);
  }
  return {
    name,
    path: found?.path ?? module ?? source?.source.name,
    props: props.filter((each) => !NOT_PROPS.test(each.name) || (each.type !== undefined && each.name !== "children")),
    slots: [...names].map((slot) => ({ name: slot, isRequired: required.has(slot) })),
  };
}
