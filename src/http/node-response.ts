import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { wholeBodyOf } from "../engine/index.js";
import type { Head } from "./file-caching.js";

/** A response adds to what earlier middleware has set of these, and replaces any other header. */
export const ADDITIVE_HEADERS: readonly string[] = ["set-cookie", "vary"];

/** With HTTP/2 only the stream tells. */
export function isClosed(target: ServerResponse): boolean {
  return target.destroyed || (target as { stream?: { destroyed: boolean } }).stream?.destroyed === true;
}

/** For each connection, the responses to pipelined requests that wait for their turn. */
const queues = new WeakMap<Socket, Set<ServerResponse>>();

function close(target: ServerResponse): void {
  if (!target.destroyed) target.destroy().emit("close");
}

/** When a client leaves, Node closes only the response whose turn it is. This has one that waits closed too. */
export function closeWithConnection(target: ServerResponse): void {
  if (target.socket !== null || target.writableEnded) return;
  const { socket } = target.req;
  const queue = queues.get(socket) ?? new Set();
  if (socket.destroyed) close(target);
  else if (!queue.has(target)) {
    if (!queues.has(socket)) socket.once("close", () => queue.forEach(close));
    queues.set(socket, queue);
    queue.add(target.once("socket", () => queue.delete(target)));
  }
}

/**
 * Session middleware sets its cookie in a wrapper around `writeHead`, which runs inside any that is added later, and
 * cookie-session goes around `setHeader` too. So this wraps what `writeHead` itself calls to write the headers.
 */
export function beforeHeadLeaves(target: ServerResponse, change: (head: Head) => void): void {
  const headers: Head["headers"] = {
    get: (name) => target.getHeader(name)?.toString() ?? null,
    set: (name, value) => void target.setHeader(name, value),
    delete: (name) => target.removeHeader(name),
  };
  const [owner, method] = "stream" in target ? [target.stream as object, "respond"] : [target, "_storeHeader"];
  const write = Reflect.get(owner, method);
  Reflect.set(owner, method, (...args: unknown[]): unknown => {
    change({ status: target.statusCode, headers });
    return Reflect.apply(write, owner, args);
  });
  // Unless a header has been set, `writeHead` writes those that it is given without storing them.
  if (target.hasHeader("cache-control")) return;
  target.setHeader("cache-control", "");
  target.removeHeader("cache-control");
}

export function typeOf(target: { getHeader(name: "content-type"): unknown }): string | undefined {
  return target.getHeader("content-type")?.toString();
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
