import type { IncomingMessage, ServerResponse } from "node:http";
import { closeWithConnection, isClosed } from "./node-response.js";
import { lazyBytes, restoreBody, statedLength } from "./parsed-body.js";
import { forwardedAddress, urlOf } from "./url.js";

/** The `Request` constructor refuses these. */
const FORBIDDEN_METHODS: readonly string[] = ["CONNECT", "TRACE", "TRACK"];

/** Touches the message only when it is read, so that a request that is not ours goes on whole. */
function lazyBody(message: IncomingMessage, response: ServerResponse): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  // What is left unread would hold up the next request on the connection.
  const discardRest = (): void => void chunks?.return?.().then(() => message.resume());
  return new ReadableStream(
    {
      async pull(controller) {
        if (chunks === undefined) response.once("finish", discardRest);
        chunks ??= message.iterator({ destroyOnReturn: false });
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    },
    { highWaterMark: 0 },
  );
}

function headersOf(message: IncomingMessage): Headers {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(message.headers)) {
    // HTTP/2 lists its pseudo-headers here.
    if (!name.startsWith(":")) for (const value of [values].flat()) headers.append(name, value);
  }
  return headers;
}

export function urlFor({ headers, socket, url = "/" }: IncomingMessage, trustProxy: boolean): string {
  const host = headers.host ?? (headers[":authority"] as string | undefined);
  const direct = { protocol: (socket as { encrypted?: boolean } | undefined)?.encrypted ? "https" : "http", host };
  return urlOf(trustProxy ? forwardedAddress((name) => headers[name], direct) : direct, url);
}

/** A web `Request` for one of Node's. `parsed` is what a framework made of its body, if one has read it. */
export function toWebRequest(
  response: ServerResponse,
  url: string,
  parsed?: unknown,
  onChange = (): void => {},
): Request {
  const message = response.req;
  const { method = "GET" } = message;
  const headers = headersOf(message);
  const isForbidden = FORBIDDEN_METHODS.includes(method);
  let body: ReadableStream<Uint8Array> | undefined;
  if (method !== "GET" && method !== "HEAD" && !isForbidden) {
    if (message.readableDidRead) {
      const sent = { value: parsed, contentType: headers.get("content-type") ?? "", length: statedLength(headers) };
      // Parsers also decompress.
      headers.delete("content-encoding");
      headers.delete("content-length");
      body = lazyBytes(() => restoreBody(sent, onChange));
    } else if (!message.readableEnded) body = lazyBody(message, response);
  }
  const leaving = new AbortController();
  const init = { method: isForbidden ? "GET" : method, headers, body, signal: leaving.signal, duplex: "half" };
  const request = new Request(url, init);
  if (isForbidden) Object.defineProperty(request, "method", { value: method });
  // Naming the request here keeps it alive, without which its signal would stop following ours.
  const onClose = (): void => void (response.writableEnded || request.signal.aborted || leaving.abort());
  closeWithConnection(response);
  if (isClosed(response)) onClose();
  else response.once("close", onClose);
  return request;
}
