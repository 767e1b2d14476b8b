// Holds djsx against the installed Django package: its tags and filters, its templates, and its form widgets.
// npx tsx scripts/compare-django/installed-package.ts [--python PATH]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createEngine, Library } from "../../src/index.js";
import { type Case, outcomeOf, revive } from "./case.js";
import { startDjango } from "./django.js";
import { FILTER_NAMES } from "./expressions.js";

type Names = Record<string, { tags: string[]; filters: string[] }>;

const django = startDjango(parseArgs({ options: { python: { type: "string" } } }).values.python);

async function ask<Output>(question: string): Promise<Output> {
  const { output, error, reason } = await django.ask<Output>(question);
  if (output === undefined) throw new Error(`Django failed: ${error}: ${reason}`);
  return output;
}

function report(what: string, results: readonly (string | undefined)[]): void {
  const failures = results.filter((each) => each !== undefined);
  for (const failure of failures) console.log(failure);
  console.log(`${results.length - failures.length} of ${results.length} ${what}`);
  if (failures.length > 0 || results.length === 0) process.exitCode = 1;
}

async function checkNames(): Promise<void> {
  const engine = createEngine();
  const uses = Object.entries(await ask<Names>("inventory")).flatMap(([library, { tags, filters }]) => {
    for (const name of filters) if (!FILTER_NAMES.includes(name)) console.log(`The generator never uses '${name}'.`);
    const all = [...tags.map((name) => `{% ${name} %}`), ...filters.map((name) => `{{ v|${name} }}`)];
    return all.map((use) => `{% load ${library} %}${use}`);
  });
  const outcomes = await Promise.all(uses.map((use) => outcomeOf(() => engine.renderString(use))));
  const isUnknown = (reason = ""): boolean => /^Unknown (tag|filter)/.test(reason);
  report(
    "tags and filters exist",
    outcomes.map(({ reason }) => (isUnknown(reason) ? reason : undefined)),
  );
}

function standIn({ tags, filters }: Names[string]): Library {
  const library = new Library();
  for (const name of tags) library.tag(name, () => ({ render: () => "" }));
  for (const name of filters) library.filter(name, (value) => value);
  return library;
}

async function checkTemplates(folder: string, names: Names): Promise<void> {
  const libraries = Object.fromEntries(Object.entries(names).map(([name, each]) => [name, standIn(each)]));
  // Django keeps a second set of form templates for Jinja, which is another language.
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (file) => file.endsWith(".html") && !file.includes("jinja2"),
  );
  const results = files.map(async (file) => {
    let isCompiled = false;
    const onTemplateCompiled = (): void => {
      isCompiled = true;
    };
    const templates = { [file]: readFileSync(join(folder, file), "utf8") };
    const engine = createEngine({ templates, libraries, extensions: [{ name: "watch", onTemplateCompiled }] });
    const { reason } = await outcomeOf(() => engine.renderTemplate(file));
    return isCompiled ? undefined : `${file}: ${reason}`;
  });
  report("templates compile", await Promise.all(results));
}

async function checkWidgets(folder: string): Promise<void> {
  const engine = createEngine({ dirs: [join(folder, "forms/templates")] });
  const widgets = await ask<{ name: string; context: Case["context"]; html: string }[]>("widgets");
  const results = widgets.map(async ({ name, context, html }) => {
    const ours = await outcomeOf(() => engine.renderTemplate(name, revive(context)));
    return ours.output === html
      ? undefined
      : `${name}\n  Django ${JSON.stringify(html)}\n  djsx   ${JSON.stringify(ours)}`;
  });
  const count = new Set(widgets.map(({ name }) => name)).size;
  report(`renders of ${count} widget templates give the same bytes`, await Promise.all(results));
}

const { folder, version, libraries } = await ask<{ folder: string; version: string; libraries: Names }>("package");
console.log(`Django ${version}`);
await checkNames();
await checkTemplates(folder, libraries);
await checkWidgets(folder);
django.close();
