import { AUTO_VARIES_ON } from "../../deps/index.js";
import { errors } from "../../tree/index.js";
import { checkOptions, isObject } from "../check-options.js";
import type { RenderOptions } from "../settings/index.js";
import { removeShownMessages } from "./flash.js";
import { APP_TYPE, RESPONSE_RULES, type ResponseOptions } from "./options.js";

const BODILESS_STATUSES: readonly number[] = [204, 205, 304];

const wholeBodies = new WeakMap<Response, string>();
const streamedHtml = new WeakMap<Response, StreamedHtml>();
const STARTS_WITH_HTML = /^\s*<html(?:[\s>]|$)/i;
const HTML = "text/html; charset=utf-8";
/** nginx gathers a response unless this tells it not to. */
const NO_BUFFERING = "x-accel-buffering";

/** TSX has no way to write a doctype, and without one a browser lays the page out in quirks mode. */
export function withDoctype(page: string, type = HTML): string {
  return /^text\/html\b/i.test(type) && STARTS_WITH_HTML.test(page) ? `<!doctype html>${page}` : page;
}

/** XHTML and Turbo's streams count. */
function isHtml(type: string): boolean {
  return /^[^;]*html/i.test(type);
}

/** The strategies that bring the loader are for HTML. A feed or a text file gets nothing added in their place. */
export function depsFor(deps: RenderOptions["deps"], type = HTML): RenderOptions["deps"] {
  const bringsLoader = deps === undefined || deps === "document" || deps === "fragment" || deps === "auto";
  return bringsLoader && !isHtml(type) ? "ignore" : deps;
}

/** We send UTF-8, and a browser takes text with no charset for a legacy encoding. */
function inUtf8(type: string): string {
  return /^text\/|charset=/i.test(type) ? `${type.replace(/; *charset=[^;]*/i, "")}; charset=utf-8` : type;
}

/** A response that states its length, so that HEAD can tell it and no server needs chunks. */
export function textResponse(text: string, type: string, status: number, given?: ResponseInit["headers"]): Response {
  const headers = new Headers(given);
  if (BODILESS_STATUSES.includes(status)) return new Response(null, { status, headers });
  if (!headers.has("content-type")) headers.set("content-type", type);
  headers.set("content-length", String(Buffer.byteLength(text)));
  const response = new Response(text, { status, headers });
  wholeBodies.set(response, text);
  return response;
}

/** The body of a response that we made of text. A server sends that as it sends its own, and not as a stream. */
export function wholeBodyOf(response: Response): string | undefined {
  return wholeBodies.get(response);
}

/** Not only `instanceof`, as some servers replace the global class. */
export function isResponse(value: unknown): value is Response {
  return value instanceof Response || Object.prototype.toString.call(value) === "[object Response]";
}

/** Tells a client why its request is not answered. */
export function refusal(status: number, reason: string, headers?: Readonly<Record<string, string>>): Response {
  return textResponse(`${reason}\n`, "text/plain; charset=utf-8", status, {
    "x-content-type-options": "nosniff",
    ...headers,
  });
}

/** The answer to HEAD, from the answer to GET. */
export function withoutBody(response: Response): Response {
  const { status, statusText, headers, body } = response;
  body?.cancel().catch(() => {});
  return new Response(null, { status, statusText, headers });
}

function checkedHeaders(given: ResponseInit["headers"]): Headers {
  try {
    return new Headers(given);
  } catch (error) {
    throw errors.invalidSetting("headers", `has a name or value that HTTP cannot carry: ${(error as Error).message}`);
  }
}

/** What a response's type means for its stream. */
export interface StreamFormat {
  /** Changes the first chunk. */
  begin(text: string): string;
  /** A deferred part needs a script to put it in its place. */
  readonly mayDefer: boolean;
  /** Hears of each deferred part that fails. */
  report(error: unknown): void;
}

/** A response whose HTML we stream. */
interface StreamedHtml {
  readonly nonce: string | undefined;
  /** Hears of each deferred part that fails. An adapter puts its server's own here. */
  report(error: unknown): void;
}

/** The two ways to render one page. */
interface Renders {
  text(options: RenderOptions): Promise<string>;
  stream(options: RenderOptions, format: StreamFormat): Promise<ReadableStream<Uint8Array>>;
}

export function streamedHtmlOf(response: Response): StreamedHtml | undefined {
  return streamedHtml.get(response);
}

/** Whether it is a page that we stream. Its chunks must not wait in a buffer. */
export function isStreamedPage({ headers }: Response): boolean {
  return headers.get(NO_BUFFERING) === "no";
}

/** Runs a render with the options that are its own, and wraps its HTML. */
export async function renderToResponse(render: Renders, options: ResponseOptions = {}): Promise<Response> {
  if (!isObject(options as unknown)) throw errors.invalidValue("Give a response's options as an object.");
  const { status = 200, headers: given, stream, [APP_TYPE]: appType, ...own } = options;
  checkOptions({ status, headers: given, stream }, RESPONSE_RULES, "a response's options");
  const headers = checkedHeaders(given);
  const type = headers.get("content-type") ?? (appType ? inUtf8(appType) : HTML);
  own.deps = depsFor(own.deps, type);
  // A stream defers nothing for htmx.
  if (own.deps === "auto" || (stream && isHtml(type) && own.deps !== "fragment"))
    headers.append("vary", AUTO_VARIES_ON.join(", "));
  const begin = (text: string): string => withDoctype(text, type);
  if (!stream || BODILESS_STATUSES.includes(status)) {
    const text = begin(await render.text(own));
    removeShownMessages(own.request, headers);
    return textResponse(text, type, status, headers);
  }
  headers.set("content-type", type);
  headers.set(NO_BUFFERING, "no");
  const streamed: StreamedHtml = { nonce: own.nonce, report: (error) => console.error(error) };
  const body = await render.stream(own, { begin, mayDefer: isHtml(type), report: (error) => streamed.report(error) });
  removeShownMessages(own.request, headers);
  const response = new Response(body, { status, headers });
  if (isHtml(type)) streamedHtml.set(response, streamed);
  return own.request?.method === "HEAD" ? withoutBody(response) : response;
}
