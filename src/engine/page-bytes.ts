import type { PageReader } from "../tree/index.js";

const encoder = new TextEncoder();

/** Node's own way is several times faster than `TextEncoder`'s. */
function encode(text: string): Uint8Array {
  if (typeof Buffer === "undefined") return encoder.encode(text);
  // A small buffer would share its memory with others, which a reader could then see.
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  bytes.write(text);
  return new Uint8Array(bytes.buffer, 0, bytes.length);
}

/** A page as a web stream that renders no further than it is read. `onEnd` gets the reason if it did not end well. */
export function pageBytes(
  first: string,
  reader: PageReader,
  onEnd: (reason?: unknown) => void,
): ReadableStream<Uint8Array> {
  let isCancelled = false;
  const send = (chunk: string, controller: ReadableStreamDefaultController<Uint8Array>): void => {
    if (isCancelled) return;
    if (chunk !== "") controller.enqueue(encode(chunk));
    if (!reader.isOver) return;
    controller.close();
    onEnd();
  };
  return new ReadableStream<Uint8Array>(
    {
      start: (controller) => send(first, controller),
      async pull(controller) {
        try {
          send(await reader.read(), controller);
        } catch (error) {
          onEnd(error);
          throw error;
        }
      },
      cancel(reason) {
        isCancelled = true;
        onEnd(reason ?? new DOMException("The page's stream was cancelled.", "AbortError"));
      },
    },
    { highWaterMark: 0 },
  );
}
