// Compares random component trees with django-components.
// npx tsx scripts/compare-components/run.ts [--python PATH] [--cases 5000] [--seed 0]
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { type ContextBehavior, createEngine, defineComponent, TemplateError } from "../../src/index.js";
import { type Case, generate } from "./generate.js";

interface Answer {
  readonly output?: string;
  readonly error?: string;
}

function ours({ source, context, components }: Case, contextBehavior: ContextBehavior): Answer {
  const engine = createEngine({ contextBehavior });
  for (const [name, { template, data }] of Object.entries(components)) {
    const component = defineComponent({
      template,
      getTemplateData: (props, self) => ({ ...props, ...data, theme: self.inject("theme", { v: "none" }).v }),
    });
    engine.register(name, component);
  }
  try {
    return { output: engine.renderString(source, context) };
  } catch (error) {
    if (error instanceof TemplateError) return { error: error.reason };
    throw error;
  }
}

function theirs(python: string, cases: readonly Case[], contextBehavior: ContextBehavior): Answer[] {
  const script = fileURLToPath(new URL("answer.py", import.meta.url));
  const input = cases.map((each) => JSON.stringify(each)).join("\n");
  const lines = execFileSync(python, [script, contextBehavior], { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  return lines
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function describe({ source, components }: Case, ...answers: (Answer | undefined)[]): string {
  const used = Object.entries(components).map(
    ([name, { template, data }]) => `${name} ${JSON.stringify(data)}: ${template}`,
  );
  const [expected, found] = answers.map((answer) => answer?.output ?? answer?.error);
  return [source, ...used, `reference: ${expected}`, `djsx:      ${found}`, ""].join("\n");
}

const { values } = parseArgs({
  options: {
    python: { type: "string", default: process.env.PYTHON ?? "python3" },
    cases: { type: "string", default: "5000" },
    seed: { type: "string", default: "0" },
  },
});
const { python, cases: count, seed: first } = values;

let differences = 0;
for (const behavior of ["django", "isolated"] as const) {
  const cases = Array.from({ length: Number(count) }, (_, index) =>
    generate(Number(first) + index, behavior === "isolated"),
  );
  const answers = theirs(python, cases, behavior);
  const different = cases
    .map((each, index) => ({ ...each, theirs: answers[index], ours: ours(each, behavior) }))
    .filter((each) => each.ours.output !== each.theirs?.output)
    .sort((a, b) => JSON.stringify(a).length - JSON.stringify(b).length);
  for (const each of different.slice(0, 8)) console.log(describe(each, each.theirs, each.ours));
  const errors = answers.filter(({ error }) => error !== undefined).length;
  console.log(`${behavior}: ${different.length} of ${cases.length} cases differ; the reference refuses ${errors}.`);
  differences += different.length;
}
process.exitCode = differences === 0 ? 0 : 1;
