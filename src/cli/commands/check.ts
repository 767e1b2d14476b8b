import { resolve } from "node:path";
import type { Engine } from "../../engine/index.js";
import { errors, startNotingSites, TemplateError } from "../../tree/index.js";
import { checkEngine, type Report } from "../check-engine.js";
import { checkPackage } from "../check-package.js";
import { findConfig, loadEngine } from "../config.js";
import { hiddenNames } from "../hidden-names.js";
import { importModule } from "../import-module.js";
import { openKitPackage } from "../kit-package.js";
import { count, print, shortPath } from "../output.js";
import { ownUnits } from "../own-units.js";
import { formatProblems, inReadingOrder, type Problem, toProblem } from "../problems.js";
import { checkTypes, writeDeclarations } from "../types/index.js";
import { command, type Given } from "../usage.js";

/** A schema and a type may both tell of one prop. */
function repeats(problem: Problem, known: readonly Problem[]): boolean {
  const prop = /^The component '.*?' .*?prop '(.+?)'/.exec(problem.message)?.[1];
  return known.some(
    ({ file, line, message }) => file === problem.file && line === problem.line && message.includes(`'${prop}'`),
  );
}

/** What is wrong with the project as a whole. None of it stops a build. */
async function checkSetUp(engine: Engine): Promise<Problem[]> {
  const kits = ownUnits(engine).flatMap(({ kit }) => kit ?? []);
  const kitPackage = kits.length === 0 ? undefined : await openKitPackage(importModule);
  const leftOut = kitPackage === undefined ? [] : await checkPackage(kitPackage, kits);
  return [...hiddenNames(engine).map((error) => toProblem(error)), ...leftOut.map((error) => toProblem(error))];
}

async function checkProject(paths: readonly string[], options: Given["options"]): Promise<Report> {
  startNotingSites();
  const engine = await loadEngine(options);
  const { templates, problems: inTemplates, sources, expected } = await checkEngine(engine, paths);
  const problems = [...(paths.length === 0 ? await checkSetUp(engine) : []), ...inTemplates];
  // A kit may be all TSX.
  if (templates + problems.length === 0 && (paths.length > 0 || ownUnits(engine).length === 1)) {
    const places = (paths.length > 0 ? paths : engine.project.services.templates.folders).map(shortPath).join(", ");
    throw errors.invalidValue(
      `Found no templates to check. Looked in: ${places || "no folder"}. Name the folders in djsx.config.ts.`,
    );
  }
  const given = (options.config as string | undefined) ?? findConfig(".");
  const config = given && resolve(given);
  if (typeof options.declare === "string") writeDeclarations(engine, config, sources, options.declare);
  if (!options.types) return { templates, problems };
  const ofTypes = await checkTypes(engine, config, sources, paths.length === 0, expected);
  // Without the types, a line that seems to have no problem may well have one.
  const unused = expected.unused().map((error) => toProblem(error, engine));
  return {
    templates,
    problems: [...problems, ...unused, ...ofTypes.filter((each) => !repeats(each, problems))].sort(inReadingOrder),
  };
}

function printReport({ templates, problems }: Report): void {
  if (problems.length > 0) print(`${formatProblems(problems)}\n`);
  const outcome = problems.length === 0 ? "No problems" : count(problems.length, "problem");
  print(`${outcome} in ${count(templates, "template")}.`);
}

export const check = command({
  name: "check",
  description: "Find mistakes in templates, without rendering them",
  args: ["[PATH...]"],
  options: {
    json: { type: "boolean", description: "Print the findings as JSON" },
    types: { type: "boolean", description: "Also check variables and props, with the project's TypeScript" },
    declare: { type: "string", description: "Write the types of templates, components and URLs to this .d.ts file" },
  },
  async run({ args, options }) {
    let report: Report;
    try {
      report = await checkProject(args, options);
    } catch (error) {
      if (!options.json || !(error instanceof TemplateError)) throw error;
      report = { templates: 0, problems: [toProblem(error)] };
    }
    if (options.json) print(JSON.stringify(report, undefined, 2));
    else printReport(report);
    return report.problems.length > 0 ? 1 : 0;
  },
});
