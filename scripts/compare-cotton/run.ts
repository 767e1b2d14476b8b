// Compares the components of Cotton's UI kits with django-cotton, byte for byte but for random ids.
// pip install django django-cotton django-basecoat django-cotton-ui daisy-cotton
// npx tsx scripts/compare-cotton/run.ts [--python PATH]
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { cottonUi } from "../../examples/cotton-kits/cotton-ui.js";
import { daisyCotton } from "../../examples/cotton-kits/daisy-cotton.js";
import { createEngine, type Engine, type EngineOptions, TemplateError } from "../../src/index.js";

interface Answer {
  readonly output?: string;
  readonly error?: string;
}

interface Kit {
  readonly folder: string;
  readonly answers: readonly Answer[];
}

const KITS: Record<string, EngineOptions> = {
  django_basecoat: {},
  django_cotton_ui: { builtins: [cottonUi], libraries: { cotton_ui: cottonUi } },
  daisy_cotton: { libraries: { daisy_cotton: daisyCotton } },
};

const { values } = parseArgs({ options: { python: { type: "string", default: process.env.PYTHON ?? "python3" } } });

function ask(kit: string, sources: readonly string[]): Kit {
  const script = fileURLToPath(new URL("answer.py", import.meta.url));
  const options = { input: JSON.stringify(sources), encoding: "utf8", maxBuffer: 2 ** 30 } as const;
  return JSON.parse(execFileSync(values.python, [script, kit], options));
}

const withoutRandomIds = (html: string | undefined): string | undefined => html?.replace(/-[0-9a-f]{8}\b/g, "-ID");

/** Bare, with a body and attributes, and with each of its variables given as text and as a flag. */
function usesOf(name: string, template: string): string[] {
  const tag = `c-${name.replace(/^cotton\/|(\/index)?\.html$/g, "").replaceAll("/", ".")}`;
  const declared = /<c-vars\s([\s\S]*?)\/>/.exec(template)?.[1]?.replace(/=("[^"]*"|'[^']*')/g, "") ?? "";
  const variables = declared.match(/(?<=^|\s:?)[a-z][\w-]*(?=\s|$)/g) ?? [];
  const others = `id="one" class="wide [&>p]:x" @click="a && b('c')" data-who="{{ who }}" :data-count="2" required`;
  return [
    `<${tag} />`,
    `<${tag} ${others}>Hello, <b>{{ who }}</b></${tag}>`,
    ...variables.flatMap((each) => [
      `<${tag} ${each}="sm">x</${tag}>`,
      `<${tag} ${each}>x</${tag}>`,
      `<${tag} ${each}="3">x</${tag}>`,
    ]),
  ];
}

function ours(engine: Engine, source: string): Answer {
  try {
    return { output: engine.renderString(source, { who: "Ann" }, { deps: "ignore" }) };
  } catch (error) {
    if (error instanceof TemplateError) return { error: error.message };
    throw error;
  }
}

function describe(source: string, expected: Answer | undefined, found: Answer): string {
  const [wanted = "", got = ""] = [expected, found].map((answer) => answer?.output ?? answer?.error);
  const from = Math.max(0, [...wanted].findIndex((character, index) => character !== [...got][index]) - 60);
  return `${source}\n  Cotton: ${JSON.stringify(wanted.slice(from, from + 200))}\n  djsx:   ${JSON.stringify(got.slice(from, from + 200))}`;
}

let failures = 0;
for (const [kit, settings] of Object.entries(KITS)) {
  const { folder } = ask(kit, []);
  const engine = createEngine({ ...settings, cotton: true, dirs: [folder] });
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".html"));
  const broken = names.filter((name) => {
    try {
      return engine.project.services.templates.find(name) === undefined;
    } catch (error) {
      console.log(String(error));
      return true;
    }
  });
  const sources = names
    .filter((name) => name.startsWith("cotton/"))
    .flatMap((name) => usesOf(name, readFileSync(join(folder, name), "utf8")));
  const { answers } = ask(kit, sources);
  const counts = { same: 0, "refused by both": 0, different: 0 };
  for (const [index, source] of sources.entries()) {
    const [expected, found] = [answers[index], ours(engine, source)];
    const agree = withoutRandomIds(expected?.output) === withoutRandomIds(found.output);
    counts[agree ? (found.error === undefined ? "same" : "refused by both") : "different"]++;
    if (!agree) console.log(describe(source, expected, found));
  }
  const summary = Object.entries(counts).map(([what, count]) => `${count} ${what}`);
  console.log(
    `${kit}: ${names.length - broken.length} of ${names.length} templates compile. Uses: ${summary.join(", ")}.`,
  );
  failures += broken.length + counts.different;
}
process.exitCode = failures === 0 ? 0 : 1;
