import { writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type CheckedSource, declaredContextOf, withImportsFrom } from "../../django/index.js";
import type { Engine } from "../../engine/index.js";
import { type Definition, definitionOf } from "../../tree/index.js";
import type { EngineToCheck } from "../checked-project.js";
import { TypedEngine } from "./typed-engine.js";

type Member = readonly [name: string, type: string | undefined];

function contextOf(template: CheckedSource | undefined, project: TypedEngine): string | undefined {
  const declared = template && declaredContextOf(template);
  return declared && withImportsFrom(declared.text, (specifier) => project.rebase(specifier, template));
}

/** That of an export, or for a component that is only files, one made of its `@context`. */
function typeOf(definition: Definition, name: string, project: TypedEngine): string | undefined {
  const exported = project.sources.ofComponent(definition);
  if (exported !== undefined) {
    const { module } = exported;
    // What a module does not export has a type only in a copy, which is not kept.
    const isImportable = /\.[cm]?tsx?$/.test(module) && project.sources.originalOf(module) === module;
    return isImportable ? project.typeOfExport(exported) : undefined;
  }
  // A Cotton file's variables also come from its slots and its <c-vars>.
  const isProps = definition.getTemplateData === undefined && definition.cottonFile === undefined;
  const context = isProps ? contextOf(project.templateOf(definition, name), project) : undefined;
  return context && `import("djsx").Component<${context}>`;
}

/** Of the members with one name, the first that has a type counts. */
function declareInterface(name: string, members: readonly Member[]): string {
  const typed = new Map(members.filter(([, type]) => type !== undefined).toReversed());
  const lines = [...typed].map(([key, type]) => `    ${JSON.stringify(key)}: ${type};\n`);
  return lines.length === 0 ? "" : `  interface ${name} {\n${lines.sort().join("")}  }\n`;
}

/** Writes the declarations by which TypeScript checks the templates, components and URLs that code names. */
export function writeDeclarations(
  engine: Engine,
  config: string | undefined,
  templates: readonly CheckedSource[],
  path: string,
): void {
  const project = new TypedEngine(engine, config, dirname(resolve(path)));
  const { urls = {}, extensions, extensionDefaults } = engine.project.settings;
  const contexts = templates.flatMap((each): Member[] =>
    each.name ? [[(each.project as EngineToCheck).unit.prefix + each.name, contextOf(each, project)]] : [],
  );
  // Then a caller may leave out props that the types ask for.
  const suppliesProps = "defaults" in extensionDefaults || extensions.some(({ onComponentInput }) => onComponentInput);
  const components = Object.entries(suppliesProps ? {} : engine.registry.all()).map(
    ([name, component]): Member => [name, typeOf(definitionOf(component), name, project)],
  );
  const interfaces = [
    declareInterface("TemplateContexts", contexts),
    declareInterface("RegisteredComponents", components),
    declareInterface(
      "UrlNames",
      Object.keys(typeof urls === "function" ? {} : urls).map((name) => [name, "true"]),
    ),
  ];
  const notice = "// Written by `djsx check --declare`.\n";
  writeFileSync(path, `${notice}import "djsx";\n\ndeclare module "djsx" {\n${interfaces.join("")}}\n`);
}
