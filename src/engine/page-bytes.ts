import type { PageReader } from "../tree/index.js";

const encoder = new TextEncoder();

const SCRATCH_BYTES = 1 << 20;
let scratch: Uint8Array | undefined;

/** `encode` reads the text twice, as it counts the bytes first. */
function encode(text: string): Uint8Array {
  if (text.length * 3 > SCRATCH_BYTES) return encoder.encode(text);
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  return scratch.slice(0, encoder.encodeInto(text, scratch).written);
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
