// Evaluates random Python expressions in a tag's argument here and in django-components, and prints each difference.
// npx tsx scripts/compare-django/python-expressions.ts [--python PATH] [--cases 20000] [--seed 1]
import { parseArgs } from "node:util";
import { createEngine, Library } from "../../src/index.js";
import { outcomeOf, revive } from "./case.js";
import { randomContext } from "./data.js";
import { type Outcome, startDjango } from "./django.js";
import { pythonExpression } from "./python.js";
import { Random } from "./random.js";

const text = { type: "string" } as const;
const { values: flags } = parseArgs({ options: { python: text, cases: text, seed: text } });
const [cases, first] = [Number(flags.cases ?? 20_000), Number(flags.seed ?? 1)];
const django = startDjango(flags.python);
const show = new Library().templateTag("show", ({ args }) => args[0]);
const engine = createEngine({ builtins: [show], autoescape: false });

/** Sorts the characters, since JavaScript puts an object's numeric keys first. */
const unordered = (output = ""): string => [...output].sort().join("");

function judge(ours: Outcome, theirs: Outcome, source: string): string {
  if (theirs.error ? ours.error !== undefined && ours.error !== "crash" : ours.output === theirs.output)
    return theirs.error ? "same error" : "same output";
  if (ours.output === undefined) return "DIFFERENT";
  const asInts = (output = ""): string => output.replace(/-?\d[\d.]*(e\+\d+)?/g, (digits) => String(Number(digits)));
  if (asInts(ours.output) === asInts(theirs.output) || theirs.reason?.includes("integer is required, not float"))
    return "documented: a whole float in a collection";
  if (theirs.reason?.includes("index-sized integer")) return "documented: an argument of the wrong type";
  if (source.includes("{v: 1") && unordered(ours.output) === unordered(theirs.output))
    return "documented: the order of numeric keys";
  return theirs.error === "SyntaxError" && source.includes('%}"') ? "documented: %} in an f-string" : "DIFFERENT";
}

const counts: Record<string, number> = {};
for (let seed = first; seed < first + cases; seed++) {
  const random = new Random(seed);
  // The f-string turns the value to text before it leaves Python's types, where 2.0 and 2 differ.
  const source = `{% show ((lambda shown: f'{shown!r}')(${pythonExpression(random, 1 + random.below(3))})) %}`;
  const context = randomContext(random, source);
  const theirs = await django.ask("argument", { source, context });
  const ours = await outcomeOf(() => engine.renderString(source, revive(context)));
  const verdict = judge(ours, theirs, source);
  counts[verdict] = (counts[verdict] ?? 0) + 1;
  if (verdict === "DIFFERENT")
    console.log(
      `${seed}: ${source} ${JSON.stringify(context)}\n  Django ${JSON.stringify(theirs)}\n  djsx   ${JSON.stringify(ours)}`,
    );
}
django.close();
console.log(counts);
process.exitCode = counts.DIFFERENT ? 1 : 0;
