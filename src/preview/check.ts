// `djsx preview --check`.
import { stripVTControlCharacters } from "node:util";
import { count, print, shortPath } from "../cli/index.js";
import { errors } from "../tree/index.js";
import { type Catalogue, type Entry, openCatalogue } from "./catalogue.js";
import { renderExample } from "./render.js";
import { startRunner } from "./runners/index.js";

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return stripVTControlCharacters(message).replaceAll(`${process.cwd()}/`, "").trim();
}

async function failureOf(catalogue: Catalogue, entry: Entry): Promise<string | undefined> {
  for (const [index, language] of catalogue.languages.entries()) {
    try {
      await renderExample(catalogue, entry, language, new Request(`http://127.0.0.1/frames/${entry.id}`));
    } catch (error) {
      const name = `${shortPath(entry.path)}#${entry.name}${index === 0 ? "" : ` (in ${language})`}`;
      return `${name}\n${messageOf(error).replace(/^/gm, "  ")}`;
    }
  }
  return undefined;
}

/** Renders each example in each language, and gives the exit code. */
export async function checkPreviews(config: string | undefined): Promise<number> {
  const runner = await startRunner(() => {});
  try {
    const catalogue = await openCatalogue(runner, config);
    const { entries, problems, withoutExample, folders } = catalogue;
    const failures = problems.map(({ path, error }) => `${shortPath(path)}\n${messageOf(error).replace(/^/gm, "  ")}`);
    if (entries.length + failures.length === 0) {
      const places = folders.map(shortPath).join(", ") || "no folder";
      throw errors.invalidValue(`Found no examples. Looked in: ${places}. Add one there, or set 'previewDirs'.`);
    }
    for (const entry of entries) failures.push((await failureOf(catalogue, entry)) ?? "");
    const found = failures.filter(Boolean);
    for (const failure of found) print(`${failure}\n`);
    if (runner.notice !== undefined) print(runner.notice);
    if (withoutExample.length > 0)
      print(`Components with no example: ${withoutExample.map(({ name }) => name).join(", ")}`);
    print(
      `${found.length === 0 ? "No problems" : count(found.length, "problem")} in ${count(entries.length, "example")}.`,
    );
    return found.length > 0 ? 1 : 0;
  } finally {
    await runner.close();
  }
}
