import type { CommandOption } from "../engine/index.js";
import { suggest } from "../tree/index.js";
import { alignColumns, print } from "./output.js";
import { type Given, UsageError } from "./usage.js";

/** The columns of a listing, and those of them that show unless others are asked for. */
export interface Columns<Name extends string> {
  readonly all: readonly Name[];
  readonly usual: readonly Name[];
}

export function tableOptions({ all, usual }: Columns<string>): Record<string, CommandOption> {
  return {
    columns: { type: "string", description: `Which to show, of ${all.join(",")}`, default: usual.join(",") },
    all: { type: "boolean", description: "Show every column" },
    simple: { type: "boolean", short: "s", description: "Leave out the heading" },
  };
}

export function printTable<Name extends string>(
  rows: readonly Readonly<Record<Name, string>>[],
  { all }: Columns<Name>,
  options: Given["options"],
): void {
  const asked = String(options.columns).split(",");
  const shown = options.all ? all : asked.map((name) => name.trim() as Name);
  const stray = shown.find((name) => !all.includes(name));
  if (stray !== undefined) throw new UsageError(`There is no column '${stray}'.${suggest(stray, all)}`);
  const heading = options.simple ? [] : [shown.map((name) => name.toUpperCase())];
  for (const line of alignColumns([...heading, ...rows.map((row) => shown.map((name) => row[name]))])) print(line);
}
