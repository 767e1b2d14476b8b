import { basename } from "node:path";
import { type CheckedSource, Checker, ExpectedErrors } from "../django/index.js";
import { type Engine, nameWithin, readComponentFile, readText } from "../engine/index.js";
import { definitionOf, TemplateError } from "../tree/index.js";
import { EngineToCheck } from "./checked-project.js";
import { ownUnits, unitOfFile } from "./own-units.js";
import { inReadingOrder, type Problem, toProblem } from "./problems.js";
import { templateFiles } from "./template-files.js";

export interface Report {
  readonly templates: number;
  readonly problems: readonly Problem[];
}

/** Checks the given files and folders, or else all of an engine's templates. */
export async function checkEngine(
  engine: Engine,
  paths: readonly string[],
  checksTags = true,
): Promise<Report & { readonly sources: readonly CheckedSource[]; readonly expected: ExpectedErrors }> {
  const project = new EngineToCheck(engine);
  const checker = new Checker(project, checksTags);
  const problems: Problem[] = [];
  const trying = async (file: string | undefined, step: () => unknown): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      // A plain component's file that cannot be read comes up both as a template and as the component's.
      const problem = toProblem(error, engine, file);
      if (!problems.some((each) => each.file === problem.file && each.message === problem.message))
        problems.push(problem);
    }
  };
  const files = templateFiles(engine, paths);
  for (const path of files) {
    const view = project.viewOf(unitOfFile(engine, path));
    const { folders, encoding } = view.unit.templates;
    const name = nameWithin(folders, path) ?? basename(path);
    await trying(path, () => checker.add(view.source(readText(path, encoding) ?? "", path, name)));
  }
  for (const unit of paths.length === 0 ? ownUnits(engine) : []) {
    const { settings, templates, registry, components } = unit;
    const listed = templates.given.all.flatMap((loader) => [...(loader.names?.() ?? [])]);
    for (const name of [...Object.keys(settings.templates), ...listed]) {
      await trying(name, async () => {
        for (const template of await project.viewOf(unit).find(name)) checker.add(template);
      });
    }
    for (const [name, component] of Object.entries({ ...registry.all(), ...(unit.kit ? {} : settings.overrides) })) {
      const definition = definitionOf(component);
      if (engine.project.services.unitOf(definition) !== unit) continue;
      const template = project.templateOf(definition, name);
      if (template !== undefined) checker.add(template);
      for (const code of [template ? undefined : definition.template, definition.js, definition.css])
        if (code) await trying(components.pathOf(name), () => readComponentFile(code, name, templates));
    }
  }
  const { templates, errors: found } = await checker.run();
  const expected = new ExpectedErrors();
  for (const { source } of checker.templates) expected.add(source);
  const heard = found.filter(({ location }) => !expected.silences(location));
  return {
    templates,
    expected,
    sources: checker.templates,
    problems: [...problems, ...heard.map((error) => toProblem(error, engine))].sort(inReadingOrder),
  };
}
