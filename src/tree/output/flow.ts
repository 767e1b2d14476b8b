import { type AsyncItems, type Frame, observeGiven } from "../context/index.js";
import { explain } from "../errors/index.js";
import { isThenable, type MaybePromise, mayGoUnobserved } from "../promises.js";
import type { Pace } from "./lane.js";
import type { Output } from "./output.js";

/** How far a loop gets ahead of the reader. The rows of one batch load their data side by side. */
const BATCH_ITEMS = 256;
const BATCH_LENGTH = 32_768;

export interface Loop {
  /** The next item waits for a promise that this gives. */
  item(item: unknown, index: number, out: Output): MaybePromise<unknown>;
  empty?(out: Output): unknown;
}

/** Writes the items of an async iterable as they come. In a stream it takes no more of them than the reader wants. */
export function writeEach(items: AsyncItems, what: string, frame: Frame, out: Output, loop: Loop): Promise<void> {
  const { render } = frame;
  out.allowWaiting(Promise.resolve(), what, frame);
  const later = out.branch();
  const pace: Pace | undefined = later.lane?.isPaced ? { onRead: undefined } : undefined;

  const run = async (): Promise<void> => {
    let [index, batchStart, promises] = [0, 0, render.promises];
    for (; ; index++) {
      await items.reach(index);
      if (later.lifetime.isOver || render.abort?.signal.aborted) return observeGiven(items.at(index));
      if (!items.has(index)) break;
      frame.boundary.noteResume();
      const turn = loop.item(items.at(index), index, later);
      later.lane?.stream.wake();
      if (isThenable(turn)) await turn;
      if (pace === undefined) later.compact();
      else if (index - batchStart >= BATCH_ITEMS || later.length >= BATCH_LENGTH) {
        await new Promise<void>((resolve) => {
          pace.onRead = resolve;
          later.lane?.stream.wake();
        });
        // What is sent is forgotten, so that a loop of any length fits the memory and the limit of promises.
        items.release(index);
        promises = render.promises = Math.min(promises, render.promises);
        batchStart = index;
      }
    }
    if (index === 0) await loop.empty?.(later);
  };
  const written = items
    .use(run, later.lifetime, render.abort)
    .catch((thrown) => Promise.reject(explain(thrown, frame)));
  out.place(later, mayGoUnobserved(written), pace);
  return written;
}
