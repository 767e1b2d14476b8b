// What TypeScript's content mapper protocol gets for a template.
import { rmSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { Checker, ExpectedErrors, emitTypes, type Mapping, TypedCode } from "../../django/index.js";
import { nameWithin } from "../../engine/index.js";
import { type Definition, locate, startNotingSites, type TemplateError } from "../../tree/index.js";
import { findConfig, loadEngine } from "../config.js";
import { unitOfFile } from "../own-units.js";
import { offsetAt } from "../problems.js";
import { allowStandIns } from "../stand-ins.js";
import { TypedEngine } from "./typed-engine.js";
import { makeWorkFolder } from "./work-folder.js";

export interface EditorProject {
  /** When one of these changes, the project must be opened again. */
  readonly watchedFiles: readonly string[];
  transform(fileName: string, content: string): Promise<object>;
}

const [VERBATIM, ATOM] = [0, 1];
const [HOVER, COMPLETION, DEFINITION, TYPE_DEFINITION, REFERENCES, RENAME] = [1, 4, 8, 16, 64, 256];
const FEATURES = {
  none: 0,
  completion: COMPLETION,
  all: HOVER | COMPLETION | DEFINITION | TYPE_DEFINITION | REFERENCES | RENAME,
};
const IGNORE = 0;

function toSegments(mappings: readonly Mapping[], content: string): number[][] {
  const completed = new Set(mappings.flatMap(({ use, offset }) => (use === "completion" ? offset : [])));
  return mappings.flatMap(({ start, code, offset, length, use }) => {
    const features = use === undefined && completed.has(offset) ? FEATURES.all & ~COMPLETION : FEATURES[use ?? "all"];
    return code === ""
      ? []
      : [
          [
            start,
            code.length,
            offset,
            length,
            content.slice(offset, offset + length) === code ? VERBATIM : ATOM,
            features,
          ],
        ];
  });
}

/** TypeScript is heard only where the template is to blame. */
function toDirectives({ text, mappings }: TypedCode, isSilenced: (offset: number) => boolean): number[][] {
  const blamed = mappings.filter(({ blame, offset }) => blame !== undefined && !isSilenced(offset));
  const ends = [...blamed.map(({ start }) => start), text.length];
  const starts = [0, ...blamed.map(({ start, code }) => start + code.length)];
  return starts.flatMap((start, index) =>
    start < (ends[index] as number) ? [[0, 0, start, ends[index] as number, IGNORE]] : [],
  );
}

function toDiagnostic({ location, reason }: TemplateError, content: string): object {
  const start = offsetAt(content, location?.line, location?.column);
  return { messageText: reason, start, length: /^\S*/.exec(content.slice(start))?.[0].length ?? 0, code: 1 };
}

/** Opens the project in the working directory. */
export async function openForEditor(given: string | undefined): Promise<EditorProject> {
  startNotingSites();
  const found = given ?? findConfig(".");
  const config = found && resolve(found);
  allowStandIns();
  const engine = await loadEngine({ config });
  const folder = makeWorkFolder(process.cwd());
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const project = new TypedEngine(engine, config, folder);
  // TypeScript reads each copy once, so they must be whole before any template asks for one.
  const { services } = engine.project;
  const { templates } = services;
  for (const definition of services.registered().keys()) project.sources.ofComponent(definition);
  for (const { component } of project.componentTemplates) project.sources.ofComponent(component as Definition);
  for (const library of [...templates.compiler.builtins, ...templates.compiler.libraries.values()])
    for (const [name, entry] of [...library.filters, ...library.tags]) project.sources.ofEntry(entry, name);
  project.sources.ofKits();
  project.sources.writeCopies(true);
  return {
    watchedFiles: [...new Set([config ?? [], ...project.sources.modules].flat())],
    async transform(fileName, content) {
      const path = resolve(fileName);
      const component = project.componentTemplates.find(({ source }) => source.name === path)?.component;
      const unit = unitOfFile(engine, path);
      const template = {
        source: { name: path, text: content },
        name: nameWithin(unit.templates.folders, path) ?? basename(path),
        project: project.viewOf(unit),
        component,
      };
      project.forget();
      project.outputFolder = dirname(path);
      const checker = new Checker(project);
      checker.add(template);
      const { source } = template;
      const expected = new ExpectedErrors().add(source);
      const errors = (await checker.run()).errors.filter(
        ({ location }) => location?.name === path && !expected.silences(location),
      );
      const isSilenced = (offset: number): boolean =>
        !expected.isEmpty && expected.silences(locate({ source, offset }));
      const code = new TypedCode(project.helpers, true);
      await emitTypes(template, project, code);
      return {
        text: code.text,
        extension: ".ts",
        mappings: toSegments(code.mappings, content),
        diagnosticDirectives: { unusedExpectDirectiveDiagnostics: [], directives: toDirectives(code, isSilenced) },
        diagnostics: errors.map((error) => toDiagnostic(error, content)),
      };
    },
  };
}
