import type { ServerResponse } from "node:http";

/** A response adds to what earlier middleware has set of these, and replaces any other header. */
export const ADDITIVE_HEADERS: readonly string[] = ["set-cookie", "vary"];

function drained(target: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      target.off("drain", done).off("close", done);
      resolve();
    };
    target.on("drain", done).on("close", done);
  });
}

async function sendBody(target: ServerResponse, body: ReadableStream<Uint8Array>): Promise<void> {
  const reader = body.getReader();
  const cancel = (): void => void reader.cancel().catch(() => {});
  if (target.destroyed) return cancel();
  target.once("close", cancel);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if (!target.write(next.value) && !target.destroyed) await drained(target);
    }
  } catch (error) {
    // Only a broken connection tells the client that the body is not whole.
    target.destroy();
    throw error;
  } finally {
    target.off("close", cancel);
  }
}

/** Sends a web `Response` through one of Node's, no faster than the client takes it. */
export async function sendWebResponse(target: ServerResponse, response: Response): Promise<void> {
  target.statusCode = response.status;
  if (response.statusText !== "") target.statusMessage = response.statusText;
  for (const [name, value] of response.headers) {
    if (ADDITIVE_HEADERS.includes(name)) target.appendHeader(name, value);
    else target.setHeader(name, value);
  }
  if (response.body !== null) await sendBody(target, response.body);
  target.end();
}
