import { AUTO_VARIES_ON } from "../../deps/index.js";
import { errors } from "../../tree/index.js";
import { checkOptions, isObject } from "../check-options.js";
import type { RenderOptions } from "../settings/index.js";
import { RESPONSE_RULES, type ResponseOptions } from "./options.js";

const BODILESS_STATUSES: readonly number[] = [204, 205, 304];

const wholeBodies = new WeakMap<Response, string>();
const STARTS_WITH_HTML = /^\s*<html(?:[\s>]|$)/i;
const HTML = "text/html; charset=utf-8";
/** nginx gathers a response unless this tells it not to. */
const NO_BUFFERING = "x-accel-buffering";

/** TSX has no way to write a doctype, and without one a browser lays the page out in quirks mode. */
export function withDoctype(page: string): string {
  return STARTS_WITH_HTML.test(page) ? `<!doctype html>${page}` : page;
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

/** The two ways to render one page. `begin` changes the first chunk. */
interface Renders {
  text(options: RenderOptions): Promise<string>;
  stream(options: RenderOptions, begin?: (html: string) => string): Promise<ReadableStream<Uint8Array>>;
}

/** Whether it is a page that we stream. Its chunks must not wait in a buffer. */
export function isStreamedPage({ headers }: Response): boolean {
  return headers.get(NO_BUFFERING) === "no";
}

/** Runs a render with the options that are its own, and wraps its HTML. */
export async function renderToResponse(render: Renders, options: ResponseOptions = {}): Promise<Response> {
  if (!isObject(options as unknown)) throw errors.invalidValue("Give a response's options as an object.");
  const { status = 200, headers: given, stream, ...own } = options;
  checkOptions({ status, headers: given, stream }, RESPONSE_RULES, "a response's options");
  const headers = checkedHeaders(given);
  if (own.deps === "auto") headers.append("vary", AUTO_VARIES_ON.join(", "));
  const isHtml = /^text\/html\b/i.test(headers.get("content-type") ?? HTML);
  if (!stream || BODILESS_STATUSES.includes(status)) {
    const text = await render.text(own);
    return textResponse(isHtml ? withDoctype(text) : text, HTML, status, headers);
  }
  if (!headers.has("content-type")) headers.set("content-type", HTML);
  headers.set(NO_BUFFERING, "no");
  const response = new Response(await render.stream(own, isHtml ? withDoctype : undefined), { status, headers });
  return own.request?.method === "HEAD" ? withoutBody(response) : response;
}
