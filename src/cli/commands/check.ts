import type { Engine } from "../../engine/index.js";
import { errors, TemplateError } from "../../tree/index.js";
import { checkEngine, type Report } from "../check-engine.js";
import { loadEngine } from "../config.js";
import { count, print, shortPath } from "../output.js";
import { formatProblem, toProblem } from "../problems.js";
import { command } from "../usage.js";

async function checkSome(engine: Engine, paths: readonly string[]): Promise<Report> {
  const report = await checkEngine(engine, paths);
  if (report.templates + report.problems.length > 0) return report;
  const places =
    (paths.length > 0 ? paths : engine.project.services.templates.folders).map(shortPath).join(", ") || "no folder";
  throw errors.invalidValue(`Found no templates to check. Looked in: ${places}. Name the folders in djsx.config.ts.`);
}

function printReport({ templates, problems }: Report): void {
  for (const problem of problems) print(`${formatProblem(problem)}\n`);
  const outcome = problems.length === 0 ? "No problems" : count(problems.length, "problem");
  print(`${outcome} in ${count(templates, "template")}.`);
}

export const check = command({
  name: "check",
  description: "Find mistakes in templates, without rendering them",
  args: ["[PATH...]"],
  options: { json: { type: "boolean", description: "Print the findings as JSON" } },
  async run({ args, options }) {
    let report: Report;
    try {
      report = await checkSome(await loadEngine(options), args);
    } catch (error) {
      if (!options.json || !(error instanceof TemplateError)) throw error;
      report = { templates: 0, problems: [toProblem(error)] };
    }
    if (options.json) print(JSON.stringify(report, undefined, 2));
    else printReport(report);
    return report.problems.length > 0 ? 1 : 0;
  },
});
