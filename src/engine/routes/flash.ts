// Messages for the page that follows a redirect. Each travels in a cookie of its own, so two tabs lose none.
import type { ServerResponse } from "node:http";
import { errors } from "../../tree/index.js";

/** A message that an earlier response left for this page. */
export interface FlashMessage {
  readonly text: string;
  readonly level: (typeof LEVELS)[number];
}

const LEVELS = ["success", "info", "warning", "error"] as const;
const COOKIE = /(?<=^|; *)(djsx-flash-\w+)=([^;]*)/g;
const ATTRIBUTES = "Path=/; HttpOnly; SameSite=Lax";
const SECONDS_KEPT = 60;
/** Browsers drop a cookie of over 4,096 bytes without a word, and base64 adds a third. */
const MOST_BYTES = 2000;

const read = new WeakSet<Request>();

function encode(text: string): string {
  const bytes = new Uint8Array(MOST_BYTES);
  const { read: length, written } = new TextEncoder().encodeInto(text, bytes);
  return Buffer.concat([bytes.subarray(0, written), Buffer.from(length < text.length ? "…" : "")]).toString(
    "base64url",
  );
}

function cookiesOf({ headers }: Request): RegExpExecArray[] {
  return [...(headers.get("cookie") ?? "").matchAll(COOKIE)];
}

/**
 * Leaves a message for the visitor's next page, usually with a redirect. It gives a copy of a web `Response`, and
 * changes Node's or Express's.
 *
 * @example
 * app.post("/notes", (c) => flash(c.redirect("/", 303), "The note was saved."));
 */
export function flash<Given extends { appendHeader(name: string, value: string): unknown }>(
  response: Given,
  text: string,
  level?: FlashMessage["level"],
): Given;
export function flash(response: Response, text: string, level?: FlashMessage["level"]): Response;
export function flash(response: Response | ServerResponse, text: string, level = "success"): unknown {
  const isNodes = typeof (response as ServerResponse)?.appendHeader === "function";
  if ((!isNodes && typeof (response as Response)?.status !== "number") || typeof text !== "string")
    throw errors.invalidValue('flash takes a Response and a string, as in flash(c.redirect("/", 303), "Saved").');
  if (!LEVELS.some((each) => each === level))
    throw errors.invalidValue(`The level of a flash message is one of ${LEVELS.join(", ")}.`);
  const name = `djsx-flash-${crypto.randomUUID().slice(0, 8)}`;
  const cookie = `${name}=${level}.${encode(text)}; Max-Age=${SECONDS_KEPT}; ${ATTRIBUTES}`;
  if (isNodes) {
    (response as ServerResponse).appendHeader("set-cookie", cookie);
    return response;
  }
  const { body, status, statusText, headers: given } = response as Response;
  // Those of `Response.redirect()` cannot be changed.
  const headers = new Headers(given);
  headers.append("set-cookie", cookie);
  return new Response(body, { status, statusText, headers });
}

/**
 * The messages that wait for a request, oldest first. The response that djsx renders for it then removes them.
 *
 * @example
 * createEngine({ contextProcessors: [(request) => ({ messages: flashMessages(request) })] });
 */
export function flashMessages(request: Request): FlashMessage[] {
  if (typeof request?.headers?.get !== "function")
    throw errors.invalidValue("flashMessages takes a web Request, such as the one that a context processor gets.");
  read.add(request);
  return cookiesOf(request).flatMap(([, , value = ""]) => {
    const [given, text] = value.split(".");
    const level = LEVELS.find((each) => each === given);
    return level && text ? [{ text: Buffer.from(text, "base64url").toString(), level }] : [];
  });
}

/** Call this once a page has rendered. A page that shows messages must not be shown again from a cache. */
export function removeShownMessages(request: Request | undefined, headers: Pick<Headers, "append" | "set">): void {
  if (request === undefined || !read.has(request) || request.method === "HEAD") return;
  for (const [, name] of cookiesOf(request)) {
    headers.append("set-cookie", `${name}=; Max-Age=0; ${ATTRIBUTES}`);
    headers.set("cache-control", "no-store");
  }
}
