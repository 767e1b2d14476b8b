import { createEngine, defineComponent, TemplateError } from "../../src/index.js";
import { revive } from "../compare-django/case.js";
import { randomContext } from "../compare-django/data.js";
import { generateCase, LOAD } from "../compare-django/generate.js";
import { Random } from "../compare-django/random.js";
import { mutate } from "./mutate.js";
import { COTTON_FILES, componentSeed, cottonSeed } from "./seeds.js";

export interface Trial {
  readonly source: string;
  /** `crash` is anything but output or an error that djsx worded itself. */
  readonly outcome: "output" | "error" | "crash";
  readonly thrown?: unknown;
}

const Card = defineComponent({ template: '{{ a }}{{ attrs }}{% slot "s" default n=1 %}none{% endslot %}' });
// Low, so that mutations which nest loops or repeat text end soon.
const LIMITS = { depth: 30, requestedSize: 20_000 };

/** Renders one mutated template. The same number always gives the same trial. */
export async function runTrial(seed: number): Promise<Trial> {
  const random = new Random(-seed);
  const { entry, templates, settings } = generateCase(seed);
  const page = (templates[entry] as string).replace(LOAD, "");
  const cotton = seed % 3 === 0;
  const other = cotton ? cottonSeed(random) : componentSeed(random);
  const [original, donor] = random.chance(cotton ? 20 : 50) ? [page, other] : [other, page];
  const mutated = mutate(random, original, donor);
  const source = mutated.includes("extends") ? mutated.replace("%}", `%}${LOAD}`) : LOAD + mutated;
  const all = { ...templates, ...COTTON_FILES, [entry]: source };
  const engine = createEngine({ ...settings, cotton, templates: all, limits: LIMITS, strict: random.chance(10) });
  engine.register("card", Card);
  const context = revive(randomContext(random, Object.values(all).join()));
  try {
    await engine[seed % 4 === 0 ? "renderTemplateAsync" : "renderTemplate"](entry, context);
    return { source, outcome: "output" };
  } catch (thrown) {
    return {
      source,
      thrown,
      outcome: thrown instanceof TemplateError && thrown.cause === undefined ? "error" : "crash",
    };
  }
}
