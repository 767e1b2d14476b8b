import { rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import {
  type CheckedSource,
  declaredContextOf,
  emitTypes,
  type TypedCode,
  type TypedTemplate,
  withImportsFrom,
} from "../../django/index.js";
import type { Engine } from "../../engine/index.js";
import { annotate, errors, type Position } from "../../tree/index.js";
import { type Problem, toProblem } from "../problems.js";
import { type Diagnostic, findCompiler, runCompiler } from "./compiler.js";
import { explainTypeError } from "./messages.js";
import { specifierOf } from "./sources.js";
import { TypedEngine } from "./typed-engine.js";
import { makeWorkFolder } from "./work-folder.js";

const ESCAPE = /\\(?:u\{\w+\}|u\w{4}|x\w\w|[\s\S])/y;

/** A place in an inline template is moved to where that text stands in the component's module. */
function positionOf({ source, component }: TypedTemplate, offset: number, { sources }: TypedEngine): Position {
  const call = component && !isAbsolute(source.name) ? sources.callOf(component) : undefined;
  if (call === undefined) return { source, offset };
  const text = sources.textOf(call.module);
  const verbatim = Math.max(
    text.indexOf(source.text, call.offset),
    text.includes(source.text, call.offset) ? -1 : text.indexOf(source.text),
  );
  const opening = /\btemplate:\s*\w*["'`]/.exec(text.slice(call.offset));
  if (verbatim === -1 && opening === null) return { source, offset };
  let at = verbatim === -1 ? call.offset + (opening?.index ?? 0) + (opening?.[0].length ?? 0) : verbatim + offset;
  for (let left = verbatim === -1 ? offset : 0; left > 0; left--) {
    ESCAPE.lastIndex = at;
    at += ESCAPE.exec(text)?.[0].length ?? 1;
  }
  return { source: { name: call.module, text }, offset: Math.min(at, text.length) };
}

function problemOf(
  { line, column, message }: Diagnostic,
  template: TypedTemplate,
  code: TypedCode,
  project: TypedEngine,
): Problem[] {
  const at = code.text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
  const mapping = code.mappings.find(({ start, code }) => start <= at && at < start + code.length);
  if (mapping?.blame === undefined) return [];
  const error = errors.typeMismatch(explainTypeError(mapping.blame, message));
  return [toProblem(annotate(error, positionOf(template, mapping.offset, project)))];
}

/** What TypeScript finds in these templates. With `isWhole`, also in those of components that no template calls. */
export async function checkTypes(
  engine: Engine,
  config: string | undefined,
  templates: readonly CheckedSource[],
  isWhole: boolean,
): Promise<Problem[]> {
  const root = config === undefined ? process.cwd() : dirname(config);
  const compiler = findCompiler(root);
  const folder = makeWorkFolder(root);
  try {
    const project = new TypedEngine(engine, config, folder);
    const keyOf = ({ source }: CheckedSource): string => `${source.name}\0${source.text}`;
    const all = new Map<string, TypedTemplate>(templates.map((template) => [keyOf(template), template]));
    for (const template of project.componentTemplates.toReversed())
      if (isWhole || all.has(keyOf(template))) all.set(keyOf(template), template);
    const made = new Map<string, [TypedTemplate, TypedCode]>();
    for (const template of all.values()) {
      const code = template.source.name.endsWith(".njk") ? undefined : await emitTypes(template, project, false);
      if (code === undefined) continue;
      const path = join(folder, `template${made.size}.ts`);
      made.set(path, [template, code]);
      writeFileSync(path, code.text);
    }
    project.sources.writeCopies();
    const diagnostics = runCompiler(compiler, root, folder, [...made.keys()]);
    const problems = diagnostics.flatMap((each) => {
      const file = made.get(each.path);
      return file === undefined ? [] : problemOf(each, ...file, project);
    });
    if (problems.length === 0 && !diagnostics.some(({ path }) => path.endsWith("witness.ts")))
      throw errors.invalidValue(`TypeScript stopped before it checked any types: ${diagnostics[0]?.message}`);
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes the declarations by which TypeScript checks calls of `renderTemplate`. */
export function writeDeclarations(templates: readonly CheckedSource[], path: string): void {
  const entries = new Map<string, string>();
  for (const template of templates) {
    const { name, source } = template;
    const declared = declaredContextOf(template);
    if (name === undefined || declared === undefined || entries.has(name)) continue;
    const from = isAbsolute(source.name) ? dirname(source.name) : ".";
    const type = withImportsFrom(declared.text, (specifier) =>
      specifierOf(resolve(from, specifier), dirname(resolve(path))),
    );
    entries.set(name, `    ${JSON.stringify(name)}: ${type};\n`);
  }
  const notice = "// Written by `djsx check --declare`, from the templates' @context.\n";
  const body = [...entries.values()].sort().join("");
  writeFileSync(
    path,
    `${notice}import "djsx";\n\ndeclare module "djsx" {\n  interface TemplateContexts {\n${body}  }\n}\n`,
  );
}
