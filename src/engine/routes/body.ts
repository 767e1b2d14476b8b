import { errors } from "../../tree/index.js";
import { refusal } from "./responses.js";

/** The client's fault, and no server error. It has what each framework's error handling looks for. */
export class RefusedBody extends Error {
  override name = "RefusedBody";
  readonly expose = true;

  constructor(
    readonly status: 400 | 413,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  getResponse(): Response {
    return refusal(this.status, this.message);
  }
}

/** A body is not the form or the JSON that its handler asked for. */
export class MalformedBody extends RefusedBody {
  override name = "MalformedBody";

  constructor(message: string, options?: ErrorOptions) {
    super(400, message, options);
  }
}

const MOST_DISCARDED = 16 * 1024 * 1024;

// A request follows another's signal only while something holds it.
const copies = new WeakMap<Request, Request>();

function blamingClient<T>(parse: () => Promise<T>, wanted: string): PropertyDescriptor {
  return {
    value: () =>
      parse().catch((cause: unknown) => {
        throw new MalformedBody(`The request's body is not ${wanted}.`, { cause });
      }),
  };
}

function copyWith(original: Request, body: Blob): Request {
  const { url, method, headers, signal } = original;
  const request = new Request(url, { method, headers, signal, body });
  const fresh = (): Response => new Response(body, { headers });
  copies.set(original, request);
  return Object.defineProperties(request, {
    formData: blamingClient(() => fresh().formData(), "a form"),
    json: blamingClient(() => fresh().json(), "JSON"),
  });
}

/** Cancelling at once would close the connection on some servers, before the client has its 413. */
async function discard(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
  for (let size = 0; size < MOST_DISCARDED; ) {
    const { done, value } = await reader.read();
    if (done) return;
    size += value.byteLength;
  }
  await reader.cancel();
}

/** The request with its whole body in memory, or `undefined` as soon as that is known to be over `limit` bytes. */
export async function withBodyRead(request: Request, limit: number): Promise<Request | undefined> {
  if (request.method === "GET" || request.method === "HEAD") return request;
  if (Number(request.headers.get("content-length")) > limit) return undefined;
  if (request.bodyUsed)
    throw errors.invalidValue(
      "This request's body was already read. Hand it over first, or hand over a clone. A form also binds to the parsed body.",
    );
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next?.done === false; next = await reader?.read()) {
    size += next.value.byteLength;
    if (size > limit) {
      discard(reader as ReadableStreamDefaultReader<Uint8Array>).catch(() => {});
      return undefined;
    }
    chunks.push(next.value);
  }
  return copyWith(request, new Blob(chunks));
}
