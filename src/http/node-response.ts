import type { ServerResponse } from "node:http";
import { wholeBodyOf } from "../engine/index.js";

/** A response adds to what earlier middleware has set of these, and replaces any other header. */
export const ADDITIVE_HEADERS: readonly string[] = ["set-cookie", "vary"];

/** With HTTP/2 only the stream tells. */
export function isClosed(target: ServerResponse): boolean {
  return target.destroyed || (target as { stream?: { destroyed: boolean } }).stream?.destroyed === true;
}

async function sendStream(target: ServerResponse, body: ReadableStream<Uint8Array>): Promise<void> {
  const reader = body.getReader();
  let goOn = (): void => {};
  const cancel = (): void => {
    reader.cancel().catch(() => {});
    goOn();
  };
  if (isClosed(target)) return cancel();
  // One listener for all waits: compression() moves it to its own stream, from where it cannot be removed.
  target.once("close", cancel).on("drain", () => goOn());
  let left = Number(target.getHeader("content-length") ?? Number.POSITIVE_INFINITY);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      left -= next.value.byteLength;
      // A client takes the last byte for the end, so middleware that wraps `end` must get that byte.
      if (left <= 0) return void target.end(next.value);
      const hasRoom = target.write(next.value);
      (target as { flush?: () => void }).flush?.();
      if (!hasRoom && !isClosed(target)) await new Promise<void>((resolve) => (goOn = resolve));
    }
    target.end();
  } catch (error) {
    // Only a broken connection tells the client that the body is not whole.
    target.destroy();
    throw error;
  }
}

/** Sends a web `Response` through one of Node's, no faster than the client takes it. `sendText` is the framework's own way. */
export async function sendWebResponse(
  target: ServerResponse,
  response: Response,
  sendText: (text: string) => unknown = (text) => target.end(text),
): Promise<void> {
  target.statusCode = response.status;
  if (response.statusText !== "" && target.req.httpVersionMajor < 2) target.statusMessage = response.statusText;
  for (const [name, value] of response.headers) {
    if (ADDITIVE_HEADERS.includes(name)) target.appendHeader(name, value);
    else target.setHeader(name, value);
  }
  const text = wholeBodyOf(response);
  if (text !== undefined) sendText(text);
  else if (response.body === null) target.end();
  else await sendStream(target, response.body);
}
