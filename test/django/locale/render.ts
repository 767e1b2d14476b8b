import { createEngine } from "djsx";

const engine = createEngine();

/** Renders a template that has the tz, l10n and humanize libraries loaded. */
export function render(
  source: string,
  context: Record<string, unknown> = {},
  options: { language?: string; timeZone?: string } = {},
): string {
  return engine.renderString(`{% load tz l10n humanize %}${source}`, context, { deps: "ignore", ...options });
}
