import { type Entry, medianOf, quantile } from "./measure.js";

/** A figure that should be at least or at most a bound. `NaN` was not measured. */
export interface Target {
  readonly label: string;
  readonly value: number;
  readonly sense: "at least" | "at most";
  readonly bound: number;
  readonly unit?: string;
}

export const MEGABYTE = 1024 * 1024;

export function figure(value: number, unit: string): string {
  if (Number.isNaN(value)) return "-";
  return `${Math.abs(value) >= 100 ? Math.round(value).toLocaleString("en") : value.toFixed(Math.abs(value) < 10 ? 2 : 1)}${unit}`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1 ? figure(milliseconds * 1000, " µs") : figure(milliseconds, " ms");
}

/** Half the distance between the quartiles, as a share of the median. */
export function spread(entry: Entry): string {
  const share = (quantile(entry.samples, 0.75) - quantile(entry.samples, 0.25)) / 2 / medianOf(entry);
  return Number.isNaN(share) ? "failed" : `±${Math.round(share * 100)}%`;
}

/** Prints a Markdown table under a heading. */
export function printTable(heading: string, head: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: readonly string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? "")[column === 0 ? "padEnd" : "padStart"](width)).join(" | ")} |`;
  const rule = widths.map((width, column) => (column === 0 ? "-" : ":").padStart(width, "-"));
  console.log(`\n## ${heading}\n\n${[head, rule, ...rows].map(line).join("\n")}`);
}

export function printFailures(entries: readonly Entry[]): void {
  for (const { engine, work, failure } of entries) {
    if (failure === undefined) continue;
    console.error(`\n${engine.name} failed on ${work.page}:\n${failure}`);
    process.exitCode = 1;
  }
}

export function printTargets(targets: readonly Target[]): void {
  const rows = targets.map(({ label, value, sense, bound, unit = "×" }) => {
    const isMet = sense === "at least" ? value >= bound : value <= bound;
    return [
      label,
      `${sense} ${bound}${unit}`,
      figure(value, unit),
      Number.isNaN(value) ? "not run" : isMet ? "met" : "MISSED",
    ];
  });
  printTable("Targets", ["Work", "Target", "Measured", "Result"], rows);
}
