// Evaluates random Python expressions in a tag's argument here and in django-components, and prints each difference.
// npx tsx scripts/compare-django/python-expressions.ts [--python PATH] [--cases 20000] [--seed 1]
import { parseArgs } from "node:util";
import { createEngine, Library } from "../../src/index.js";
import { outcomeOf, revive } from "./case.js";
import { randomContext } from "./data.js";
import { startDjango } from "./django.js";
import { pythonExpression } from "./python.js";
import { Random } from "./random.js";

const text = { type: "string" } as const;
const { values: flags } = parseArgs({ options: { python: text, cases: text, seed: text } });
const [cases, first] = [Number(flags.cases ?? 20_000), Number(flags.seed ?? 1)];
const django = startDjango(flags.python);
const show = new Library().templateTag("show", ({ args }) => args[0]);
const engine = createEngine({ builtins: [show], autoescape: false });

const counts = { "same output": 0, "same error": 0, DIFFERENT: 0 };
for (let seed = first; seed < first + cases; seed++) {
  const random = new Random(seed);
  // `%r` turns the value to text before it leaves Python's types, where 2.0 and 2 differ.
  const source = `{% show ('%r' % (${pythonExpression(random, 1 + random.below(3))},)) %}`;
  const context = randomContext(random, source);
  const theirs = await django.ask("argument", { source, context });
  const ours = await outcomeOf(() => engine.renderString(source, revive(context)));
  const isSame = theirs.error ? ours.error !== undefined && ours.error !== "crash" : ours.output === theirs.output;
  counts[isSame ? (theirs.error ? "same error" : "same output") : "DIFFERENT"]++;
  if (!isSame)
    console.log(
      `${seed}: ${source} ${JSON.stringify(context)}\n  Django ${JSON.stringify(theirs)}\n  djsx   ${JSON.stringify(ours)}`,
    );
}
django.close();
console.log(counts);
process.exitCode = counts.DIFFERENT ? 1 : 0;
