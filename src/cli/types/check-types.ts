import { rmSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import {
  type Blame,
  type CheckedSource,
  declaredContextOf,
  type ExpectedErrors,
  emitTypes,
  TypedCode,
  type TypedTemplate,
  textOfCode,
  withImportsFrom,
} from "../../django/index.js";
import { type Engine, kindOf } from "../../engine/index.js";
import { annotate, errors, locate, type Position } from "../../tree/index.js";
import type { EngineToCheck } from "../checked-project.js";
import { shortPath } from "../output.js";
import { ownUnits } from "../own-units.js";
import { type Problem, toProblem } from "../problems.js";
import { type Diagnostic, findCompiler, runCompiler } from "./compiler.js";
import { explainTypeError, isUnknownName } from "./messages.js";
import { sourceOf, specifierOf } from "./sources.js";
import { readProjectConfig } from "./tsconfig.js";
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

/** An error in the generated code that a template is to blame for. */
interface Finding {
  readonly template: TypedTemplate;
  readonly offset: number;
  readonly blame: Blame;
  readonly message: string;
}

/** `owners` has the template of each mapping. */
function findingsIn(
  diagnostics: readonly Diagnostic[],
  { text, mappings }: TypedCode,
  owners: readonly TypedTemplate[],
): Finding[] {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const messages = new Map(
    diagnostics.map(({ line, column, message }) => [(lineStarts[line - 1] ?? 0) + column - 1, message]),
  );
  return mappings.flatMap(({ start, code, blame, offset }, index) => {
    const found: Finding[] = [];
    for (let at = start; blame !== undefined && at < start + code.length; at++) {
      const message = messages.get(at);
      if (message !== undefined) found.push({ template: owners[index] as TypedTemplate, offset, blame, message });
    }
    return found;
  });
}

/** TypeScript suggests too few names. So where one is unknown, a second run has it spell out all that it knows there. */
function namesFor(findings: readonly Finding[], compileWith: (added: string) => Diagnostic[]): Map<number, string[]> {
  const questions = findings.flatMap(({ blame, message }, index) =>
    blame.among !== undefined && isUnknownName(blame, message)
      ? `function ask${index}(): [${index}] { return _.names(${textOfCode(blame.among)}); }\n`
      : [],
  );
  const names = new Map<number, string[]>();
  for (const { message } of questions.length === 0 ? [] : compileWith(questions.join(""))) {
    const [, list, index] = /^Type '\[(".*")\]' is not assignable to type '\[(\d+)\]'/.exec(message) ?? [];
    if (list !== undefined) names.set(Number(index), list.slice(1, -1).split('" | "'));
  }
  return names;
}

/** An error in one line, with the paths of the user's own module if it was found in a copy. */
function describeInOriginal({ path, line, message }: Diagnostic, { sources }: TypedEngine): string {
  const original = sources.originalOf(path);
  const [first = ""] = message.split("\n");
  const asWritten = (specifier: string): string => specifierOf(resolve(dirname(path), specifier), dirname(original));
  return `${shortPath(original)}:${line}: ${first.replace(/(?<=['"])\.\.\/[^'"]+/g, asWritten)}`;
}

/** The modules that the templates' types and the components come from. */
function modulesOf(templates: Iterable<TypedTemplate>, { sources }: TypedEngine): string[] {
  const modules = [...sources.modules];
  for (const template of templates) {
    withImportsFrom(declaredContextOf(template)?.text ?? "", (specifier) => {
      const importer = resolve(template.source.name);
      const written = resolve(dirname(importer), specifier);
      modules.push(sourceOf(specifier, importer) ?? (kindOf(written) === "file" ? written : ""));
      return specifier;
    });
  }
  return modules;
}

/** What TypeScript finds in these templates. With `isWhole`, also in those of components that no template calls. */
export async function checkTypes(
  engine: Engine,
  config: string | undefined,
  templates: readonly CheckedSource[],
  isWhole: boolean,
  expected: ExpectedErrors,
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
    const code = new TypedCode(project.helpers, false);
    const owners: TypedTemplate[] = [];
    // An installed kit is checked where it is made, with its own tsconfig.json and its sources.
    const checked = ownUnits(engine);
    for (const template of all.values()) {
      if (!checked.includes((template.project as EngineToCheck).unit)) continue;
      expected.add(template.source);
      if (!template.source.name.endsWith(".njk")) await emitTypes(template, project, code);
      while (owners.length < code.mappings.length) owners.push(template);
    }
    project.sources.writeCopies(false);
    const settings = readProjectConfig(root, modulesOf(all.values(), project));
    const compileWith = (added: string): Diagnostic[] =>
      runCompiler(compiler, root, settings, folder, code.text + added, true).own;
    const { own, unresolved, isComplete } = runCompiler(compiler, root, settings, folder, code.text);
    const findings = findingsIn(own, code, owners);
    if (!isComplete && findings.length === 0)
      throw errors.invalidValue(
        `TypeScript stopped before it checked any types. Look at each @context: ${own[0]?.message}`,
      );
    // A @context that is no type has been reported as that.
    const untyped = new Set(findings.flatMap(({ blame, template }) => (blame.kind === "context" ? template : [])));
    // The lines that a copy adds may name what only a function in the module can see.
    const missing = unresolved.find(
      ({ path, line }) => line <= project.sources.textOf(project.sources.originalOf(path)).split("\n").length,
    );
    const heard = findings.filter(
      ({ template, offset, blame }) =>
        !(blame.kind === "unresolved" && (blame.noun === "prop" ? missing === undefined : untyped.has(template))) &&
        !expected.silences(locate({ source: template.source, offset })),
    );
    const first = missing ?? unresolved[0];
    const cause = first && describeInOriginal(first, project);
    const names = namesFor(heard, compileWith);
    const problems = heard.map(({ template, offset, blame, message }, index) => {
      const error = errors.typeMismatch(explainTypeError(blame, message, names.get(index) ?? [], cause));
      return toProblem(annotate(error, positionOf(template, offset, project)));
    });
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
