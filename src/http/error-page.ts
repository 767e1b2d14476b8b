import { host, streamedHtmlOf, textResponse } from "../engine/index.js";
import { escapeHtml, type SourceLocation, sourceTextOf, TemplateError } from "../tree/index.js";

/** By their names in lower case. */
export type RequestHeaders = Readonly<Record<string, unknown>>;

const LINES_AROUND = 5;
const LINE_WIDTH = 240;
const MOST_CAUSES = 5;

const STYLE = `.djsx-error {
color-scheme: light dark; --alarm: light-dark(#b91c1c, #fca5a5); --panel: light-dark(#f4f4f5, #27272a);
font: 16px/1.5 system-ui, sans-serif; max-width: min(60rem, 90vw); margin: 3rem auto; padding: 1.5rem;
h1 { color: var(--alarm); font-size: 1rem; margin: 0; outline: 0 }
h2 { font-size: 1rem; margin: 2rem 0 .5rem; overflow-wrap: anywhere }
#reason { font-size: 1.375rem; margin: .25rem 0; white-space: pre-wrap; overflow-wrap: anywhere }
pre { background: var(--panel); border-radius: .5rem; padding: .75rem 1rem; margin: 0; overflow-x: auto; font-size: .875rem }
pre span, footer { opacity: .65 }
pre strong { color: var(--alarm) }
footer { margin-top: 2rem; font-size: .875rem }
}
html:has(> .djsx-error) { color-scheme: light dark }`;

/** Moves the dialog before it out of whatever element the stream broke off in, and over the page. */
const SHOW_DIALOG =
  "{const d=document.currentScript.previousElementSibling;document.body.append(d);d.close();d.showModal()}";

/** Leaves a tag, an attribute or a comment, and elements in which a dialog would not work. Elsewhere it does nothing. */
const WAY_OUT = `<!--"'--></textarea></title></script></style></noscript></iframe></select></svg></math>`;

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

function nameOf(error: unknown): string {
  return escapeHtml(error instanceof Error ? String(error.name) : "Error");
}

/** An error's message, its template's lines, the chain of components, and its causes. */
function describe(error: unknown): string {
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
  return `<h1 tabindex="-1" autofocus>${nameOf(error)}</h1>
<p id="reason">${escapeHtml(message)}</p>
${sections.filter(Boolean).join("\n")}
<footer>djsx shows this page in development, or when an adapter has <code>errorPage: true</code>.</footer>`;
}

/**
 * For a page that is already in the browser, and stays as it is. A dialog can be read and closed with no style or
 * script, which that page's Content-Security-Policy may block. The loader knows it by its start tag.
 */
function dialogFor(error: unknown, code = "", isOutOfBand = true): string {
  const close = '<form method="dialog"><button>Close</button></form>';
  return `<div${isOutOfBand ? ' hx-swap-oob="beforeend:body"' : ""}><dialog open class="djsx-error">${describe(error)}${close}</dialog>${code}</div>`;
}

function isFromScript(headers: RequestHeaders): boolean {
  return headers["hx-request"] === "true" || headers["sec-fetch-dest"] === "empty";
}

/** Whether a header that was set for the failed response would garble the error page, or lead away from it. */
export function hidesErrorPage(name: string): boolean {
  return /^(?:content-|hx-|(?:transfer-encoding|etag|last-modified|refresh)$)/.test(name);
}

/** The development page for an error. */
export function errorPageFor(error: unknown, headers: RequestHeaders): Response {
  const respond = (html: string, own: Record<string, string>): Response =>
    textResponse(html, "text/html; charset=utf-8", 500, { "cache-control": "no-store", ...own });
  if (isFromScript(headers)) return respond(dialogFor(error), { "hx-reswap": "none", "hx-push-url": "false" });
  const clientUrl = host()?.clientUrl;
  const client = clientUrl === undefined ? "" : `<script type="module" src="${escapeHtml(clientUrl)}"></script>`;
  const html = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${nameOf(error)}</title><style>${STYLE}</style>${client}</head>
<body class="djsx-error">
${describe(error)}
</body>
</html>`;
  return respond(html, {
    "content-security-policy": `default-src 'none'; style-src 'unsafe-inline'${client && "; script-src 'self'; connect-src *; worker-src blob:"}`,
  });
}

/** Has streamed HTML end with a dialog if it or a deferred part fails, as it is then too late for a page of its own. */
export function showingLateError(response: Response, request: Request): Response {
  const streamed = streamedHtmlOf(response);
  if (streamed === undefined || response.body === null) return response;
  const reader = response.body.getReader();
  const nonce = streamed.nonce === undefined ? "" : ` nonce="${escapeHtml(streamed.nonce)}"`;
  const code = `<script${nonce}>${SHOW_DIALOG}</script><style${nonce}>${STYLE}</style>`;
  // If this one is still open, it must end first, or the other end tags would show as its text.
  let textElement = "title";
  const failures: unknown[] = [];
  const { report } = streamed;
  streamed.report = (error) => {
    failures.push(error);
    report(error);
  };
  function endingFor(error: unknown): string {
    // htmx parses a fragment inside a template of its own, which must stay open.
    const isFragment = isFromScript(Object.fromEntries(request.headers));
    // htmx 2 would add it to the body first, and then replace that body.
    const isOutOfBand = request.headers.get("hx-boosted") !== "true";
    const dialog = isFragment
      ? `</form>${dialogFor(error, "", isOutOfBand)}`
      : `</template></template></form>${dialogFor(error, code)}`;
    return `</${textElement}>${WAY_OUT}${dialog}`;
  }
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const { value } = await reader.read().catch((error: unknown) => {
      if (request.signal.aborted) throw error;
      streamed?.report(error);
      return { value: undefined };
    });
    if (value === undefined) {
      if (failures.length > 0) controller.enqueue(Buffer.from(endingFor(failures[0])));
      return controller.close();
    }
    textElement =
      new TextDecoder()
        .decode(value)
        .match(/(?<=<)(?:title|textarea)\b/gi)
        ?.at(-1) ?? textElement;
    controller.enqueue(value);
  }
  const body = new ReadableStream({ pull, cancel: (reason) => reader.cancel(reason) }, { highWaterMark: 0 });
  return new Response(body, { status: response.status, headers: response.headers });
}
