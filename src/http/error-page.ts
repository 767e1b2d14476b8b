import { host, textResponse } from "../engine/index.js";
import { escapeHtml, type SourceLocation, sourceTextOf, TemplateError } from "../tree/index.js";

const LINES_AROUND = 5;
const LINE_WIDTH = 240;
const MOST_CAUSES = 5;

const STYLE = `
:root { color-scheme: light dark; --alarm: light-dark(#b91c1c, #fca5a5); --panel: light-dark(#f4f4f5, #27272a) }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 3rem auto; padding: 0 1.5rem }
h1 { color: var(--alarm); font-size: 1rem; margin: 0 }
h2 { font-size: 1rem; margin: 2rem 0 .5rem; overflow-wrap: anywhere }
#reason { font-size: 1.375rem; margin: .25rem 0; white-space: pre-wrap; overflow-wrap: anywhere }
pre { background: var(--panel); border-radius: .5rem; padding: .75rem 1rem; margin: 0; overflow-x: auto; font-size: .875rem }
pre span, footer { opacity: .65 }
pre strong { color: var(--alarm) }
footer { margin-top: 2rem; font-size: .875rem }`;

/** The lines around the place, with a caret. Long lines are cut to the columns near it. */
function excerpt(location: SourceLocation): string {
  const { line, column, sourceLine } = location;
  const text = sourceTextOf(location);
  const first = text === undefined ? line : Math.max(1, line - LINES_AROUND);
  const lines = text?.split(/\r?\n/, line + LINES_AROUND).slice(first - 1) ?? [sourceLine];
  const start = column > LINE_WIDTH / 2 ? column - LINE_WIDTH / 4 : 0;
  const margin = (label: string | number): string =>
    `<span>${String(label).padStart(String(line + LINES_AROUND).length)} | </span>`;
  return lines
    .map((whole, index) => {
      const shown = escapeHtml(whole.slice(start, start + LINE_WIDTH));
      if (first + index !== line) return margin(first + index) + shown;
      const indent = whole.slice(start, column - 1).replace(/[^\t]/g, " ");
      return `${margin(line)}<strong>${shown}</strong>\n${margin("")}<strong>${indent}^</strong>`;
    })
    .join("\n");
}

function section(id: string, title: string, html: string): string {
  return `<section id="${id}"><h2>${escapeHtml(title)}</h2>${html}</section>`;
}

function traceOf(thrown: unknown): string {
  if (thrown instanceof Error) return String(thrown.stack ?? thrown.message);
  return typeof thrown === "object" && thrown !== null ? "An object was thrown." : String(thrown);
}

/** Our own stack is of no use to a user, but that of what their code threw is. */
function causesOf(error: unknown): unknown[] {
  const causes: unknown[] = [];
  let each = error instanceof TemplateError ? (error.cause ?? (error.location ? undefined : error)) : error;
  for (; each !== undefined && causes.length < MOST_CAUSES; each = (each as Error | null)?.cause) causes.push(each);
  return causes;
}

/** The development page for an error: its template's lines, the chain of components, and its causes. */
export function errorPageFor(error: unknown): Response {
  const name = escapeHtml(error instanceof Error ? String(error.name) : "Error");
  const { location, components = [], reason } = error instanceof TemplateError ? error : ({} as Partial<TemplateError>);
  const message = reason ?? (error instanceof Error ? String(error.message) : traceOf(error));
  const chain = components.map((each) => `<li><code>${escapeHtml(each)}</code></li>`).join("");
  const causes = causesOf(error).map((cause) => `<pre>${escapeHtml(traceOf(cause))}</pre>`);
  const sections = [
    location &&
      section("source", `${location.name}:${location.line}:${location.column}`, `<pre>${excerpt(location)}</pre>`),
    chain && section("components", "Components, outermost first", `<ol>${chain}</ol>`),
    causes.length > 0 && section("cause", "Cause", causes.join("<p>Caused by</p>")),
  ];
  const clientUrl = host()?.clientUrl;
  const client = clientUrl === undefined ? "" : `<script type="module" src="${escapeHtml(clientUrl)}"></script>`;
  const html = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${name}</title><style>${STYLE}</style>${client}</head>
<body>
<h1>${name}</h1>
<p id="reason">${escapeHtml(message)}</p>
${sections.filter(Boolean).join("\n")}
<footer>djsx shows this page in development, or when an adapter has <code>errorPage: true</code>.</footer>
</body>
</html>`;
  return textResponse(html, "text/html; charset=utf-8", 500, {
    "cache-control": "no-store",
    "content-security-policy": `default-src 'none'; style-src 'unsafe-inline'${client && "; script-src 'self'; connect-src *; worker-src blob:"}`,
  });
}
